"""Lists as a student or a clerk types them."""

import random

import pytest

from apportionment import ApportionmentError, Question, read_populations
from tests.io.reading.answering import first_table, question_of, readings

WORDS = [
    "Algebra",
    "Poetry",
    "New Bern",
    "St. Ives",
    "Art & Craft",
    "Zürich",
    "Côte-d'Or",
    "Ward 5B",
]
NAMES = {
    "words": lambda rng, count: rng.sample(WORDS, count),
    "numbered": lambda rng, count: [f"District {n + 1}" for n in range(count)],
    "numbers": lambda rng, count: [str(n + 1) for n in range(count)],
    "some with digits": lambda rng, count: [
        f"{word} {rng.randint(1, 12)}" if at % 2 and word[-1] != "B" else word
        for at, word in enumerate(rng.sample(WORDS, count))
    ],
}
SEPARATORS = [" ", "   ", "\t", ",", ", ", ";", "; ", ": ", " = ", " - ", " – ", " | "]
THOUSANDS = ["", ",", ".", " ", "\u00a0", "'"]


def typed(rng, naming, separator, thousands):
    count, digits = rng.randint(4, 8), rng.choice([4, 5, 5, 6, 7])
    sizes = [rng.randint(10 ** (digits - 1), 4 * 10 ** (digits - 1)) for _ in range(count)]
    right = dict(zip(NAMES[naming](rng, count), sizes, strict=True))
    ending = rng.choice(["", "", ";", ","]) * (
        separator.strip() not in ("", "|") or separator == " "
    )
    lines = [name + separator + f"{size:,}".replace(",", thousands) for name, size in right.items()]
    return "\n".join(line + ending for line in lines), right


@pytest.mark.parametrize("thousands", THOUSANDS)
@pytest.mark.parametrize("separator", SEPARATORS)
def test_a_list_is_read_right_or_its_first_answer_is(separator, thousands):
    # "Art 2 235 746" is a true doubt, and is taken as millions.
    for naming in NAMES.keys() - ({"some with digits"} if separator == thousands == " " else set()):
        for seed in range(4):
            text, right = typed(random.Random(seed), naming, separator, thousands)
            assert first_table(text).to_dict() == right, text


@pytest.mark.parametrize(
    ("text", "right"),
    [
        ("District 1 27,500\nDistrict 2 31,200", {"District 1": 27_500, "District 2": 31_200}),
        ("1 27,500\n2 31,200", {"1": 27_500, "2": 31_200}),
        ("27,500\n31,200", {"Row 1": 27_500, "Row 2": 31_200}),
        ("27,500;\n31,200;", {"Row 1": 27_500, "Row 2": 31_200}),
        ("A, 27,500\nB, 31,200", {"A": 27_500, "B": 31_200}),
        ("Algebra 2 1,410\nPoetry 2,275", {"Algebra 2": 1_410, "Poetry": 2_275}),
        ("Algebra 2 410\nPoetry 2275", {"Algebra 2": 410, "Poetry": 2_275}),
        ("Algebra 2,410\nPoetry,275", {"Algebra 2": 410, "Poetry": 275}),
        (
            "District 1 410\nDistrict 2 275\nCoast 300",
            {"District 1": 410, "District 2": 275, "Coast": 300},
        ),
        ("Class of 2020 410\nClass of 2021 275", {"Class of 2020": 410, "Class of 2021": 275}),
        ("Ohio 11 808 848\nWyoming 577 719", {"Ohio": 11_808_848, "Wyoming": 577_719}),
        ("State,Population\nA,5,030,053\nB,736,081", {"A": 5_030_053, "B": 736_081}),
        ("A,5,030,053\nB,736,081", {"A": 5_030_053, "B": 736_081}),
        (
            "Washington, DC, 689,545\nOhio, 11,808,848",
            {"Washington, DC": 689_545, "Ohio": 11_808_848},
        ),
        ("Census 2020\nA: 1,410\nB (275)\nC 150.", {"A": 1_410, "B": 275, "C": 150}),
        ("Problem 3\n- Art 1,410 students\n- Law 275 students", {"Art": 1_410, "Law": 275}),
        (
            "Ash 1.2 million\nBirch 850,000\nCedar 27.5k",
            {"Ash": 1_200_000, "Birch": 850_000, "Cedar": 27_500},
        ),
        (
            "Ash 41,000 (2020)\nBirch ~27,500 (est.)\nCedar: 9,300 (12.0%)",
            {"Ash": 41_000, "Birch": 27_500, "Cedar": 9_300},
        ),
        ("Ward 1 (410)\nWard 2 (2020)", {"Ward 1": 410, "Ward 2": 2_020}),
        ("Ash-41,000\nBirch-27,500", {"Ash": 41_000, "Birch": 27_500}),
        ("A-1,500\nA-2,700", {"A-1": 500, "A-2": 700}),
        ("Chapter 14\n41,250 Ash\n27,500 Birch", {"Ash": 41_250, "Birch": 27_500}),
        ("Ward 1 4 100\nWard 2 930", {"Ward 1": 4_100, "Ward 2": 930}),
        ("Praha 1 29 000\nPraha 10 110 400", {"Praha 1": 29_000, "Praha 10": 110_400}),
        (
            "Ward 1,500\nWard 2,700\nPrecinct 1,300",
            {"Ward 1": 500, "Ward 2": 700, "Precinct 1": 300},
        ),
        (
            "Lee 167 882\nLee 114 394\nOrr 675 647",
            {"Lee (row 1)": 167_882, "Lee (row 2)": 114_394, "Orr": 675_647},
        ),
        ("Populations: 41000, 27500, 930", {"Row 1": 41_000, "Row 2": 27_500, "Row 3": 930}),
        ("Art 1,410, Law 2,275, Ward 3 150", {"Art": 1_410, "Law": 2_275, "Ward 3": 150}),
    ],
)
def test_no_question_is_needed(text, right):
    assert read_populations(text.encode()).populations.to_dict() == right


@pytest.mark.parametrize(
    ("text", "sums"),
    [
        ("Algebra 2 410\nPoetry 275\nArt 300", [985, 2_985]),
        ("Ash 1 410\nBirch 875\nCedar 2 300", [4_585, 1_585]),
        ("Area 51 127 500\nPoetry 22 275", [149_775, 51_149_775]),
        ("1,500\n2,700", [4_200, 1_200]),
        ("Ash 2,41\nBirch 3,27", [5.68, 68]),
        ("A 27.500\nB 31.200", [58_700, 58.7]),
        ("Algebra 2 410, Poetry 275", [685, 2_685]),
        ("Math 101 350\nArt 275", [625, 101_625]),
    ],
)
def test_a_true_doubt_is_asked_about(text, sums):
    tables = [read_populations(text, **choice.options) for choice in question_of(text).choices]
    assert [table.populations.sum() for table in tables] == pytest.approx(sums)


def test_columns_without_a_header_stay_within_reach():
    text = "A,410,420\nB,275,280"
    whole, columns = question_of(text).choices
    assert read_populations(text, **whole.options).populations.tolist() == [410_420, 275_280]
    assert first_table(text, **columns.options).tolist() == [420, 280]
    # Release 0.2.0 gave this answer, and did not ask about the commas.
    assert read_populations(text, population_column="Column 2").populations.tolist() == [410, 275]
    assert read_populations("27,500\n31,200", population_column=2).populations.tolist() == [
        500,
        200,
    ]


def test_columns_set_apart_by_a_comma_and_a_space():
    text = "Town, 2010, 2020\nAsh, 27,500, 28,100\nElm, 931, 1,200"
    assert first_table(text).to_dict() == {"Ash": 28_100, "Elm": 1_200}


@pytest.mark.parametrize(
    "text",
    [
        "Art 410\nLaw 275\n50 seats",
        "Art 1,410\nLaw 275\n\nThere are 50 delegates to share.",
        "Seats: 50\nArt 410\nLaw 275",
        "Name,Population\nArt,410\nLaw,275\nSeats,50",
        "Art\t410\nLaw\t275\nTotal seats\t50",
        "Art 410, Law 275, 50 seats",
        "50 seats: Art 410, Law 275",
        "Name,Population\nArt,410\nLaw,275\nNumber of representatives,50",
        "Council size: 50\nArt 410\nLaw 275",
        "Art 410\nLaw 275\nh = 50",
        "M = 50\nArt = 410\nLaw = 275",
        "Art 410, Law 275, M=50",
        "District,Seats,Art,Law\nNorth,50,410,275",
    ],
)
def test_a_line_of_seats_is_the_house_size(text):
    table = read_populations(text)
    assert (list(table.populations.index), table.house_size) == (["Art", "Law"], 50)


@pytest.mark.parametrize("between", ["\n", ", "])
def test_a_state_named_by_a_letter_is_not(between):
    table = read_populations(between.join(["F = 410", "G = 275", "H = 90", "h = 12"]))
    assert (table.populations.to_dict(), table.house_size) == ({"F": 410, "G": 275, "H": 90}, 12)
    assert list(read_populations(between.join(["M=410", "P=275"])).populations.index) == ["M", "P"]


def test_other_lines_are_not():
    assert read_populations("Window seats 410\nAisle seats 275").house_size is None
    table = read_populations("Art,1200\nLaw,1800\nMedia,700\nAverage,1500")
    assert (list(table.populations.index), table.house_size) == (["Art", "Law", "Media"], None)


@pytest.mark.parametrize(
    "text",
    [
        "Dear Ms Ash,\n\nThank you for your letter about our own chapter, number 12\n\nYours",
        "Dear Sam,\nThe meeting is in room 4.\nPlease bring 3 copies.\nRegards, Ann",
        "Minutes of 3 May 2021\nThe council met at 7.\nIt adjourned at 9.",
        "Jane Doe\n12 High Street\nSpringfield 62704",
        "Dear clerk,\nPlease see page 12\nand reply by May 5\nThanks",
        "Dear all,\nThe board will meet again in the usual place next week.\nPlease call 555 1234",
        "We have now counted all the members of the branch, and found 412\n"
        "The other branch sent in its own count last week, which was 286\nRegards",
    ],
)
def test_prose_is_refused(text):
    with pytest.raises(ApportionmentError, match="reads as sentences") as refusal:
        read_populations(text)
    assert not isinstance(refusal.value, Question)


def test_a_line_with_words_after_its_figure_is_not_dropped():
    with pytest.raises(ApportionmentError, match="“Ash 41,000 or so” does not end in its figure"):
        read_populations("Ash 41,000 or so\nBirch 27,500\nCedar 9,300")


@pytest.mark.parametrize(
    "text",
    [
        "Ward 1....27,500\nWard 2.....8,300",
        "Ward 1 $27,500\nWard 2 $8,300",
        "Ward 1: €27,500\nWard 2: €8,300",
        "Ward 1 -> 27,500\nWard 2 -> 8,300",
        "Ward 1\n27,500\nWard 2\n8,300",
        "Ward 1 27,500, and\nWard 2 8,300.",
        "Ward 1 27,500 Ward 2 8,300",
        "Chapter,2024\nWard 1,27500\nWard 2,8300",
    ],
)
def test_other_ways_to_write_a_list(text):
    table = read_populations(text.encode())
    assert table.populations.to_dict() == {"Ward 1": 27_500, "Ward 2": 8_300}


@pytest.mark.parametrize(
    ("text", "right"),
    [
        ("Red 4,500 votes (45%)\nBlue 3,500 votes (35%)", {"Red": 4_500, "Blue": 3_500}),
        ("Jos 900,000\nAba 1.1m\nKano 4.1 million", {"Jos": 9e5, "Aba": 1.1e6, "Kano": 4.1e6}),
    ],
)
def test_words_and_shares_after_the_figures(text, right):
    assert read_populations(text).populations.to_dict() == right


@pytest.mark.parametrize("line", ["Buses available: 20", "20 nurses to allocate"])
def test_the_house_size_in_the_lists_own_noun(line):
    table = read_populations(f"Ash: 450\nElm: 1,280\nFir: 960\n{line}")
    assert (len(table.populations), table.house_size) == (3, 20)


@pytest.mark.parametrize("typed", ["34OO", "3,4o0", "12x5"])
def test_a_mistyped_figure_is_pointed_out(typed):
    assert f"has “{typed}”" in question_of(f"Ash 1200\nElm {typed}\nFir 560\nYew 2100").prompt


@pytest.mark.parametrize("form", ["{}\nTeachers: 20", "N = 20\n{}", "3 20\n{}"])
def test_a_small_figure_on_a_line_unlike_the_others_is_asked_about(form):
    source = form.format("Art 410\nLaw 275\nMedia 90")
    assert "written unlike the others" in question_of(source).prompt
    out, kept = readings(source)
    assert (out.to_dict(), kept.sum()) == ({"Art": 410, "Law": 275, "Media": 90}, 795)


def test_a_line_unlike_the_others_counts_if_its_figure_is_like_theirs():
    assert read_populations("Art 410\nLaw 275\nMedia 90\nDrama: 120").populations.sum() == 895


def test_two_lone_numbers_above_a_table_make_no_list():
    rows = [f"{name},{size},A1,A2" for name, size in zip("VWXYZ", range(410, 415), strict=True)]
    table = read_populations("\n".join(["North", "5", "2060", *rows]))
    assert table.populations.to_dict() == {"V": 410, "W": 411, "X": 412, "Y": 413, "Z": 414}


def test_a_name_that_starts_like_the_house_size_stays_as_it_is():
    names = read_populations("Size,Members\nM = 5 ft,410\nTall,275").populations.index
    assert list(names) == ["M = 5 ft", "Tall"]
