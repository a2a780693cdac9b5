"""Pictures of results: Plotly figures for notebooks, and the slide rule as a web page."""

from apportionment.charts.families import family_histogram
from apportionment.charts.live.page import slide_rule_html
from apportionment.charts.slide_rule import slide_rule

__all__ = ["family_histogram", "slide_rule", "slide_rule_html"]
