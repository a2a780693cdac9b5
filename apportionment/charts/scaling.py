"""Populations sliding along a curve that stands still."""

import math

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from apportionment.charts import style
from apportionment.engine.arithmetic import Floats
from apportionment.engine.rules.lognormal import Lognormal


def along_the_curve(
    curve: Lognormal, populations: pd.Series, change: pd.Series, span: tuple[float, float]
) -> go.Figure:
    """Each population as a point on the density of log v, marked by the seats that it gained."""

    def height(sizes: Floats) -> list[float]:
        return np.exp(-(((np.log(sizes) - curve.mu) / curve.sigma) ** 2) / 2).tolist()

    sizes = np.geomspace(*span, 200)
    traces = [style.line(sizes, height(sizes), "The curve", line=style.FITTED, hoverinfo="skip")]
    for side, name, colour, symbol in (
        (0, "Same seats", style.NEUTRAL, "circle"),
        (1, "Gains", style.UP, "triangle-up"),
        (-1, "Loses", style.DOWN, "triangle-down"),
    ):
        some = populations[np.sign(change) == side]
        marker = {"color": colour, "symbol": symbol, "size": 17 if side else 10}
        hover = {"hovertext": list(map(style.text, some.index)), "hoverinfo": "text"}
        heights = height(some.to_numpy(float))
        traces.append(style.line(some, heights, name, mode="markers", marker=marker, **hover))
    low, high = map(math.log10, span)
    ticks = (10.0**power for power in range(math.ceil(low), math.floor(high) + 1, 2))
    return style.framed(
        traces,
        style.log_axis("Population", ticks) | {"range": [low, high]},
        {"visible": False, "range": [-0.08, 1.08]},
        height=300,
        margin={"l": 10, "r": 10, "t": 50, "b": 60},
        showlegend=True,
    )
