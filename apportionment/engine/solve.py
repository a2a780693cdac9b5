"""The entry point: check the request, and hand it to the method's solver."""

from dataclasses import replace
from fractions import Fraction

from apportionment.engine.arithmetic import MOST_SEATS, exact
from apportionment.engine.catalogue import resolve
from apportionment.engine.errors import ApportionmentError, as_count, as_positive
from apportionment.engine.methods import Droop, Families, QuotaMethod, rule_of
from apportionment.engine.populations import Populations
from apportionment.engine.problem import Limit, Problem
from apportionment.engine.result import Result
from apportionment.engine.rules.rule import Method, Rule
from apportionment.engine.solvers import families, remainders, seat_by_seat, states
from apportionment.engine.solvers.search import Solution, check_room


def apportion(
    populations: Populations,
    method: Method | str,
    *,
    house_size: int | None = None,
    divisor: float | None = None,
    min_seats: Limit = 0,
    max_seats: Limit | None = None,
    threshold: float = 0,
) -> Result:
    """Apportion seats, given either the house size or the divisor D.

    `min_seats` and `max_seats` are one number, or a dict by name. A row with less than
    `threshold` of the total gets no seat. Every refusal is an `ApportionmentError`.

    >>> apportion([300, 400, 500], "webster", divisor=130).seats.tolist()
    [2, 3, 4]
    """
    if (house_size is None) == (divisor is None):
        which = "not both" if divisor is not None else "for example house_size=435"
        raise ApportionmentError(f"Give either a house size or a divisor, {which}.")
    problem = Problem.build(
        populations, min_seats=min_seats, max_seats=max_seats, threshold=threshold
    )
    chosen = resolve(method, problem.populations)
    if divisor is None:
        return for_house(problem, chosen, as_count(house_size, "The house size", 1, MOST_SEATS))
    return at_divisor(problem, chosen, check_divisor(problem, divisor))


def check_divisor(problem: Problem, divisor: float) -> float:
    checked = as_positive(divisor, "The divisor")
    if not problem.total / MOST_SEATS <= checked <= 1e250:
        raise ApportionmentError(
            f"A divisor of {checked:g} is out of range for these populations. "
            f"Use one from {problem.total / MOST_SEATS:.3g} to 1e250."
        )
    return checked


def for_house(problem: Problem, method: Method, house_size: int) -> Result:
    check_room(problem, house_size)
    main, *others = _solutions(problem, method, house_size)
    if problem.total / main.divisor > 1000 * MOST_SEATS:
        raise ApportionmentError(
            "The maximums push seats onto rows so small that the largest quotas cannot be "
            "computed exactly. Raise the maximum, or use a smaller house."
        )
    return Result(method, problem, main, tuple(Result(method, problem, other) for other in others))


def _solutions(problem: Problem, method: Method, house_size: int) -> list[Solution]:
    if isinstance(method, Rule):
        return [states.solve(problem, method, house_size)]
    if isinstance(method, QuotaMethod):
        return [seat_by_seat.solve(problem, house_size)]
    if not isinstance(method, Families):
        return [remainders.solve_states(problem, method, house_size)]
    if isinstance(method.rule, Rule):
        return families.solve(problem, method.rule, house_size)
    return [remainders.solve_families(problem, house_size)]


def nearest_house(problem: Problem, divisor: float) -> int:
    """v_T/D, with a half rounded up."""
    return int(problem.exact_total / exact(divisor) + Fraction(1, 2))


def at_divisor(problem: Problem, method: Method, divisor: float) -> Result:
    rule = rule_of(method)
    if rule is method:
        rounded = states.rounded_at(problem, rule, divisor)
        return Result(method, problem, Solution(problem.clamp(rounded), divisor, rounded=rounded))
    if rule is not None:
        return Result(method, problem, families.at_divisor(problem, rule, divisor))
    if isinstance(method, Droop):
        raise ApportionmentError("The Droop quota follows from the house size. Give a house size.")
    house_size = nearest_house(problem, divisor)
    if house_size < 1:
        raise ApportionmentError(
            f"At a divisor of {divisor:,.10g} the house would be empty. "
            f"Use one of at most {2 * problem.total:,.10g}."
        )
    solution = for_house(problem, method, house_size).solution
    note = (
        f"{method.label} starts from a house size, so it took the total population divided by "
        f"{divisor:,.10g}, rounded: {house_size:,} seats."
    )
    return Result(method, problem, replace(solution, notes=(note, *solution.notes)))
