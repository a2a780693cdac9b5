"""A method's parameter. Its slider, link setting, saved value and flag are made from this."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Parameter:
    name: str
    label: str
    help: str
    bounds: tuple[float, float]  # of the slider and the link; the method may accept more
    default: float | None = None  # None leaves it to be fitted
    stops: tuple[float, ...] = ()  # for a slider that does not go in hundredths
    example: str = ""  # in Python, if a value must be given anywhere but in the dashboard
    attribute: str = ""  # its name on the method, if that differs
