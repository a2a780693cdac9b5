"""Seats for a table of districts and parties."""

from apportionment.engine.districts.biproportional import can_be_biproportional
from apportionment.engine.districts.result import DistrictResult, DistrictTie
from apportionment.engine.districts.solve import apportion_districts, seats_from_house

__all__ = [
    "DistrictResult",
    "DistrictTie",
    "apportion_districts",
    "can_be_biproportional",
    "seats_from_house",
]
