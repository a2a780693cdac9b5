"""Making a question of an ambiguity: trying the first answers, and saying what each gives."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, Protocol

from apportionment.engine.errors import ApportionmentError
from apportionment.io.reading.options import combined
from apportionment.io.reading.questions import MOST_SHOWN, Ambiguity, Choice


class Summarised(Protocol):
    @property
    def summary(self) -> str: ...


Read = Callable[[Mapping[str, Any]], Summarised]  # it may raise an ambiguity or a refusal
_ANOTHER_QUESTION = " (another question follows)"
_REFUSED = " (the file needs a correction first)"
_ONE_ROW = ": 1 row,"


def choices_for(ambiguity: Ambiguity, given: Mapping[str, Any], read: Read) -> list[Choice]:
    """The answers that lead on. Those that will be shown are tried now, and the rest on demand.

    If fewer than two lead on, and the likeliest does not, its refusal is raised.
    """
    tried: list[Choice] = []
    rest: list[Choice] = []
    refusal, consequences = None, set[str]()
    for each in _distinct(ambiguity.answers, given):
        if len(tried) == MOST_SHOWN:
            rest.append(Choice(each.answer, each.options, partial(_consequence, read, given, each)))
            continue
        try:
            said = _outcome(read, given, each)
        except ApportionmentError as error:
            refusal, said = refusal or (None if tried else error), _REFUSED
            if tried or not ambiguity.keeps_first:
                continue
        is_repeated = any(other.label == each.answer + said for other in tried)
        if not (is_repeated or (ambiguity.may_coincide and said in consequences)):
            tried.append(Choice(each.answer, each.options, said.__str__))
        consequences |= {said} - {_ANOTHER_QUESTION}
    if not tried[1:] and (refusal or ambiguity.refusal):
        raise ApportionmentError(ambiguity.refusal or str(refusal))
    # A table of one row is seldom what is wanted.
    return sorted(tried, key=lambda each: each.consequence().startswith(_ONE_ROW)) + rest


def _consequence(read: Read, given: Mapping[str, Any], choice: Choice) -> str:
    """What follows from an answer, as the end of its label."""
    try:
        return _outcome(read, given, choice)
    except ApportionmentError:
        return _REFUSED


def _outcome(read: Read, given: Mapping[str, Any], choice: Choice) -> str:
    try:
        return f": {read({**given, **choice.options}).summary}"
    except Ambiguity:
        return _ANOTHER_QUESTION


def _distinct(answers: list[Choice], given: Mapping[str, Any]) -> list[Choice]:
    """The answers with their whole options, each once."""
    by_options: dict[str, Choice] = {}
    for each in answers:
        options = combined(given, each.options)
        by_options.setdefault(repr(options), Choice(each.answer, options))
    return list(by_options.values())
