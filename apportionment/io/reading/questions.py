"""What the reader asks when a file can be read in more than one way."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from apportionment.engine.errors import ApportionmentError
from apportionment.engine.lazy import cached_property
from apportionment.engine.phrases import listed, shorten

MOST_SHOWN = 5  # answers, with their consequences
WHICH_CONTEST = "The file has the votes of several contests. Which one do you want?"
WHICH_PERIOD = "The file has several periods. Which one do you want?"


@dataclass(frozen=True)
class Choice:
    """One answer, and the options that give it."""

    answer: str
    options: dict[str, Any]
    consequence: Callable[[], str] = field(default=str, repr=False, compare=False)

    @cached_property
    def label(self) -> str:
        """The answer with its consequence, which is worked out when it is first wanted."""
        return self.answer + self.consequence()

    def __reduce__(self) -> tuple[Any, ...]:
        return Choice, (self.label, self.options)


class Question(ApportionmentError):
    """The file has several readings. Read it again with `options | choice.options`.

    `prompt` is the question alone, and `choices` are its answers, the likeliest first.
    """

    def __init__(self, prompt: str, choices: Iterable[Choice]) -> None:
        self.prompt, self.choices = prompt, tuple(choices)
        super().__init__(self.prompt, self.choices)

    def as_shown(self) -> "Question":
        """A copy in which only the first answers have consequences. It does not hold the file."""
        return Question(
            self.prompt,
            (
                Choice(each.label if at < MOST_SHOWN else each.answer, each.options)
                for at, each in enumerate(self.choices)
            ),
        )

    def __str__(self) -> str:
        lines = [f"- {choice.label}" for choice in self.choices[:MOST_SHOWN]]
        rest = len(self.choices) - len(lines)
        return "\n".join([self.prompt, *lines, *[f"- and {rest:,} more"] * (rest > 0)])


@dataclass(eq=False)
class Ambiguity(Exception):
    """How a stage of the reader asks. `answers.py` makes a `Question` of it."""

    prompt: str
    answers: list[Choice]  # the likeliest first, with only the options that each adds
    may_coincide: bool = False  # two that come to the same rows and total are one
    keeps_first: bool = False  # even if it leads to a refusal, which will then name the fault
    refusal: str = ""  # what to say in its place, if fewer than two answers lead on


def fault_in_file(said: str, answers: list[Choice]) -> Ambiguity:
    """The question how to go on past a fault, which the sentence `said` describes."""
    prompt = f"{said} Correct the file, or choose how to go on."
    return Ambiguity(prompt, answers, refusal=f"{said} Correct the file, and try again.")


def answer(text: str, **options: Any) -> Choice:
    return Choice(text, options)


def quoted(texts: Sequence[str], most: int = 14) -> str:
    """Titles or names as a list in a sentence, each in quotation marks."""
    shown = [f"“{shorten(text, 50)}”" if text else "a row with no name" for text in texts[:most]]
    return listed([*shown, *texts[most:]], most)
