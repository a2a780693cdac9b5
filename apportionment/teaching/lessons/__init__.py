"""The lessons. Every figure in an answer is computed."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import pandas as pd

from apportionment import Lognormal, PowerLaw, Result, apportion, load_dataset
from apportionment.analysis import distributions, expected_bias, new_states_paradox
from apportionment.analysis.homogeneity import rescaled
from apportionment.analysis.paradoxes import Change
from apportionment.engine.method import Method
from apportionment.teaching import cases
from apportionment.teaching.cases import Case
from apportionment.wording.explain import figures_within, movement, standing
from apportionment.wording.words import STATES, Words, figure

SCALES = (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0, 2.0, 5.0, 10.0, 20.0, 50.0, 100.0)


@dataclass(frozen=True, eq=False)
class Scalable:
    """Populations to be multiplied, under a lognormal rule that stays as it is."""

    title: str
    populations: pd.Series
    curve: Lognormal
    house_size: int
    words: Words = STATES

    def at(self, factor: float) -> tuple[Change, Change]:
        """What the factor does under the lognormal rule, and under a power law."""
        lognormal, power_law = (
            apportion(self.populations, rule, house_size=self.house_size)
            for rule in (self.curve, PowerLaw(0))
        )
        return rescaled(lognormal, factor), rescaled(power_law, factor)


@dataclass(frozen=True)
class Scaling:
    examples: dict[str, Scalable]


@dataclass(frozen=True)
class Lesson:
    question: str
    setting: str
    picture: Result | Scaling | dict[str, pd.DataFrame]  # the last is each rule's bias
    answer: list[str]
    case: Case
    focus: str | None = None
    words: Words = STATES


def _census(year: int, method: str, house_size: int, min_seats: int = 1) -> Result:
    populations = load_dataset(f"us-{year}").populations
    return apportion(populations, method, house_size=house_size, min_seats=min_seats)


def _rounding() -> Lesson:
    towns = {"Ash": 1_250, "Birch": 1_300, "Cedar": 7_450}
    first, fixed = (
        apportion(towns, "webster", divisor=1_000),
        apportion(towns, "webster", house_size=10),
    )
    low, high = figures_within(*fixed.divisor_interval, 4)
    return Lesson(
        "Three towns share 10 seats. Why not just round?",
        "They have 10,000 people, so one seat should stand for 1,000. That number is the "
        "divisor, D. A town's quota is its population divided by D, and here the quotas are "
        f"{', '.join(map(figure, first.quotas))}. Count the seats. Then drag the upper ruler "
        "until there are 10.",
        first,
        [
            f"Rounding gives only {first.house_size} seats, because every quota happens to round "
            "down.",
            "Sliding the ruler changes D, and scales every quota alike. Any D between "
            f"{low} and {high} gives 10 seats: "
            f"{movement(first.seats, fixed.seats)}. This is Webster's method.",
            "The other divisor methods differ only in where they put the mark at which a quota "
            "rounds up.",
        ],
        Case(
            "rounding", "explore", {"method": "webster", "divisor": 1_000, "open": "working"}, towns
        ),
        words=Words("town", "towns"),
    )


def _veto() -> Lesson:
    bill = _census(1790, "hamilton", 120)
    each = bill.populations / bill.seats
    law = apportion(bill.populations, "jefferson", divisor=33_000)
    return Lesson(
        "Why did George Washington veto the first apportionment bill?",
        "The Constitution allows at most one representative for every 30,000 people. In 1792 "
        "Congress divided the whole nation by 30,000, got 120 seats, and shared them by "
        "Hamilton's method: whole quotas first, then the largest remainders. "
        "Point at Connecticut, and divide its population by its seats.",
        bill,
        [
            f"Connecticut's quota of {bill.quotas['Connecticut']:.3f} is rounded up to "
            f"{bill.seats['Connecticut']} seats, one for every {each['Connecticut']:,.0f} people. "
            f"In all, {(each < 30_000).sum()} states fall below 30,000.",
            "Washington read the limit as binding each state. Congress then took Jefferson's "
            f"method, which always rounds down, with D = 33,000: {law.house_size} seats, and none "
            f"for fewer than {(law.populations / law.seats).min():,.0f} people.",
        ],
        cases.VETO,
    )


def _alabama() -> Lesson:
    before, after = (_census(1880, "hamilton", size) for size in (299, 300))
    growth = after.quotas - before.quotas
    return Lesson(
        "Can a larger house leave a state with fewer seats?",
        "This is the census of 1880 under Hamilton's method, with 299 seats. Find Alabama. Then "
        "press the button for the next seat change, to the right of Play.",
        before,
        [
            f"Yes. With 300 seats, {movement(before.seats, after.seats)}. This is the Alabama "
            "paradox.",
            f"Every quota grows by one part in 299. That adds {growth['Illinois']:.3f} to "
            f"Illinois and {growth['Texas']:.3f} to Texas, but only {growth['Alabama']:.3f} to "
            "Alabama, so both remainders overtake its own.",
            "Hamilton's marks move along the seat ruler. Where marks stand still, as Webster's "
            "do, a state can only cross them going up.",
        ],
        cases.ALABAMA,
    )


def _families() -> Lesson:
    plain, impartial = (_census(2020, name, 435) for name in ("webster", "webster-families"))
    family = impartial.families.loc[1]
    return Lesson(
        "Each state is rounded fairly. Can a group of them still be short-changed?",
        "A family is all the states whose quotas have the same whole part. This is family 1 in "
        "2020, under Webster's method for states. Compare the sum of its quotas, Q, with the sum "
        "of its seats, S.",
        plain,
        [
            f"Yes. These {family['states']:.0f} states have Q = {family['quota']:.3f} and get "
            f"only {plain.families.loc[1, 'seats']} seats, because most of them lie below the "
            f"mark. One state with all their people would get {family['seats']:.0f}.",
            "An impartial method treats a family as it would treat one state of that size: it "
            "rounds Q, and then rounds up the largest members until the seats are used.",
            f"Under Webster for families, {movement(plain.seats, impartial.seats)}.",
        ],
        Case("families", "explore", {"data": "us-2020", "focus": "Rhode Island"}),
        "Rhode Island",
    )


def _new_states() -> Lesson:
    before = _census(2020, "webster-families", 435, 0)
    change = new_states_paradox(before, add={"District of Columbia": 689_545})
    return Lesson(
        "What does impartiality cost?",
        "Here is family 0 in 2020 under Webster for families, with no minimum, after the "
        "District of Columbia has joined at the same D. Without the District, each state in this "
        "family had one seat. Nobody has moved house. Who has lost a seat, and why?",
        change.after,
        [
            f"Before: {standing(change.before, 'Wyoming', STATES)}",
            f"After: {standing(change.after, 'Wyoming', STATES)}",
            "This is the New States paradox. To be impartial, a state's seats must depend on who "
            "else is in its family, so no method can be both impartial and immune. An unbiased "
            "rule makes the other choice.",
        ],
        cases.DISTRICT,
        "Wyoming",
    )


def _unbiased() -> Lesson:
    truth = distributions.by_moments("lognormal", Lognormal(math.log(5.34), 1))
    rules: dict[str, Method | str] = {
        "Huntington-Hill": "huntington-hill",
        "Webster": "webster",
        "Lognormal": truth.rule,
    }
    tables = {
        label: expected_bias(rule, truth.distribution, divisor=1, families=range(13))
        for label, rule in rules.items()
    }
    mu = math.log(5.34 * _census(2020, "webster-families", 435).divisor)
    first = {label: table["bias"][0] for label, table in tables.items()}
    return Lesson(
        "Is rounding at one half unbiased?",
        "Imagine census after census, each with 50 states whose sizes are drawn from a curve "
        "like today's. The chart shows how many seats each family gets beyond its quota, on "
        "average. An unbiased rule would lie flat at zero.",
        tables,
        [
            f"Nearly, but not quite. Webster gives family 0 an extra {first['Webster']:.2f} seats "
            f"a census, and Huntington-Hill an extra {first['Huntington-Hill']:.2f}.",
            "One half is right only if states are spread evenly through a family. In family 0 "
            "they crowd toward the top, so too many round up.",
            f"The lognormal rule moves that mark to {truth.rule.marks(0, 1):.3f}, and every other "
            "mark to suit the curve. It is fair on average, where an impartial method is fair in "
            "each census, and with μ and σ fixed in advance it has no New States paradox.",
        ],
        Case("unbiased", "bias", {"data": "us-2020", "mu": round(mu, 5), "sigma": 1}),
    )


def _massachusetts() -> Lesson:
    law, webster = (_census(1990, name, 435) for name in ("huntington-hill", "webster"))
    marks = law.families["mark"]
    (law_gap, law_ratio), (webster_gap, webster_ratio) = map(court_measures, (law, webster))
    return Lesson(
        "Did the method cost Massachusetts a seat in 1990?",
        "The law uses Huntington-Hill, whose mark between f and f + 1 seats is the square root "
        "of their product. Point at Massachusetts and at Oklahoma, and compare each quota with "
        "its mark. What would marks at one half do?",
        law,
        [
            f"Yes. Under Webster, {movement(law.seats, webster.seats)}.",
            f"Oklahoma's quota of {law.quotas['Oklahoma']:.3f} has to reach only {marks[5]:.3f}. "
            f"Massachusetts has {law.quotas['Massachusetts']:.3f} and needs {marks[10]:.3f}. The "
            "marks lie further below one half for smaller states.",
            "Massachusetts sued. In seats per million people, the two states are "
            f"{webster_gap:.4f} apart under Webster and {law_gap:.4f} under the law, so Webster "
            "is fairer. But one state's districts are larger than the other's by "
            f"{webster_ratio:.2%} under Webster and {law_ratio:.2%} under the law, so the law is "
            "fairer.",
            "Lawrence Ernst of the Census Bureau showed that it always goes so: for each measure "
            "that favours Webster, another favours Huntington-Hill. The Supreme Court left the "
            "choice of a method to Congress, and Oklahoma kept the seat.",
            "That deadlock is where Hyman and Tideman begin. They stop comparing one state with "
            "another, and ask whether all the states of about one size get their due together. "
            "Such a group is a family.",
        ],
        cases.MASSACHUSETTS,
    )


def court_measures(result: Result) -> tuple[float, float]:
    """How far apart Massachusetts and Oklahoma are: in seats per million people, and as the
    ratio of their districts less 1."""
    per_million = (1e6 * result.seats / result.populations)[["Massachusetts", "Oklahoma"]]
    return per_million.max() - per_million.min(), per_million.max() / per_million.min() - 1


@cache
def scalable_examples() -> dict[str, Scalable]:
    towns = pd.Series({"Ash": 145, "Birch": 245, "Cedar": 610})
    curve = Lognormal(math.log(1_000), 0.5)
    examples = {"towns": Scalable("Three towns", towns, curve, 10, words=Words("town", "towns"))}
    for year in ("1960", "2020"):
        census = load_dataset(f"us-{year}").populations
        examples[year] = Scalable(f"Census of {year}", census, Lognormal.fit(census), 435)
    return examples


def _homogeneity() -> Lesson:
    examples = scalable_examples()
    towns, old, new = (examples[name].at(10)[0] for name in ("towns", "1960", "2020"))
    before, after = (", ".join(map(str, each.seats)) for each in (towns.before, towns.after))
    settings = {"method": "lognormal", "seats": 10, "mu": round(math.log(1_000), 4), "sigma": 0.5}
    return Lesson(
        "If every population were ten times as large, could a seat move?",
        "The shares would be the same, and so would the house. Slide to multiply every "
        "population, while the lognormal rule keeps its curve.",
        Scaling(examples),
        [
            f"Yes, under the lognormal rule. The three towns get {before}, and with ten times "
            f"the people they get {after}. They have slid from the rising side of the curve to "
            "the falling side, and the marks follow its slope.",
            f"In 1960, with ten times the people, {movement(old.before.seats, old.after.seats)}. "
            f"In 2020 {movement(new.before.seats, new.after.seats)}.",
            "A power law has the same shape at every scale, so its marks stand still and no seat "
            "ever moves. A method that looks only at shares is called homogeneous, and every "
            "divisor method is.",
            "This is the paper's main result. With μ and σ fixed, the lognormal rule escapes both "
            "the Alabama and the New States paradox, as divisor methods do. Yet it is no divisor "
            "method, because it is not homogeneous.",
        ],
        Case("homogeneity", "explore", settings, towns.after.populations.to_dict()),
    )


LESSONS: dict[str, tuple[str, Callable[[], Lesson]]] = {
    "rounding": ("Rounding", cache(_rounding)),
    "veto": ("The veto", cache(_veto)),
    "alabama": ("Alabama", cache(_alabama)),
    "massachusetts": ("Massachusetts", cache(_massachusetts)),
    "families": ("Families", cache(_families)),
    "new-states": ("New States", cache(_new_states)),
    "unbiased": ("Unbiased", cache(_unbiased)),
    "homogeneity": ("Scale", cache(_homogeneity)),
}
