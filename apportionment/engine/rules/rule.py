"""What a rounding rule is."""

import inspect
import math
from abc import ABC, abstractmethod
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from apportionment.engine.arithmetic import CLOSE, Floats, distinct, find_roots
from apportionment.engine.errors import ApportionmentError, as_positive

# No divisor is sought beyond this multiple of a population.
FARTHEST = 1e30


class Method(ABC):
    """Anything that `apportion` accepts in place of a method's name."""

    @property
    @abstractmethod
    def label(self) -> str:
        """The name that people see."""


class Rule(Method):
    """A rounding rule: a quota in family f rounds up if it reaches the mark r(f, D).

    A subclass gives `label` and `marks_at`, and `mark_squared` if that is rational.
    """

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        # Rules written for version 0.1.0 have these two under other names.
        for old, new in (("_marks", "marks_at"), ("_mark_squared", "mark_squared")):
            if hasattr(cls, old) and new not in vars(cls):
                setattr(cls, new, inspect.getattr_static(cls, old))

    def marks(self, families: ArrayLike, divisor: float | None = None) -> Floats:
        """The marks r(f, D) of the given families. Only marks that move need the divisor.

        >>> from apportionment import Stationary
        >>> Stationary(0.5).marks([0, 1, 2]).tolist()
        [0.5, 1.5, 2.5]
        """
        wholes = np.asarray(families)
        if wholes.dtype.kind not in "iuf" or not np.all(
            np.isfinite(wholes) & (wholes >= 0) & (wholes == np.floor(wholes))
        ):
            raise ApportionmentError("Families are whole numbers from 0 up, such as [0, 1, 2].")
        if divisor is None and isinstance(self, MovingRule):
            raise ApportionmentError(f"The marks of {self.label} move with D. Give a divisor.")
        at = 1.0 if divisor is None else as_positive(divisor, "The divisor")
        return self.marks_at(wholes.astype(float).ravel(), at).reshape(wholes.shape)

    @abstractmethod
    def marks_at(self, families: Floats, divisor: float | Floats) -> Floats: ...

    def mark_squared(self, family: int) -> Fraction | None:
        """r(f)² exactly, or None if it is not rational."""
        return None

    @property
    def constant_offset(self) -> float | None:
        """r(f) − f, if it is the same in every family."""
        return None

    @property
    def seats_everyone(self) -> bool:
        """Whether r(0) = 0, so that any population at all earns a seat."""
        return bool(self.marks_at(np.zeros(1), 1.0)[0] == 0)

    def round_quotas(self, quotas: Floats, divisor: float = 1.0) -> Floats:
        """Round in floats. Close calls are for `round_exactly`."""
        families = np.floor(quotas)
        return families + ((quotas >= self.marks_at(families, divisor)) & (quotas > families))

    def round_exactly(self, quota: Fraction, divisor: float) -> int:
        family = math.floor(quota)
        if quota == family:
            return family
        squared = self.mark_squared(family)
        if squared is not None:
            return family + (quota * quota >= squared)
        mark = self.marks_at(np.array([float(family)]), divisor)[0]
        return family + bool(float(quota) >= mark * (1 - CLOSE))

    def priorities(self, populations: Floats, families: Floats) -> Floats:
        """The divisor at which each population meets its family's mark, and wins seat f + 1."""
        with np.errstate(divide="ignore", invalid="ignore"):
            return populations / self.marks_at(families, 1.0)


class MovingRule(Rule):
    """A rule whose marks depend on D, but never overtake a state: D·r(f, D) rises with D."""

    @abstractmethod
    def moving_marks(self, families: Floats, divisors: Floats) -> Floats:
        """One mark for each pair of a family and a divisor."""

    def marks_at(self, families: Floats, divisor: float | Floats) -> Floats:
        if not families.size:
            return families
        if isinstance(divisor, np.ndarray):
            with np.errstate(all="ignore"):
                return self.moving_marks(families, divisor)
        values, inverse = distinct(families)
        return self.marks_at(values, np.full(len(values), divisor))[inverse]

    @property
    def seats_everyone(self) -> bool:
        return False

    def mark_lead(self, log_quotas: Floats, populations: Floats, families: Floats) -> Floats:
        """Positive where the mark is ahead of the quota, negative where it is behind."""
        quotas = np.exp(log_quotas)
        return self.marks_at(families, populations / quotas) / quotas - 1

    def priorities(self, populations: Floats, families: Floats) -> Floats:
        if not families.size:
            return families
        pairs, inverse = np.unique(populations + 1j * families, return_inverse=True)
        populations, families = pairs.real.copy(), pairs.imag.copy()
        low, limit = np.log(np.maximum(families, 0.2)), -math.log(FARTHEST)
        # Family 0 has no lower edge: widen its bracket until the mark is ahead.
        behind = np.flatnonzero(families == 0)
        while behind.size:
            behind = behind[self.mark_lead(low[behind], populations[behind], families[behind]) < 0]
            if behind.size and low[behind[0]] <= limit:
                break
            low[behind] = np.maximum(3 * low[behind], limit)
        roots = find_roots(self.mark_lead, low, np.log1p(families), populations, families)
        priorities = populations / np.exp(roots)
        priorities[behind] = math.inf
        return priorities[inverse]
