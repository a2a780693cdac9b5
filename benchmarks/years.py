"""The odds: a draw against one call of `apportion`, and their page against a bare one."""

from functools import partial
from pathlib import Path
from statistics import median

from apportionment import analysis, apportion, load_dataset
from benchmarks.common import report, seconds
from benchmarks.dashboard import LISTENER, lap
from tests.browser.driving import go, launched, serving

DRAWS = 10_000
RULES = ("huntington-hill", "webster", "jefferson", "adams", "dean", "lognormal", "smoothed")


def draws() -> None:
    people, house = load_dataset("us-2030").populations, {"house_size": 435, "min_seats": 1}
    for method in (*RULES, "hamilton"):
        count = DRAWS // 20 if method == "smoothed" else DRAWS
        many = partial(analysis.seat_odds, people, method, draws=count, **house)
        one = partial(apportion, people, method, **house)
        pairs = [(seconds(many, 0) / count, seconds(one)) for _ in range(3)]
        draw, call = (median(times) for times in zip(*pairs, strict=True))
        figure = f"{draw / call:.3f} of a call ({1e6 * draw:.0f} µs against {1e6 * call:.0f} µs)"
        report(f"A draw under {method}", figure, "0.1", draw / call <= 0.1)


def pages(laps: int = 9) -> None:
    with (
        serving() as (address, _),
        serving(Path(__file__).with_name("bare_page.py")) as (bare_address, _),
        launched() as browser,
    ):
        page, bare = (browser.new_page(viewport={"width": 1440, "height": 900}) for _ in range(2))
        for each in (page, bare):
            each.add_init_script(LISTENER)
        go(bare, bare_address)
        for method in ("huntington-hill", "hamilton", "webster-families"):
            go(page, f"{address}years?view=ahead&method={method}&draws={DRAWS}")
            lap(page)
            pairs = [(lap(page), lap(bare)) for _ in range(laps)]
            own, yardstick = (median(times) for times in zip(*pairs, strict=True))
            figure = f"{own / yardstick:.2f}× ({own:.0f} ms against {yardstick:.0f} ms)"
            report(f"The page under {method}", figure, "2×", own / yardstick <= 2)


def main() -> None:
    draws()
    pages()
