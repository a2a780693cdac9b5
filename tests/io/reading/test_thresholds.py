"""A case on either side of each number on which the reader's guesses turn."""

from collections import defaultdict
from unittest import mock

import pytest

from apportionment import ApportionmentError, Question, read_districts, read_populations
from apportionment.io.reading import thresholds
from apportionment.io.reading.cells import decoding
from tests.io.reading.answering import question_of

ASKS, REFUSES = "asks", "refuses"
PARTS = [41_230, 95_811, 23_044, 67_702]  # 227,787 in all


def rows(*sizes, header="", last=""):
    """A list of places P0, P1 and so on. `last` names the last of them."""
    names = [*(f"P{at}" for at in range(len(sizes) - 1)), last or "Pz"]
    return header + "\n" + "\n".join(f"{n},{s}" for n, s in zip(names, sizes, strict=True))


def outcome(source, read=read_populations):
    """The number of rows that are read at once, or what happens in place of that."""
    try:
        table = read(source.encode() if isinstance(source, str) else source)
    except Question:
        return ASKS
    except ApportionmentError:
        return REFUSES
    return len(table.populations) if read is read_populations else table.votes.shape


def first_name(source):
    return read_populations(source).populations.index[0]


def twice(count):
    """Ten places, of which so many have a second row."""
    lines = (f"P{at % 10},{7001 + 37 * at * at}" for at in range(10 + count))
    return "\n".join(["Place,People", *lines])


def with_years(repeated):
    """Forty places counted in 2020, of which some were in 2010 too."""
    lines = [f"P{at},2020,{5003 + 97 * at * at}" for at in range(40)]
    return "\n".join(
        ["Place,Year,People", *lines, *(f"P{at},2010,{4001 + at}" for at in range(repeated))]
    )


def districts(distinct):
    """Twelve rows of votes with so many different names."""
    lines = (f"D{at % distinct},{3001 + 431 * at},{5003 + 97 * at * at}" for at in range(12))
    return outcome("\n".join(["District,Oak,Elm", *lines]), read_districts)


def header_of(lines):
    """The first line of the title of a column whose header has so many lines."""
    above = "".join(f",Line {chr(65 + at)}\n" for at in range(lines - 1))
    return read_populations(above + "Name,People\nAsh,2400\nElm,3300").populations.name[:6]


def coded(count):
    """Two levels that only a column of so many values marks, with their rows shuffled."""
    sizes = [10_007 + 1_013 * at * at for at in range(2 * count)]
    lines = [f"P{at},T{chr(97 + min(at, count - 2))},{size}" for at, size in enumerate(sizes)]
    last = sum(sizes[count - 2 :])
    upper = [f"Upland,Region,{last // 3}", f"Coast,Region,{last - last // 3}"]
    return "\n".join(["Name,Kind,People", *lines[::2], *upper, *lines[1::2]])


def named(distinct):
    """Ten rows with ten texts in one column, and so many in one that is titled as names."""
    lines = (
        f"x{chr(97 + at)}x,Place {chr(97 + min(at, distinct - 1))},{500 + 37 * at * at}"
        for at in range(10)
    )
    return "\n".join(["Remark,Name,People", *lines])


def scored(**scores):
    """A name that is spelt in several ways, with the detector's scores, which vary by version."""
    with mock.patch.object(decoding, "_scores", return_value=defaultdict(float, scores)):
        return outcome("Čakovec;5\nBrno;7".encode("cp1250"))


def words(count):
    return " ".join(["word"] * count)


CASES = {
    "MOST": (lambda n: outcome(twice(n)), {5: 15, 6: ASKS}),
    "NEARLY_ALL": (lambda n: outcome(with_years(n)), {3: 43, 6: ASKS}),
    "RECURRING": (districts, {8: ASKS, 9: (12, 2)}),
    "MUCH_LARGER": (
        lambda n: outcome(f"Name,People 2020,2010\nAsh,9000,{9000 // n}\nElm,6000,{6000 // n}"),
        {8: ASKS, 12: 2},
    ),
    "FAR_LARGER": (lambda n: outcome(f"Ash\t{70 * n}\t70\nElm\t{30 * n}\t30"), {90: ASKS, 110: 2}),
    "SENTENCE_WORDS": (lambda n: outcome(f"{words(n)}\nCall 555"), {7: 1, 8: REFUSES}),
    "FEW": (
        lambda n: (
            question_of("\n".join(f"{at + 1},{500 + at}" for at in range(n))).choices[0].answer
        ),
        {3: "1,500 is one number", 4: "“1” has 500"},
    ),
    "HEADER_LINES": (header_of, {8: "Line A", 9: "Line B"}),
    "OLDEST_AGE": (
        lambda n: outcome(f"Zone,{n - 2},{n - 1},{n}\nAsh,9000,8000,7100"),
        {130: 3, 131: ASKS},
    ),
    "LARGEST_DISTRICT": (
        lambda n: outcome(
            f"District,M,Oak,Elm\nA,{n},41230,30877\nB,7,22104,35610", read_districts
        ),
        {100: ASKS, 101: (2, 3)},
    ),
    "LEAST_FIGURE": (lambda n: outcome(f"Route {n} West 85\nAsh 70"), {99: 2, 100: ASKS}),
    "SMALL": (
        lambda n: outcome(rows(n // 2, n // 3, n // 7, n, last="Whole land")),
        {290: 4, 310: ASKS},
    ),
    "LARGE": (lambda n: outcome(rows(n // 2, n // 3, n // 7, n)), {2_900: 4, 3_100: ASKS}),
    "ROUNDING": (
        lambda n: outcome(
            rows(*PARTS[:2], 137_041 + n, 880_001, last="Pz").replace("P2", "North total")
        ),
        {3: 3, 4: ASKS},
    ),
    "EXACT": (
        lambda n: outcome(rows(*PARTS, 227_787 + n, header="Party,Votes")),
        {200: ASKS, 260: 5},
    ),
    "NEAR": (lambda n: outcome(rows(*PARTS[:2], 227_787 + n, *PARTS[2:])), {4_000: ASKS, 5_000: 5}),
    "NAMED_NEAR": (
        lambda n: outcome(rows(*PARTS, n, last="Norway")),
        {185_000: ASKS, 180_000: 5},
    ),
    "RARE": (lambda n: outcome(rows(n // 3, n - n // 3, n)), {901: 3, 1_201: ASKS}),
    "MOST_LEVELS": (lambda n: outcome(coded(n)), {16: ASKS, 17: 36}),
    "NAME_HINT": (lambda n: first_name(named(n)), {8: "Place a", 6: "xax"}),
    "CLOSE_SCORE": (lambda n: scored(cp1250=0.5, cp1252=n), {0.29: 2, 0.31: ASKS}),
    "UNSURE_SCORE": (lambda n: scored(cp1250=n), {0.029: ASKS, 0.031: 2}),
    "SAMPLE": (lambda n: outcome("Note\n" * n + "Ash;2400\nElm;3300"), {199: 2, 200: REFUSES}),
    "SEARCHED": (
        lambda n: (
            read_populations("Name,People\n" + "Fen,\n" * n + "Ash,2400\nElm,3300").populations.name
        ),
        {39: "People", 40: "Column 2"},
    ),
}


def test_every_threshold_is_here():
    assert CASES.keys() == {name for name in vars(thresholds) if name.isupper()}


@pytest.mark.parametrize("name", CASES)
def test_either_side(name):
    case, right = CASES[name]
    assert {value: case(value) for value in right} == right
