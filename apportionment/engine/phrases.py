"""Counts and lists in a sentence."""

from collections.abc import Sequence


def counted(number: float, one: str, many: str = "") -> str:
    return f"{number:,.0f} {one if number == 1 else many or one + 's'}"


def listed(items: Sequence[object], most: int = 5) -> str:
    """A, B and C; or A, B and 7 others."""
    names = [str(item) for item in items[:most]]
    if len(items) > most:
        names[-1] = f"{len(items) - most + 1:,} others"
    comma = "; " if any(", " in name for name in names) else ", "
    return " and ".join([comma.join(names[:-1]), names[-1]]) if len(names) > 1 else "".join(names)
