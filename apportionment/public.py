"""What `import apportionment` offers."""

from apportionment.engine import ApportionmentError, Families, Result, apportion
from apportionment.engine.districts import DistrictResult, apportion_districts
from apportionment.engine.rules.classical import ModifiedSainteLague, Stationary
from apportionment.engine.rules.lognormal import Lognormal
from apportionment.engine.rules.power_law import PowerLaw
from apportionment.engine.rules.smoothed import Smoothed
from apportionment.engine.rules.unbiased import Unbiased
from apportionment.engine.sweep import seats_by_house_size, sweep
from apportionment.io.datasets import load_dataset
from apportionment.io.elections import load_election
from apportionment.io.reading.questions import Question
from apportionment.io.reading.reader import read_districts, read_populations

__all__ = [
    "ApportionmentError",
    "DistrictResult",
    "Families",
    "Lognormal",
    "ModifiedSainteLague",
    "PowerLaw",
    "Question",
    "Result",
    "Smoothed",
    "Stationary",
    "Unbiased",
    "apportion",
    "apportion_districts",
    "load_dataset",
    "load_election",
    "read_districts",
    "read_populations",
    "seats_by_house_size",
    "sweep",
]
