"""The lessons, in their order."""

from collections.abc import Callable
from functools import cache

from apportionment.teaching.lessons import classical, paper
from apportionment.teaching.lessons.classical import court_measures
from apportionment.teaching.lessons.lesson import Lesson
from apportionment.teaching.lessons.paper import scalable_examples

__all__ = ["LESSONS", "court_measures", "scalable_examples"]

LESSONS: dict[str, tuple[str, Callable[[], Lesson]]] = {
    "rounding": ("Rounding", cache(classical.rounding)),
    "veto": ("The veto", cache(classical.veto)),
    "alabama": ("Alabama", cache(classical.alabama)),
    "massachusetts": ("Massachusetts", cache(classical.massachusetts)),
    "families": ("Families", cache(paper.families)),
    "new-states": ("New States", cache(paper.new_states)),
    "unbiased": ("Unbiased", cache(paper.unbiased)),
    "homogeneity": ("Scale", cache(paper.homogeneity)),
}
