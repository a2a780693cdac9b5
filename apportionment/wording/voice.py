"""Finished sentences and titles, put in the visitor's noun for a seat."""

import re
from collections.abc import Iterable
from html import escape

from apportionment.wording.words import Words, article_for, capital

_OURS = r"\b(?P<article>[Aa] )?(?P<noun>[Ss]eats?|[Hh]ouse(?: sizes?)?)\b"
_DOUBTFUL = re.compile("seat|house", re.IGNORECASE)


class Voice:
    """`names` are the visitor's own texts, which stay as they are wherever they appear.

    >>> voice = Voice(Words(one_seat="usher", many_seats="ushers"), ["Window seats"])
    >>> voice("Window seats gains a seat as the house grows. House size: 9")
    'Window seats gains an usher as the pool grows. Number of ushers: 9'
    """

    def __init__(self, words: Words, names: Iterable[object] = ()) -> None:
        self.is_plain = (words.one_seat, words.many_seats) == ("seat", "seats")
        many = words.many_seats
        self._nouns = {"seat": words.one_seat, "seats": many, "house": "pool"}
        self._nouns |= {"house size": f"number of {many}", "house sizes": f"numbers of {many}"}
        # The nouns are kept too, so that "board seats" does not become "board board seats".
        nouns = [words.one, words.many, words.units, words.one_seat, many]
        given = [] if self.is_plain else [*nouns, *map(capital, nouns), *map(str, names)]
        kept = {name for name in given if _DOUBTFUL.search(name)}
        kept |= {escape(name, quote=False) for name in kept}  # as a chart holds them
        whole = [rf"(?<!\w){re.escape(name)}(?!\w)" for name in sorted(kept, key=len, reverse=True)]
        unless = f"(?![Aa] (?:{'|'.join(whole)}))" if whole else ""
        self._pattern = re.compile("|".join([*whole, unless + _OURS]))

    def __call__(self, text: str) -> str:
        if self.is_plain or not _DOUBTFUL.search(text):
            return text
        return self._pattern.sub(self._reworded, text)

    def _reworded(self, found: re.Match[str]) -> str:
        if not (old := found["noun"]):
            return found[0]
        new = self._nouns[old.lower()]
        return article_for(found["article"] or "", new) + (new if old.islower() else capital(new))
