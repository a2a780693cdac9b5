"""Words that say what a column or a row holds."""

import re


def _any_of(words: str) -> re.Pattern[str]:
    """Whole words in any case; an underscore or a digit also ends a word."""
    return re.compile(rf"(?<![^\W\d_])(?:{'|'.join(words.split())})(?![^\W\d_])", re.IGNORECASE)


POPULATION = _any_of(
    r"pop popul\w* popest\w* people persons inhabitants residents votes? voters ballots "
    r"enrol+ments? students members employees einwohner\w* bevölkerung\w* \w*stimmen habitant\w* "
    r"abitanti población poblacion população popolazione votos voti voix inwoners stemmen "
    r"ludność население"
)
NAME = _any_of(
    r"names? \w+name states? county counties country countries party parties regions? provinces? "
    r"districts? areas? geo geography place city town territory list school department entity "
    r"land bundesland staat partei kanton pays état parti nom estado país partido nombre nome"
)
CODE = _any_of(r"codes? abbr\w* \w*fips id geoid iso zip postal usps")
NOT_POPULATION = _any_of(
    r"change percent\w* pct share density rank per average growth rate seats? representatives "
    r"reps mandates? mandate sitze quota year date jahr année año no nr num index km sq"
)
PERIOD = _any_of(r"year date time period census election jahr année año anno")
YEAR = re.compile(r"(?:1[6-9]|20)\d\d(?:\.0)?")

_TOTAL = (
    r"(?:sub-?)?totals? totale totaal totalt sum summe suma somme gesamt insgesamt zusammen "
    r"gesamtsumme ensemble razem итого всего 合計 合计 总计"
)
TOTAL = _any_of(_TOTAL)
# A name made only of these words is a total whatever its value.
_TOTAL_FILLER = _any_of(
    _TOTAL + r" all grand overall general général national apportionment resident population "
    r"valid votes cast united states countries parties counties u s us usa of the"
)
# These name a whole, but are a total only when their value says so.
WHOLE = _any_of(r"united\sstates u\.?s\.?a? eu european\sunion world nation\w* all overall")
PARTY = _any_of(r"party partei parti partido movement alliance")

NOTE = re.compile(
    r"[*†‡#©(\[¹²³⁴]|\d{1,2}[.)/]?\s+\w+\s\w|"
    r"(?:foot)?notes?\b|sources?\b|quelle|fuente|generated|exported|printed|last update|end of|"
    r"data (?:from|as|ex)|as of|page \d|https?:",
    re.IGNORECASE,
)


def is_plain_total(name: str) -> bool:
    if not TOTAL.search(name) and not name.lower().startswith("all "):
        return name.lower() == "all"
    return not re.search(r"[^\W\d_]", _TOTAL_FILLER.sub("", re.sub(r"\(.*\)", "", name)))


def is_heading(cell: str) -> bool:
    return bool(POPULATION.search(cell) or NAME.fullmatch(cell) or NOT_POPULATION.search(cell))


def kind_of(name_title: object, size_title: object) -> str:
    """What a table's rows are, going by its two headings."""
    titles = f"{name_title} {size_title}"
    if PARTY.search(titles) or _any_of(r"votes? \w*stimmen votos voti voix").search(titles):
        return "parties"
    for one, many in (("county", "counties"), ("country", "countries")):
        if _any_of(one).search(titles):
            return many
    return "states"
