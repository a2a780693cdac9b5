"""The question whether to keep a table's districts or add them up."""

from collections.abc import Mapping
from typing import Any

from apportionment.engine.errors import ApportionmentError
from apportionment.io.reading.answers import Read
from apportionment.io.reading.districts.table import Shape
from apportionment.io.reading.questions import WHICH_CONTEST, Ambiguity, Choice, answer

_ADD_UP = "Add up the districts"


def ambiguity(shape: Shape, given: Mapping[str, Any], read: Read) -> Ambiguity | None:
    """The question about a table of this shape, or None if it is plainly one list."""
    prompt, lists = "", [answer("Read it as one list")]
    try:
        read({**given, "districts": False})
    except Ambiguity as plain:
        prompt, lists = plain.prompt, plain.answers
    except ApportionmentError:
        lists = []
    if prompt == WHICH_CONTEST:  # which has to be settled, with or without the districts
        return None
    if not shape.is_election and not (lists and lists[0].options == {"transpose": True}):
        by_district = answer("Read it as votes by district and party", districts=True)
        return Ambiguity(prompt, [lists[0], by_district, *lists[1:]]) if prompt else None
    if not (lists and _is_of_a_total(lists[0])):
        lists = [Choice(_ADD_UP, shape.added_up()), *lists]
    elif not any(map(_is_of_a_total, lists[1:])):
        lists[0] = Choice(_ADD_UP, lists[0].options)
    return Ambiguity(
        "This looks like votes by district and party. Keep the districts, or add them up?",
        [
            answer("Keep the districts", districts=True),
            *(Choice(_in_full(each), each.options | {"districts": False}) for each in lists),
        ],
        may_coincide=True,
        keeps_first=True,
    )


def _is_of_a_total(choice: Choice) -> bool:
    """Whether an answer takes the columns that make up a total."""
    return {"transpose", "skip_rows"} <= choice.options.keys()


def _in_full(choice: Choice) -> str:
    """An answer in the words that it needs under this question."""
    if choice.answer != _ADD_UP and _is_of_a_total(choice):
        return f"{_ADD_UP}, and {choice.answer[0].lower()}{choice.answer[1:]}"
    is_a_title = (
        isinstance(choice.options.get("population_column"), str) and len(choice.options) == 1
    )
    return f"Take only the column “{choice.answer}”" if is_a_title else choice.answer
