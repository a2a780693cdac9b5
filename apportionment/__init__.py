"""Impartial, unbiased and classical apportionment, after Hyman and Tideman.

The names in `public` are imported at first use, so that the command can start the dashboard without
waiting for pandas.
"""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from apportionment.public import *  # noqa: F403
else:

    def __getattr__(name: str) -> object:
        if name == "__all__" or not name.startswith("_"):
            _load()
        if name not in globals():
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return globals()[name]

    def __dir__() -> list[str]:
        _load()
        return list(globals())

    def _load() -> None:
        public = importlib.import_module("apportionment.public")
        globals().update({name: getattr(public, name) for name in ("__all__", *public.__all__)})
