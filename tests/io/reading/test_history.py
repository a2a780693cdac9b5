import pytest

from apportionment import Question
from apportionment.io.reading.history import history_of
from apportionment.io.reading.options import Options
from apportionment.io.reading.reader import Reader
from apportionment.io.reading.text.periods import date_of


def history(text):
    """After the likeliest answers, with -1 for no figure."""
    reader, given = Reader(text.encode()), {}
    while True:
        try:
            reading, options = reader.read(given), Options.of(given)
            found = history_of(reading, reader.layout(options), options)
            return None if found is None else list(found.fillna(-1).to_dict("list").items())
        except Question as question:
            given |= question.choices[0].options


@pytest.mark.parametrize(
    "text",
    [
        "Town,2020,2010\nAsh,5100,4000\nElm,7300,:\nFir,900,0\nTotal,13300,4000",
        "Town,Pop 2010,Births 2015,Pop 2020\nAsh,4000,31,5100\nElm,,52,7300\nFir,0,7,900",
        "Town,Year,Population\nAsh,2020,5100\nElm,2020,7300\nFir,2020,900\nFir,2010,0\n"
        "Ash,2010,4000\nYew,2010,77",
        "County,State,Year,Population\nLee,AL,2020,5100\nLee,GA,2020,7300\nOrr,GA,2020,900\n"
        "Orr,GA,2010,0\nLee,GA,2010,..\nLee,AL,2010,4000",
        "Town,Sex,Year,Population\n"
        + "".join(
            f"{town},{sex},{year},{size}\n"
            for year, sizes in ((2010, (2000, "", 0)), (2020, (2550, 3650, 450)))
            for town, size in zip(("Ash", "Elm", "Fir"), sizes, strict=True)
            for sex in ("Men", "Women")
        ),
        "County,State,Sex,Year,Population\n"
        + "".join(
            f"{county},{sex},{year},{size and size + more}\n"
            for year, sizes in ((2010, (2000, "", 0)), (2020, (2550, 3650, 450)))
            for county, size in zip(("Lee,AL", "Lee,GA", "Orr,GA"), sizes, strict=True)
            for sex, more in (("Men", -7), ("Women", 7))
        ),
        "Year,Ash,Elm,Fir\n2010,4000,,0\n2020,5100,7300,900",
    ],
)
def test_every_shape_gives_the_same_history(text):
    assert history(text) == [(2010, [4000, -1, 0]), (2020, [5100, 7300, 900])]


def test_one_period_is_no_history():
    assert history("Town,Population 2020,Births 2019\nAsh,5100,31\nElm,7300,52") is None


@pytest.mark.parametrize(
    ("text", "date"),
    [
        ("2020", 2020),
        ("Q3 2020", 2020.5),
        ("2020K4", 2020.75),
        ("7/1/2019 estimate", 2019.5),
        ("1.4.2020", 2020.25),
        ("2020-07-01", 2020.5),
        ("April 2020", 2020.25),
        ("2020-21", 2020),
        ("31/12/2020", 2021),
    ],
)
def test_dates(text, date):
    assert date_of(text) == pytest.approx(date, abs=0.002)
