// What the rule says in words.

const HINT = "Drag the upper ruler, or click it and use the arrow keys. Each number is the seats that the line below it lands on.";

function describeMoves(track, moves) {
  const clause = ({ state, before, after }) =>
    `${track.names[state]} ${after > before ? "gains" : "loses"} a seat (${fixed(before)} → ${fixed(after)})`;
  const paradox = moves.findLast((move) => move.paradox);
  const { divisor } = paradox ?? moves.at(-1);
  const together = moves.filter((move) => move.divisor === divisor).sort((a, b) => b.paradox - a.paradox);
  const more = together.length > 3 ? `, and ${fixed(together.length - 3)} more move` : "";
  const said = `D = ${figure(divisor)}: ${together.slice(0, 3).map(clause).join(", ")}${more}`;
  if (!paradox) return `At ${said}.`;
  return `Alabama paradox at ${said}, although D ${paradox.after < paradox.before ? "fell" : "rose"}.`;
}

function describeState(track, state, divisor, words) {
  const family = track.familyOf(state, divisor);
  const totals = track.familyTotals(family, divisor);
  const [seats, rounded] = [track.seats(state), track.rounded[state]];
  const how = seats > rounded ? "the minimum" : seats < rounded ? "the maximum" : `rounded ${rounded > family ? "up" : "down"}`;
  return [
    track.names[state],
    `${figure(track.populations[state], 12)} ${words.units}`,
    `Quota ${fixed(track.populations[state] / divisor, 3)}, mark ${fixed(track.mark(family, divisor), 3)}`,
    `${fixed(seats)} seat${seats === 1 ? "" : "s"}: ${how}`,
    `Family ${fixed(family)}: Q = ${fixed(totals.quota, 3)}, S = ${fixed(totals.seats)}`,
  ].join("\n");
}
