"""How numbers, lists and the rows of a data set are put into words."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Words:
    """What the rows and their sizes are called."""

    one: str = "state"
    many: str = "states"
    size: str = "population"
    units: str = "people"
    occasion: str = "census"

    @property
    def occasions(self) -> str:
        return self.occasion + ("es" if self.occasion.endswith("s") else "s")

    def count(self, number: int) -> str:
        return counted(number, self.one, self.many)

    def fit(self, text: str) -> str:
        """Reword one of our own labels, written for states, to suit the data."""
        pairs = {"states": self.many, "state": self.one, "people": self.units}
        pairs |= {"populations": self.size.removesuffix("s") + "s", "population": self.size}
        pairs |= {"census": self.occasion, "censuses": self.occasions}
        pairs |= {old.capitalize(): new.capitalize() for old, new in pairs.items()}
        return re.sub(r"New States|\b[A-Za-z]+\b", lambda word: pairs.get(word[0], word[0]), text)


STATES = Words()
WORDS = {
    "states": STATES,
    "counties": Words("county", "counties"),
    "countries": Words("country", "countries"),
    "parties": Words("party", "parties", "votes", "votes", "election"),
}


def counted(number: float, one: str, many: str = "") -> str:
    return f"{number:,.0f} {one if number == 1 else many or one + 's'}"


def figure(number: float, digits: int = 6) -> str:
    """With separators, and at least `digits` significant digits but no idle zeros."""
    if math.isinf(number):
        return "∞" if number > 0 else "−∞"
    if number and not 1e-7 < abs(number) < 1e16:
        return f"{number:.{digits}g}"
    places = max(0, digits - 1 - math.floor(math.log10(abs(number)))) if number else 0
    text = f"{number:,.{places}f}".replace("-", "−")
    return text.rstrip("0").rstrip(".") if places else text


def figures_apart(first: float, second: float, digits: int = 6) -> tuple[str, str]:
    """Two numbers, with as many more digits as it takes to tell them apart."""
    while first != second and figure(first, digits) == figure(second, digits) and digits < 15:
        digits += 1
    return figure(first, digits), figure(second, digits)


def signed(number: float, places: int = 2) -> str:
    text = f"{number:+,.{places}f}".replace("-", "−")
    return text[1:] if round(number, places) == 0 else text


def ordinal(number: int) -> str:
    ending = "th" if 10 < number % 100 < 14 else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"{number:,}{ending}"


def listed(items: Sequence[object], most: int = 5) -> str:
    """A, B and C; or A, B and 7 others."""
    names = [str(item) for item in items[:most]]
    if len(items) > most:
        names[-1] = f"{len(items) - most + 1:,} others"
    comma = "; " if any(", " in name for name in names) else ", "
    return " and ".join([comma.join(names[:-1]), names[-1]]) if len(names) > 1 else "".join(names)
