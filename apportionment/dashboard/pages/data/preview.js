// Draws the rows that Python sends, and reports a click on one. Cells are only ever set as text.

function add(parent, tag, text, className = "") {
  const element = parent.appendChild(document.createElement(tag));
  return Object.assign(element, { textContent: text, className });
}

function drawRow(body, [number, kind, fate, open, cells], data, report) {
  const row = add(body, "tr", "", `${kind} ${open ? "open" : ""}`);
  Object.assign(row.dataset, { number, kind, text: cells.join(" ").toLowerCase() });
  add(row, "td", number.toLocaleString("en"), "number");
  const state = add(row, "td", "", "fate");
  if (open) {
    const box = Object.assign(add(state, "input", ""), { type: "checkbox", checked: kind === "in" });
    box.setAttribute("aria-label", `Count row ${number}`);
    box.onchange = () => report([number, box.checked]);
    row.onclick = (event) => event.target === box || box.click();
  }
  state.append(fate);
  state.title = fate;
  cells.forEach((text, at) => {
    const looks = [data.columns[at][1] && "chosen", /^[-\d.,\s]+$/.test(text) && "number"];
    add(row, "td", text, ["cell", ...looks.filter(Boolean)].join(" ")).title = text;
  });
}

export default function mount({ parentElement, data, setTriggerValue }) {
  const part = (selector) => parentElement.querySelector(selector);
  const [head, body, scroller] = ["thead", "tbody", ".scroller"].map(part);
  const top = scroller.scrollTop;
  const focused = parentElement.activeElement?.closest("tr")?.dataset.number;
  head.replaceChildren();
  body.replaceChildren();
  const titles = add(head, "tr", "");
  for (const title of [data.turned ? "Column" : "Row", "Read as"]) add(titles, "th", title);
  for (const [number, role] of data.columns) {
    add(titles, "th", data.turned ? role : role ? `${role} (column ${number})` : `Column ${number}`, role && "chosen");
  }
  for (const row of data.rows) drawRow(body, row, data, (put) => setTriggerValue("put", put));

  const some = (shown, all, what) => shown < all && `${shown} of ${all.toLocaleString("en")} ${what}`;
  const extent = [
    some(data.rows.length, data.count, "rows"),
    some(data.columns.length, data.width, "columns"),
  ].filter(Boolean);
  part(".extent").textContent = extent.length ? `Showing ${extent.join(" and ")}.` : "";
  const [kind, search] = ["select", "[type=search]"].map(part);
  const kinds = new Set(data.rows.map((row) => row[1]));
  for (const option of kind.options) option.hidden = option.value && !kinds.has(option.value);
  if (!kinds.has(kind.value)) kind.value = "";
  part(".tools").hidden = data.rows.length < 15 && !extent.length;
  kind.onchange = search.oninput = () => {
    const [only, wanted] = [kind.value, search.value.trim().toLowerCase()];
    for (const row of body.rows) {
      const fits = (!only || row.dataset.kind === only) && row.dataset.text.includes(wanted);
      row.hidden = !fits && row.dataset.kind !== "header" && !part(".tools").hidden;
    }
  };
  kind.onchange();
  scroller.scrollTop = top;
  part(`tr[data-number="${focused}"] input`)?.focus({ preventScroll: true });
}
