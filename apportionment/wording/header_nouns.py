"""The nouns for a visitor's table, from its two headings: "Chapter" and "Members"."""

import re

import pandas as pd

from apportionment.io.datasets import load_dataset
from apportionment.io.reading.text import periods, vocabulary
from apportionment.wording.nouns import MOST_LETTERS
from apportionment.wording.words import WORDS

# Only words known to be English nouns are used, since "NAME_1" or "Kommune" would spoil a sentence.
_COUNTED = vocabulary.word_set(
    """adults calls cases children citizens customers dwellings electors employees families
    households members nationals orders passengers patients players pupils residents riders shares
    staff students subscribers users visitors voters votes workers"""
)
_COUNTED_AS = {
    "membership": "members",
    "enrolment": "students",
    "enrollment": "students",
    "ridership": "riders",
    "electorate": "electors",
}
_SILENT = vocabulary.word_set("column total count size number no of value obs figure n all")
_NEUTRAL_ROW, _NEUTRAL_UNITS = "row", "units"


def nouns_of(populations: pd.Series, kind: str) -> dict[str, str]:
    """The `among` and `by` that `with_nouns` and a link take, where those of `kind` will not do.

    The headings are the names of the Series and of its index.

    >>> nouns_of(pd.Series({"Ash": 412}, name="Paid-up members").rename_axis("Chapter"), "states")
    {'among': 'chapter/chapters', 'by': 'members'}
    >>> nouns_of(pd.Series({"Ash": 412}, name="2020").rename_axis("NAME_1"), "states")
    {'among': 'row/rows'}
    """
    usual, named = WORDS.get(kind, WORDS["states"]), _row_noun(_words(populations.index.name))
    is_known = usual is not WORDS["states"] or _are_us_states(populations.index)
    one = named or (usual.one if is_known else _NEUTRAL_ROW)
    units = _units(str(populations.name or ""), is_english=bool(named))
    if units is None:
        units = usual.units if kind == "parties" else _NEUTRAL_UNITS
    among = {} if one == usual.one else {"among": f"{one}/{_plural(one)}"}
    return among | ({} if units in ("", usual.units) else {"by": units})


def _words(title: object) -> list[str]:
    """A heading's words, without what stands in brackets. StateName is two."""
    return vocabulary.words_of(re.sub(r"\(.*\)|(?<=[a-z])(?=[A-Z])", " ", str(title or "")))


def _plural(noun: str) -> str:
    if re.search("[^aeiou]y$", noun):
        return noun[:-1] + "ies"
    return noun + ("es" if noun.endswith(("s", "ch", "sh")) else "s")


def _row_noun(words: list[str]) -> str:
    """The last noun of "School district", and the first of "State or territory"."""
    singular = {form: noun for noun in vocabulary.ROW_NOUNS for form in (noun, _plural(noun))}
    found = [singular[word] for word in words if word in singular]
    if "or" in words or "and" in words:
        return found[0] if len(found) == 1 else ""
    return found[-1] if found else ""


def _units(title: str, is_english: bool) -> str | None:
    """What a heading counts: "" if people or it does not say, and None if something unknown."""
    words = _words(title)
    if vocabulary.has_a_unit(periods.YEAR.sub("", title)):
        return None
    if "population" in words:
        return ""
    if known := [_COUNTED_AS.get(w, w) for w in words if w in _COUNTED or w in _COUNTED_AS]:
        return known[-1]
    subject = [word for word in periods.subject_of(" ".join(words)) if word not in _SILENT]
    if not subject or vocabulary.POPULATION.search(title):
        return ""
    is_plural = re.fullmatch(rf"[a-z]{{2,{MOST_LETTERS - 2}}}[^isu]s", subject[-1])
    return subject[-1] if is_english and is_plural and "per" not in words else None


def _are_us_states(names: pd.Index) -> bool:
    return 2 * names.isin(load_dataset("us-2020").populations.index).sum() > len(names)
