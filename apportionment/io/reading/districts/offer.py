"""The question whether to keep a table's districts or add them up."""

from collections.abc import Mapping
from typing import Any

from apportionment.engine.errors import ApportionmentError
from apportionment.io.reading.answers import Read
from apportionment.io.reading.districts.table import Shape
from apportionment.io.reading.questions import Ambiguity, Choice, answer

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
    if not shape.is_election and not (lists and lists[0].options == {"transpose": True}):
        by_district = answer("Read it as votes by district and party", districts=True)
        return Ambiguity(prompt, [lists[0], by_district, *lists[1:]]) if prompt else None
    # A list that names its columns has left out the turnout already.
    is_ready = lists and {"transpose", "skip_rows"} <= {*lists[0].options}
    lists = [Choice(_ADD_UP, lists[0].options if is_ready else shape.added_up()), *lists]
    return Ambiguity(
        "This looks like votes by district and party. Keep the districts, or add them up?",
        [
            answer("Keep the districts", districts=True),
            *(Choice(_in_full(each), each.options | {"districts": False}) for each in lists),
        ],
        may_coincide=True,
        keeps_first=True,
    )


def _in_full(choice: Choice) -> str:
    """An answer that is a column's bare title needs more words under this question."""
    is_a_title = (
        isinstance(choice.options.get("population_column"), str) and len(choice.options) == 1
    )
    return f"Take only the column “{choice.answer}”" if is_a_title else choice.answer
