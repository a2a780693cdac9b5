"""The bundled data sets."""

import tomllib
from dataclasses import dataclass
from functools import cache
from typing import Any

import pandas as pd

from apportionment.engine.errors import ApportionmentError, suggestion
from apportionment.paths import ROOT


@dataclass(frozen=True, eq=False)
class Dataset:
    """Populations by name, with their origin and the settings that suit them."""

    name: str
    title: str
    populations: pd.Series
    house_size: int
    official_seats: pd.Series | None = None
    source: str = ""
    notes: tuple[str, ...] = ()
    kind: str = "states"  # what the rows are: states, counties, countries or parties
    year: int | None = None  # of a U.S. census
    method: str = "webster-families"
    min_seats: int = 0
    max_seats: int | None = None
    threshold: float = 0.0


@cache
def _entries() -> dict[str, dict[str, Any]]:
    listed = tomllib.loads((ROOT / "data" / "datasets.toml").read_text(encoding="utf-8"))
    shared = listed["us"]
    censuses = {
        f"us-{year}": {
            **shared,
            **own,
            "title": f"U.S. census, {year}",
            "year": int(year),
            "notes": own["notes"] + shared["notes"],
        }
        for year, own in listed["census"].items()
    }
    return {**censuses, **listed["other"]}


@cache
def _table(file: str) -> pd.DataFrame:
    return pd.read_csv(ROOT / "data" / file, encoding="utf-8")


def titles() -> dict[str, str]:
    return {name: entry["title"] for name, entry in _entries().items()}


def census_years() -> list[int]:
    return sorted(entry["year"] for entry in _entries().values() if "year" in entry)


@cache
def postal_codes() -> dict[str, str]:
    table = _table("us-states.csv")
    return dict(zip(table["state"], table["code"], strict=True))


def load_dataset(name: str) -> Dataset:
    """Load `us-1790` to `us-2020`, `us-counties-2019`, `eu-2023` or `austria-2019`.

    >>> int(load_dataset("us-2020").populations.sum())
    331108434
    """
    key = str(name).strip().lower()
    if key not in _entries():
        raise ApportionmentError(
            f"There is no data set “{name}”.{suggestion(name, _entries())} "
            f"The data sets are {', '.join(_entries())}."
        )
    entry = dict(_entries()[key])
    table = _table(entry.pop("file"))
    if "year" in entry:
        table = table[table["year"] == entry["year"]].drop(columns=["year", "code"])
    table = table.set_index(table.columns[0]).copy()
    official = table.get("official_seats")
    return Dataset(
        name=key,
        populations=table.iloc[:, 0].copy(),
        official_seats=None
        if official is None or official.isna().any()
        else official.astype("int64"),
        **{**entry, "notes": tuple(entry["notes"])},
    )
