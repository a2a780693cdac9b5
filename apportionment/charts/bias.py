"""Pictures of bias, marks and fit."""

import math
from collections.abc import Mapping

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from apportionment.charts import style
from apportionment.engine.arithmetic import Floats
from apportionment.engine.rules.lognormal import Lognormal


def bias_by_family(
    exact: Mapping[str, pd.DataFrame], simulated: Mapping[str, pd.DataFrame]
) -> go.Figure:
    """Integrals as lines, over simulated means with their intervals."""
    traces = []
    for index, label in enumerate(dict.fromkeys([*simulated, *exact])):
        look = style.series(index)
        if label in simulated:
            table = simulated[label]
            errors = {
                "array": (table["high"] - table["bias"]).tolist(),
                "thickness": 1.2,
                "width": 3,
            }
            traces.append(
                style.line(
                    table.index,
                    table["bias"].tolist(),
                    label,
                    mode="markers",
                    marker=look["marker"],
                    error_y=errors,
                    legendgroup=label,
                )
            )
        if label in exact:
            table = exact[label]
            traces.append(
                style.line(
                    table.index,
                    table["bias"].tolist(),
                    label,
                    line=look["line"],
                    legendgroup=label,
                    showlegend=label not in simulated,
                )
            )
    return style.framed(
        traces,
        style.axis("Family (whole part of the quota)"),
        style.axis("Mean seats beyond quota", hoverformat="+.4f"),
        height=420,
        showlegend=True,
    )


def mark_offsets(
    offsets: Mapping[str, pd.Series], title: str, *, logarithmic: bool = False
) -> go.Figure:
    mode = "lines" if logarithmic else "lines+markers"
    traces = [
        style.line(values.index, values.tolist(), label, mode=mode, **style.series(index))
        for index, (label, values) in enumerate(offsets.items())
    ]
    x = style.axis(title)
    if logarithmic:
        ends = next(iter(offsets.values())).index
        x = style.log_axis(
            title, (float(f"{each:.1g}") for each in np.geomspace(ends[0], ends[-1], 5))
        )
    return style.framed(
        traces,
        x,
        style.axis("Mark's place in its family, r(f) − f", hoverformat=".4f"),
        showlegend=True,
    )


def log_histogram(
    logs: Floats, fit: Lognormal, span: tuple[float, float] | None = None, height: int = 360
) -> go.Figure:
    width = 0.5 if span else max(np.ptp(logs) / min(40, 2 + math.sqrt(len(logs))), 1e-6)
    low, high = span or (logs.min() - width, logs.max() + width)
    edges = np.arange(low, high + width, width)
    x = np.linspace(low, high, 150)
    density = np.exp(-(((x - fit.mu) / fit.sigma) ** 2) / 2) / (fit.sigma * math.sqrt(2 * math.pi))
    return style.framed(
        [
            style.bars(
                edges[:-1] + width / 2,
                np.histogram(logs, edges)[0].tolist(),
                "Observed",
                style.NEUTRAL,
            ),
            style.line(
                x,
                density * len(logs) * width,
                "Lognormal",
                line={"color": style.MARK, "width": 2.5},
            ),
        ],
        style.axis("Natural logarithm of population"),
        style.axis("Count"),
        height=height,
        bargap=0.05,
    )


def quantile_plot(pairs: pd.DataFrame) -> go.Figure:
    ends = [pairs["expected"].min(), pairs["expected"].max()]
    return style.framed(
        [
            style.line(
                pairs["expected"],
                pairs["observed"],
                "Observed",
                mode="markers",
                marker={"color": style.NEUTRAL},
            ),
            style.line(ends, ends, "A perfect fit", line={"color": style.MARK, "width": 2.5}),
        ],
        style.axis("Log population expected at that rank"),
        style.axis("Log population observed"),
    )


def trend(moments: pd.DataFrame, fitted: pd.Series) -> go.Figure:
    """μ by census with its straight line, and σ below."""
    return style.framed(
        [
            style.line(moments.index, moments["mean"], "μ", mode="markers", **style.series(0)),
            style.line(fitted.index, fitted, "Trend", line={"color": style.MARK, "width": 2.5}),
            style.line(
                moments.index,
                moments["standard_deviation"],
                "σ",
                mode="markers",
                yaxis="y2",
                **style.series(1),
            ),
        ],
        style.axis("Census", separatethousands=False, anchor="y2"),
        style.axis("μ", domain=[0.4, 1]),
        height=400,
        yaxis2=style.axis("σ", domain=[0, 0.32]),
    )


def falling_curve(
    values: pd.Series, x_title: str, y_title: str, form: str, *, reverse: bool = False
) -> go.Figure:
    ticks = [
        each
        for each in values.index
        if math.isclose(math.log10(each), round(math.log10(each)), abs_tol=1e-9)
    ]
    return style.framed(
        [style.line(values.index, values.tolist(), "", mode="lines+markers", **style.series(0))],
        style.log_axis(x_title, ticks) | {"autorange": "reversed" if reverse else True},
        style.axis(
            y_title,
            tickformat=form,
            rangemode="tozero",
            **({"dtick": int(values.max() // 6) + 1} if form == ",d" else {}),
        ),
    )
