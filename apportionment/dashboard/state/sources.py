"""The data in use: a bundled set, the visitor's own, or an example that a link brings."""

import hashlib
import math
from dataclasses import dataclass
from functools import cache
from itertools import chain, count

import pandas as pd
import streamlit as st

from apportionment.dashboard.state import link
from apportionment.engine.errors import ApportionmentError, suggestion
from apportionment.io import packed
from apportionment.io.datasets import Dataset, census_years, load_dataset, titles
from apportionment.wording.words import WORDS

DEFAULT = "us-2020"
OWN = "own"
# What one visitor's menu holds. Examples make way first, and then the oldest tables.
MOST_KEPT, MOST_KEPT_ROWS = 20, 600_000


class Absent(ApportionmentError):
    """The link names a table that it does not carry, and that is not in the visitor's menu."""


@dataclass(frozen=True, eq=False)
class Source:
    data: Dataset
    key: str  # the same for the same data
    address: dict[str, str]  # the settings that select it in a link
    confidential: bool = False  # from an uploaded file, so never put in a link
    own: bool = False  # brought by the visitor, unlike an example or the data in a link
    # The same rows at two or more dates: a column a date in years, ascending. NaN where missing.
    periods: pd.DataFrame | None = None

    @property
    def travels(self) -> bool:
        return "private" not in self.address

    @property
    def lasts(self) -> bool:
        """Whether the visitor's browser is asked to keep it."""
        return self.own or not self.travels


@cache
def bundled(name: str) -> Source:
    return Source(load_dataset(name), name, {"data": name})


def censuses() -> dict[int, pd.Series]:
    return {year: bundled(f"us-{year}").data.populations for year in census_years()}


def kept() -> dict[str, Source]:
    return st.session_state.setdefault("sources", {})


def round_up(number: float) -> int:
    """To 1, 2 or 5 times a power of ten."""
    power = 10 ** math.floor(math.log10(max(number, 1)))
    return next(step * power for step in (1, 2, 5, 10) if step * power >= number)


def free_title(title: str) -> str:
    """One that no table in the menu has, so that none is replaced."""
    taken = {source.data.title for source in kept().values()}
    numbered = (f"{title} ({number})" for number in count(2))
    return next(each for each in chain([title], numbered) if each not in taken)


def make(
    title: str,
    populations: pd.Series,
    kind: str,
    confidential: bool,
    own: bool = False,
    periods: pd.DataFrame | None = None,
) -> Source:
    rows, kind = len(populations), kind if kind in WORDS else "states"
    house_size = 435 if 40 <= rows <= 60 else round_up(max(100, 3 * rows))
    content = (kind, populations.index.tolist(), populations.tolist())
    key = hashlib.sha256(repr(content).encode()).hexdigest()
    text = None if confidential else packed.pack(populations, kind)
    address = {"data": OWN, **({"rows": text} if text else {"private": key[:10]})}
    data = Dataset(f"{OWN}: {title}", title, populations, house_size, kind=kind)
    if periods is not None:  # the address is that of the one period, as in any link
        dated = (
            key.encode() + repr(periods.columns.tolist()).encode() + periods.to_numpy().tobytes()
        )
        key = hashlib.sha256(dated).hexdigest()
    return Source(data, key, address, confidential, own, periods)


def keep(source: Source) -> dict[str, str]:
    """Add a table to the visitor's menu, in place of any with the same title."""
    tables = kept()
    tables.pop(source.data.name, None)
    tables[source.data.name] = source
    while (
        len(tables) > MOST_KEPT
        or sum(len(each.data.populations) for each in tables.values()) > MOST_KEPT_ROWS
    ):
        oldest = tables.pop(min(list(tables)[:-1], key=lambda name: tables[name].own))
        if oldest.own:
            st.session_state.setdefault("displaced", []).append(oldest.data.title)
    return source.address


def displaced() -> list[str]:
    """The titles of own tables that have made way for newer ones since this was last asked."""
    return st.session_state.pop("displaced", [])


def forget(source: Source) -> None:
    kept().pop(source.data.name, None)
    if source.address == link.only(*link.DATA):
        link.replace(link.only(*link.METHOD, *link.LASTING, "image", "open"))


def current() -> Source:
    name = link.get("data") or DEFAULT
    if name != OWN:
        if name not in titles():
            raise ApportionmentError(
                f"This link asks for a data set “{name[:40]}”, and there is none of that name."
                f"{suggestion(name[:40], titles())} Choose the data in the sidebar."
            )
        return bundled(name)
    address = link.only(*link.DATA)
    for source in reversed(kept().values()):
        if source.address == address:
            return source
    if "rows" not in address:
        raise Absent(
            "This link was made with data that it does not carry: an uploaded file, or a table "
            "too long for a link."
        )
    source = make("Data from a link", *packed.unpack(address["rows"]), confidential=False)
    link.update(**{"rows": None, "private": None, **keep(source)})
    return source


def switch(source: Source) -> None:
    """Use other data. Settings that depend on the data go back to its defaults."""
    if not source.data.source:
        keep(source)
    if source.address != link.only(*link.DATA):
        link.replace(source.address | link.only(*link.METHOD, *link.LASTING, "image", "open"))
