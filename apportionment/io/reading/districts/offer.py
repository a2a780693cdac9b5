"""The question whether to keep a table's districts or add them up."""

import re
from collections.abc import Callable

from apportionment.engine.errors import ApportionmentError
from apportionment.io.reading.districts.table import Shape
from apportionment.io.reading.questions import Choice, Question, way
from apportionment.io.reading.table import Reading

_KEEP, _ADD_UP = "Keep the districts", "Add up the districts"


def question(
    shape: Shape, plain: Reading | ApportionmentError, tried: Callable[[Choice], list[Choice]]
) -> Question | None:
    """`plain` is what came of reading it as one list, and `tried` adds an answer's consequence."""

    def offered(each: Choice) -> list[Choice]:
        try:
            return tried(each)
        except ApportionmentError:
            return []

    lists = list(plain.choices) if isinstance(plain, Question) else []
    if not shape.likely and not (lists and lists[0].options == {"transpose": True}):
        if not isinstance(plain, Question):
            return None
        lists[1:1] = offered(way("As votes by district and party", districts=True))
        return Question(plain.prompt, lists)
    # A fault in the table is no reason to hide the answer that will name it.
    keep = offered(way(_KEEP, districts=True)) or [
        way(f"{_KEEP}: the file needs a correction first", districts=True)
    ]
    lists = offered(way(_ADD_UP, **shape.added_up())) + lists
    if isinstance(plain, Reading):
        lists.append(way(f"As one list: {plain.summary}"))
    # The true sum of the districts is whichever list has the table's parties and votes.
    figures = _figures(keep[0])[1:3]
    if sums := [each for each in lists if _figures(each) == figures]:
        others = [each for each in lists if each not in sums and not each.label.startswith(_ADD_UP)]
        lists = [Choice(f"{_ADD_UP}: {_outcome(sums[0])}", sums[0].options), *others]
    return Question(
        "This looks like votes by district and party. Keep the districts, or add them up?",
        keep + [Choice(c.label, c.options | {"districts": False}) for c in lists],
    )


def _outcome(choice: Choice) -> str:
    return choice.label.rpartition(": ")[2]


def _figures(choice: Choice) -> list[str]:
    return re.findall(r"\d+(?:[,.]\d+)*", _outcome(choice))
