"""The calculation. Other packages take its common names from here."""

from apportionment.engine.catalogue import Families
from apportionment.engine.errors import ApportionmentError
from apportionment.engine.result import Result
from apportionment.engine.solve import apportion

__all__ = ["ApportionmentError", "Families", "Result", "apportion"]
