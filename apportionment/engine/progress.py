"""Telling a caller how far a long piece of work has come."""

from collections.abc import Callable, Collection, Iterator
from typing import TypeVar

T = TypeVar("T")
Progress = Callable[[float], object]


def tracked(items: Collection[T], progress: Progress | None, every: int = 1) -> Iterator[T]:
    """The items, with the share that is done reported before each."""
    for done, item in enumerate(items):
        if progress and done % every == 0:
            progress(done / len(items))
        yield item
