"""The classical rules, whose marks can be compared exactly."""

from dataclasses import dataclass, field
from fractions import Fraction

import numpy as np

from apportionment.engine.arithmetic import Floats, exact
from apportionment.engine.errors import ApportionmentError, as_number, as_positive
from apportionment.engine.parameter import Parameter
from apportionment.engine.rules.rule import Rule


@dataclass(frozen=True)
class Stationary(Rule):
    """Marks at f + c. Adams is c = 0, Webster ½ and Jefferson 1; a low c favours small states."""

    c: float
    _name: str = field(default="", repr=False, compare=False, kw_only=True)

    def __post_init__(self) -> None:
        object.__setattr__(self, "c", as_number(self.c, "The offset c"))
        if not 0 <= self.c <= 1:
            raise ApportionmentError(f"The offset c must be from 0 to 1, not {self.c:g}.")

    @property
    def label(self) -> str:
        return self._name or f"Stationary (c = {self.c:g})"

    @property
    def constant_offset(self) -> float:
        return self.c

    def marks_at(self, families: Floats, divisor: float | Floats) -> Floats:
        return families + self.c

    def mark_squared(self, family: int) -> Fraction:
        return (family + exact(self.c)) ** 2

    @property
    def seats_everyone(self) -> bool:
        return self.c == 0 if type(self) is Stationary else super().seats_everyone

    def round_quotas(self, quotas: Floats, divisor: float = 1.0) -> Floats:
        """In one step where that loses no digits. A subclass may have moved the marks."""
        if type(self) is not Stationary or self.c not in (0, 0.5, 1):
            return super().round_quotas(quotas, divisor)
        if self.c == 0.5:
            raised = quotas + 0.5
            return np.floor(raised, out=raised)
        return np.floor(quotas) if self.c else np.ceil(quotas)


@dataclass(frozen=True)
class Dean(Rule):
    """Marks at the harmonic mean of f and f + 1. Favours small states."""

    label = "Dean"

    def marks_at(self, families: Floats, divisor: float | Floats) -> Floats:
        return families + families / (2 * families + 1)

    def mark_squared(self, family: int) -> Fraction:
        return Fraction(2 * family * (family + 1), 2 * family + 1) ** 2


@dataclass(frozen=True)
class HuntingtonHill(Rule):
    """Equal proportions: marks at the geometric mean of f and f + 1. Leans to small states."""

    label = "Huntington-Hill"

    def marks_at(self, families: Floats, divisor: float | Floats) -> Floats:
        return np.sqrt(families * (families + 1))

    def mark_squared(self, family: int) -> Fraction:
        return Fraction(family * (family + 1))


@dataclass(frozen=True)
class ModifiedSainteLague(Rule):
    """Webster with the divisors d, 3, 5, ... A first divisor above 1 makes a first seat dearer."""

    first_divisor: float = 1.4

    def __post_init__(self) -> None:
        first = as_positive(self.first_divisor, "The first divisor")
        object.__setattr__(self, "first_divisor", first)
        if first > 2:
            raise ApportionmentError(
                f"A first divisor of {first:g} would deny a seat to a whole quota of 1. "
                "Use at most 2, or set a threshold."
            )

    @property
    def label(self) -> str:
        return f"Modified Sainte-Laguë ({self.first_divisor:g})"

    def marks_at(self, families: Floats, divisor: float | Floats) -> Floats:
        return np.where(families == 0, self.first_divisor / 2, families + 0.5)

    def mark_squared(self, family: int) -> Fraction:
        return (Fraction(2 * family + 1) if family else exact(self.first_divisor)) ** 2 / 4


OFFSET = Parameter(
    "offset",
    "Offset c",
    "Marks stand at f + c.",
    (0.0, 1.0),
    0.4,
    example="Stationary(c=0.4)",
    attribute="c",
)
FIRST_DIVISOR = Parameter(
    "first_divisor",
    "First divisor",
    "Stands before 3, 5, 7 and so on. 1 is Webster.",
    (0.1, 2.0),
    ModifiedSainteLague.first_divisor,
)

ADAMS = Stationary(0, _name="Adams")
DEAN = Dean()
HUNTINGTON_HILL = HuntingtonHill()
WEBSTER = Stationary(0.5, _name="Webster")
JEFFERSON = Stationary(1, _name="Jefferson")
