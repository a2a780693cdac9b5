"""Methods that are more than a rounding rule applied to states."""

from dataclasses import dataclass

from apportionment.engine.errors import ApportionmentError
from apportionment.engine.rules.rule import Method, MovingRule, Rule


@dataclass(frozen=True)
class Hamilton(Method):
    """Hare-Niemeyer, Vinton: whole quotas first, then the largest remainders."""

    label = "Hamilton"


@dataclass(frozen=True)
class Droop(Method):
    """Largest remainders with the quota ⌊v_T/(H + 1)⌋ + 1. Kinder to large parties."""

    label = "Droop largest remainders"


@dataclass(frozen=True)
class Lowndes(Method):
    """Largest remainders relative to the whole quota. Strongly favours small states."""

    label = "Lowndes"


@dataclass(frozen=True)
class QuotaMethod(Method):
    """Jefferson seat by seat, passing over any state that would exceed its upper quota."""

    label = "Balinski-Young quota"


@dataclass(frozen=True, init=False)
class Families(Method):
    """An impartial method: round each family's summed quota, then round up its largest states.

    >>> Families("webster").label
    'Webster for families'
    """

    rule: Rule | Hamilton

    def __init__(self, rule: Method | str) -> None:
        # The catalogue lists Families, so it can only be imported once this class exists.
        from apportionment.engine.catalogue import resolve

        method = resolve(rule)
        if isinstance(method, MovingRule):
            raise ApportionmentError(
                f"{method.label} cannot be applied to families: its marks move with D, and an "
                "impartial rule depends on the family's quota alone. Apply it to states."
            )
        if not isinstance(method, Rule | Hamilton):
            raise ApportionmentError(
                f"{method.label} cannot be applied to families. Use a classical method or a "
                "power law."
            )
        object.__setattr__(self, "rule", method)

    @property
    def label(self) -> str:
        return f"{self.rule.label} for families"


def rule_of(method: Method) -> Rule | None:
    """The rounding rule behind a method, if a divisor drives it."""
    inner = method.rule if isinstance(method, Families) else method
    return inner if isinstance(inner, Rule) else None


def has_slide_rule(method: Method) -> bool:
    return isinstance(method, Rule | Hamilton | Families)
