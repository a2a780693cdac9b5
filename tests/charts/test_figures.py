import json

import plotly.graph_objects as go
import pytest
from scipy import stats

from apportionment import ApportionmentError, Unbiased, apportion, load_dataset
from apportionment.charts import family_histogram, slide_rule, slide_rule_html
from tests.dashboard.visit import visit

CENSUS = load_dataset("us-2020").populations


def trace(figure, name):
    return next(each for each in figure.data if each.name == name)


def test_the_histogram_shows_family_1_of_table_1():
    figure = family_histogram(apportion(CENSUS, "webster-families", house_size=435))
    first = {each.name: each.y[list(each.x).index(1)] for each in figure.data}
    assert (first["Rounded down"], first["Rounded up"]) == (4, 4)
    assert first["S − Q"] == pytest.approx(12 - 11.883, abs=1e-3)


def test_a_long_table_is_aggregated_and_loses_nobody():
    populations = stats.lognorm(1.5, scale=1e4).rvs(100_000, random_state=0)
    result = apportion(populations, "webster", house_size=1_000_000)
    figure = family_histogram(result)
    assert sum(trace(figure, "Rounded down").y) + sum(trace(figure, "Rounded up").y) == 100_000
    assert len(figure.to_json()) + len(slide_rule(result).to_json()) < 200_000


def test_the_printed_rule_has_websters_marks_at_the_halves():
    figure = slide_rule(apportion([300, 400, 500], "webster", divisor=130), quotas=(1, 4))
    assert [10**x for x in trace(figure, "Mark").x][1:4] == pytest.approx([1.5, 2.5, 3.5])


def test_any_distribution_has_a_slide_rule_and_droop_has_none():
    result = apportion(CENSUS, Unbiased(stats.gamma(2, scale=3e6)), house_size=435)
    assert "Rhode Island" in slide_rule_html(result)
    with pytest.raises(ApportionmentError, match="no slide rule"):
        slide_rule(apportion(CENSUS, "droop", house_size=435))


@pytest.mark.parametrize(
    ("page", "settings"),
    [
        ("explore", {"open": "print"}),
        ("compare", {}),
        ("compare", {"data": "eu-2023"}),
        ("compare", {"view": "houses"}),
        ("compare", {"view": "censuses"}),
        ("bias", {"hold": "house"}),
        ("learn", {"lesson": "homogeneity", "scale": 10}),
        ("paradoxes", {"method": "hamilton"}),
        *(("bias", {"view": view}) for view in ("bias", "marks", "fit", "convergence")),
    ],
)
def test_plotly_accepts_every_figure(page, settings):
    """The charts skip Plotly's validation for speed, so it is done here."""
    charts = visit(page, **settings).get("plotly_chart")
    assert charts
    for chart in charts:
        drawn = json.loads(chart.proto.spec)
        drawn["layout"].pop("template", None)
        assert go.Figure(drawn).data


def test_base_seats_are_in_a_label_and_not_in_s_less_q():
    result = apportion({"A": 300, "B": 420}, "webster", divisor=100, base_seats=2)
    printed = slide_rule(result)
    assert {"A<br>5 seats", "B<br>6 seats"} <= {each.text for each in printed.layout.annotations}
    assert "adds its base seats" in printed.layout.xaxis.title.text
    assert list(trace(family_histogram(result), "S − Q").y) == pytest.approx([-0.2])
