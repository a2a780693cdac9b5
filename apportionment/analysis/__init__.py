"""Questions about apportionments: paradoxes, margins, fairness, fit, bias and projection."""

from apportionment.analysis.bias import expected_bias
from apportionment.analysis.fairness import fairness
from apportionment.analysis.fitting import beta_likelihoods, forecast, log_moments
from apportionment.analysis.margins import margins
from apportionment.analysis.odds import seat_odds
from apportionment.analysis.paradoxes import (
    alabama_paradoxes,
    multiple_solutions,
    new_states_paradox,
    population_paradoxes,
    quota_violations,
)
from apportionment.analysis.priorities import priority_list
from apportionment.analysis.simulation import simulate_bias
from apportionment.engine.growth import project

__all__ = [
    "alabama_paradoxes",
    "beta_likelihoods",
    "expected_bias",
    "fairness",
    "forecast",
    "log_moments",
    "margins",
    "multiple_solutions",
    "new_states_paradox",
    "population_paradoxes",
    "priority_list",
    "project",
    "quota_violations",
    "seat_odds",
    "simulate_bias",
]
