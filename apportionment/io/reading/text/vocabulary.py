"""Words that say what a column or a row holds. They support what structure and sums suggest."""

import re

from apportionment.io.reading.thresholds import SENTENCE_WORDS

_UNSPACED = "\u2e80-\ud7af"  # Chinese, Japanese and Korean join their words
_HUMP = re.compile("(?<=[a-z])(?=[A-Z])")  # as in TotalVotes


def _any_of(words: str) -> re.Pattern[str]:
    """Whole words in any case. An underscore, a digit or the V of TotalVotes also parts words."""
    letter = rf"(?-i:[^\W\d_²{_UNSPACED}])"  # folding the case of that range is slow to compile
    hump = f"(?-i:{_HUMP.pattern})"
    either = "|".join(words.split())
    return re.compile(
        rf"(?:(?<!{letter})|{hump})(?:{either})(?:(?!{letter})|{hump})", re.IGNORECASE
    )


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())


def words_of(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", text.casefold())


# Of columns.

_VOTES = (
    r"[^\W_]*votes? voters ballots \w*stimmen votos vots voti voix stemmen stemmer röster äänet "
    r"votaci[oó]n votação ääniä głosy głosów hlasy hlasů szavazat\w* голос\w* 得票\w* 득표\w*"
)
VOTES = _any_of(_VOTES)
POPULATION = _any_of(
    _VOTES + r" pop pob popul(?!a[ir]|ist)\w* popest\w* people(?!['’]s) persons inhabitants "
    r"personas personen personnes pessoas residents enrol+ments? students "
    r"members employees einwohner\w* bevölkerung\w* habitant\w* abitanti población poblacion "
    r"população popolazione residenti inwoners bevolking befolkning folkmängd folketal väkiluku "
    r"bevolkerung ludnosc nepesseg nufus "
    r"ludność mieszkańc\w* obyvatel\w* népesség nüfus\w* penduduk население населения 人\s?口 인구"
)
_PARTY = r"party parties partei\w* parti partis partido partito partij partia puolue 政党 정당"
_PARTY += " parti(?:navn|namn|kode) partija partai erakond stranka партия партія"
PARTY = _any_of(_PARTY + " movement alliance affiliation")
NAME = _any_of(
    _PARTY + r" names? \w+name states? county counties country countries regions? provinces? "
    r"districts? areas? geo geography place city town territory list school department entity "
    r"constituency land bundesland staat kanton pays état nom libellé estado país nombre nome "
    r"naam navn namn nazwa název"
)
CODE = _any_of(
    r"\w*codes? cod código codice kod \w*kode abbr\w* \w*fips id geoid iso zip postal usps コード "
    r"(?:district|constituency|precinct|ward|county|contest)\s?number"
)
NOT_POPULATION = _any_of(
    r"change percent\w* pct perc share density rank per(?!\s\d\d?[.]) average growth rate ratio "
    r"seats? representatives reps mandat\w* \w*sitze sièges escaños seggi zetels quota year date "
    r"jahr année año no nr num index km kms sq hectares? areal swing prozent anteil\w* pourcentage "
    r"porcentaje latitude longitude lat lon lng"
)
# Of those two kinds of word, the ones that a party's name may have too. "No. of" is not one.
_ALSO_IN_NAMES = _any_of(r"code id iso nr no(?!\.?\sof\b) change growth per")
PERIOD = _any_of(r"year date time period census election jahr année año anno ano år rok vuosi 年")
BREAKDOWN = _any_of(
    r"sex sexe sexo gender age ages agegrp alter alters\w* âge edad età ålder alder kön kjønn køn "
    r"kelamin płeć pohlaví sukupuoli cinsiyet пол "
    r"geschlecht geslacht leeftijd citizenship nationality marital ethnicity race "
    r"性別 年齢 성별 연령"
)
SEX = _any_of(
    "males? females? men women männer frauen hommes femmes hombres mujeres homens mulheres maschi "
    "femmine mannen vrouwen mężczyźni kobiety muži ženy мужчины женщины 男性? 女性? 남자 여자"
)
_CONSTITUENCY = (
    r"districts? constituency constituencies riding ward wahlkreis\w* circonscription "
    r"circunscripci[oó]n circoscrizione collegio distrito círculo kieskring valkrets valgkreds "
    r"valgdistrikt vaalipiiri kjördæmi okręg\w* 選挙区 선거구"
)
CONSTITUENCY = _any_of(_CONSTITUENCY)
# What English headings call a table's rows.
ROW_NOUNS = word_set(
    """affiliate agency area association borough branch building campus candidate canton caucus
    center centre chapter church city class clinic club college committee commune community company
    congregation constituency council country county course delegation department diocese district
    division dorm dormitory electorate faction faculty federation floor governorate grade group
    guild hall hospital island league library line list locality location lodge municipality nation
    neighborhood neighbourhood oblast office organisation organization parish party place plant
    precinct prefecture presbytery program programme project province region republic riding route
    school section sector settlement shift shop site society state station store subject suburb
    synod team territory town township tribe troop union unit university village ward zone"""
)
DISTRICT = _any_of(
    _CONSTITUENCY
    + r" electorate division states? county region[es]? provinces? provincia municipality town "
    r"city area place canton kanton gemeinde bezirk kreis land bundesland gebiet commune kraj "
    r"fylke\w*"
)
LIST = _any_of(_PARTY + r" lists? listen? lista lijst candidatura flokkur komitet")
CONTEST = _any_of("office contest race ^election$")
CANDIDATE = _any_of(r"candidat\w* kandida\w* bewerber\w*")
_SEATS = (
    r"seats? magnitude mandat\w* mandát\w* \w*sitze sièges escaños diputados deputados deputies "
    r"seggi zetels mps representatives \w*sæti paikat 定数 議席"
)
NAMED_SEATS = _any_of(_SEATS)
SEATS = _any_of(_SEATS + " size members")  # in a table that is known to be an election
HELD_SEATS = _any_of(
    _SEATS + r" delegates? delegierte\w* délégués delegados reps councill?ors senators meps "
    r"mep trustees"
)
_EARLIER = r"previous\w* prev prior former old before vorher\w* vorperiode anterior\w*"
EARLIER = _any_of(_EARLIER)
# Of seats, the current ones are the previous ones.
PREVIOUS = _any_of(
    _EARLIER + r" last(?:\s(?:year|time|term))? current\w* now present existing outgoing held "
    r"bisher\w* actuel\w* sortants"
)
# Beside a word for seats, these make it some other figure.
NOT_HELD = _any_of(
    r"change diff\w* gain\w* loss\w* lost net per min\w* max\w* base quota average contested"
)
NEW = re.compile(r"\(?new\)?", re.IGNORECASE)  # in place of a row's previous seats
SHARE = re.compile(
    "%|" + _any_of(r"percent\w* pct perc share prozent anteil\w* pourcentage porcentaje").pattern,
    re.IGNORECASE,
)

_UNIT = re.compile(r"000|thous|mill|tausend|tsd|mio|mln|\bmi?l?\b|\bk\b", re.IGNORECASE)
_SHORT_UNITS = word_set("hab inh ab Einw pers чел fő jiwa 人 名 票 명 표")

# Of rows.

OTHERS = _any_of(
    r"(?:all\s)?others?(?:[\s_](?:parties|lists|votes|candidates))? sonstige übrige andere autres "
    r"divers otros altri overige övriga andre"
)
BLANK = _any_of(
    r"(?:(?:votos|votes|schede|bulletins)\s)?(?:e[nm]\s)?"
    r"(?:blanks?|blancs|blancos?|brancos?|bianche|blanke|blanka|leere)"
    r"(?:\s(?:votes|ballots|stimmen|stemmen|stemmer|röster))?"
)
ELECTORATE = _any_of(
    r"electorate electors (?:registered|eligible)(?:\s(?:voters|electors))? wahlberechtigte "
    r"inscrits inscritos censo(?:\selectoral)? electores elettori kiesgerechtigden"
)
LEVELLING = _any_of(r"level+ing utjevning\w* utjamning\w*")
# Of the signs for no figure, those that cannot mean that a party did not stand.
UNKNOWN = re.compile(r"[?#]|unknown|not available", re.IGNORECASE)
INDEPENDENT = _any_of(r"ind indep\w* indép\w* indip\w* parteilos\w* einzel\w* write 無所属 무소속")
_STATISTIC = re.compile(
    r"(?:average|avg\.?|mean|median|minimum|maximum|(?:standard )?divisor|durchschnitt|mittelwert|"
    r"moyenne|promedio|gemiddelde)(?: (?:population|size|votes|enrol+ment|per \w+))*:?",
    re.IGNORECASE,
)
# A line that gives the house size has one number, one of the first words, and others only of these.
_HOUSE_SIZE = _any_of(
    _SEATS + r" delegates (?:house|council|board|assembly)\ssize size\sof "
    r"[^\W\d]+s\s(?:available|to\s(?:be\s)?(?:share|allocate|apportion|distribute|assign)\w*)"
)
_AROUND_HOUSE_SIZE = word_set(
    "the a total number no of in all there are is with for available to be share fill allocate "
    "allocated apportion apportioned distribute house council board assembly parliament"
)

_TOTAL = word_set(
    "tot total totals subtotal subtotals totale totaal totalt totali totales totaux "
    "summe summa gesamt insgesamt zusammen gesamtsumme ogółem celkem összesen "
    "yhteensä kokku toplam jumlah ukupno skupaj итого всего усього общо σύνολο 合計 "
    "合计 总计 總計 総数 計 합계 계"
)
_TOTAL_ENDINGS = ("計", "计", "소계", "합계", "총계")  # joined to a name
# These mean a total too, but are also the names of places and parties.
_TOTAL_OR_NAME = word_set("sum suma somme ensemble razem spolu all alle both")
# Beside one of those, these add nothing to it.
_FILLER = word_set(
    "persons people ages sexes "
    "sub grand overall general général national apportionment resident population "
    "valid votes cast united state states country countries parties counties "
    "regions areas u s us usa of the"
)
_WHOLE = word_set(
    "world nation national nationwide nacional nazionale overall whole statewide eu "
    "eurozone monde welt mundo bund bundesgebiet riket hele hela koko 全国 全國 전국"
)
_UNIONS = (["united", "states"], ["u", "s"], ["us"], ["usa"], ["european", "union"])
_GROUP = word_set(
    "world income region regions countries states area areas union oecd eu developed "
    "developing africa asia europe america americas oceania caribbean pacific dividend "
    "members total melanesia polynesia unia unie unión unione união"
)
# Rows of an election's return that are no party, and the words that go with them.
_TURNOUT = word_set(
    "invalid blank blanks spoilt spoiled rejected informal void null nulls valid "
    "registered electorate electors eligible turnout abstentions abstention "
    "abstained undervotes overvotes cast majority ungültige ungültig gültige gültig "
    "wahlberechtigte wähler wählende wahlbeteiligung leere abgegebene inscrits "
    "votants exprimés blancs nuls nulos blanco blancos brancos válidos validos "
    "abstenção astenuti nichtwähler "
    "abstención abstenciones censo votantes electores emitidos elettori votanti "
    "bianche nulle valide validi ongeldig ongeldige geldige kiesgerechtigden "
    "opkomst blanke blanka ogiltiga ugyldige nieważne ważne voters ballots under "
    "over uprawnieni frekwencja äänioikeutetut hylätyt seçmen geçersiz geçerli "
    "röstberättigade stemmeberettigede stemmeberettigete forkastede"
)
_STATIONS = _any_of(r"(?:polling\s)?stations precincts mesas sandık sezioni")  # also places' names
_TURNOUT_FILLER = _TOTAL | word_set(
    "votes vote ballot papers first second and or of the number no other stimmen stimmzettel "
    "erststimmen zweitstimmen votos voti schede stemmen stemmer röster bulletins "
    "głosy oy oylar suffrages en em y e et ou non electoral"
)
_VOTES_OF_ALL = _TOTAL | word_set("votes party list number of the electoral")
# No party's name is likely to open with one of these.
_TURNOUT_OPENING = word_set(
    "votes votos voti electors electores eleitores électeurs elettori electorate registered "
    "inscrits inscritos wahlberechtigte votantes votants"
)
_PART = re.compile(r"\W*(?:of which|darunter|davon|dont|di cui|waarvan|w tym|в том числе)\b", re.I)
_WEAKER_ROLES = {"subtotal": _TOTAL, "sum": _TOTAL_OR_NAME, "whole": _WHOLE}
_SIGNS = _TOTAL | _TOTAL_OR_NAME | _WHOLE | _TURNOUT | _TURNOUT_OPENING

# No name of several words ends in one of these.
_UNFINISHED = word_set("at on in to by of is are was were now about")
_NOTE_WORDS = (
    r"(?:foot)?notes?\b|sources?\b|quelle|fuente|fonte|generated|exported|printed|last update|"
    r"end of|data (?:from|as|ex)|as of|page \d|https?:"
)
NOTE = re.compile(r"[*†‡#©(\[¹²³⁴]|\d{1,2}[.)/]?\s+\w+\s\w|" + _NOTE_WORDS, re.IGNORECASE)
# Lines that end in a number, though they are no row of a list.
CAPTION = re.compile(
    r"(?:table|problem|exercise|question|chapter|example|homework) [\d.]+$|(?:tel|phone|fax)\b|"
    rf"(?:{_NOTE_WORDS}).*\d{{4}}$",
    re.IGNORECASE,
)


def house_size_in(line: str) -> int | None:
    """The number in a line such as "50 seats" or "Seats, 50"."""
    rest, count = _HOUSE_SIZE.subn(" ", line)
    numbers = re.findall(r"\d+(?:[.,]\d+)*", rest) if count else []
    if len(numbers) != 1 or not _AROUND_HOUSE_SIZE.issuperset(words_of(rest)):
        return None
    return (
        int(numbers[0].replace(",", ""))
        if re.fullmatch(r"[0-9]{1,3},?[0-9]{3}|[0-9]{1,3}", numbers[0])
        else None
    )


def role_of(name: str) -> str:
    """What a row's name suggests that it is.

    "total" for Total or Grand total; "subtotal" for North total; "sum" for Somme, which is also
    a name; "whole" for World; "turnout" for Invalid votes; "part" for "of which"; "statistic" for
    Average; otherwise "".
    """
    name = _HUMP.sub(" ", name)
    words = words_of(name)
    if words[:2] in _UNIONS or words[:1] in _UNIONS:
        return "whole" if _TOTAL.isdisjoint(words) else "total"
    if _PART.match(name):
        return "part"
    if _SIGNS.isdisjoint(words):
        if name.endswith(_TOTAL_ENDINGS):
            return "subtotal"
        return "statistic" if _STATISTIC.fullmatch(name) else ""
    plain = words_of(re.sub(r"\(.*\)", "", name))
    rest = set(plain) - _TOTAL - _TOTAL_OR_NAME
    if rest <= _FILLER and (_TOTAL.intersection(plain) or plain[:1] == ["all"]):
        return "total"
    if _is_turnout(name, plain):
        return "turnout"
    roles = (role for role, signs in _WEAKER_ROLES.items() if signs.intersection(words))
    return "" if PARTY.search(name) else next(roles, "")


def _is_turnout(name: str, words: list[str]) -> bool:
    others = set(words) - _TURNOUT - _TURNOUT_FILLER
    if "votes" in words and _VOTES_OF_ALL.issuperset(words):
        return True
    opens = not _TURNOUT_OPENING.isdisjoint(words[:1]) and len(words) <= SENTENCE_WORDS
    return bool(_TURNOUT.intersection(words) and not others) or (opens and not PARTY.search(name))


def role_of_title(title: str) -> str:
    """`role_of` for a column that may be a party's. "Population" or "ValidVotes" is "turnout"."""
    parted = _HUMP.sub(" ", title)
    words = [word for word in words_of(parted) if word not in _FILLER and not SEX.fullmatch(word)]
    counts_people = bool(words) and all(map(POPULATION.fullmatch, words))
    counts_people |= "population" in words_of(parted)
    people = counts_people and not PARTY.search(title) and not title.isupper()
    return role_of(parted) or ("turnout" if people or _STATIONS.fullmatch(title) else "")


def is_a_class_of_people(title: str) -> bool:
    """Whether a title is like Women, Male voters or Age 18-29. Women's Equality is not."""
    rest = BREAKDOWN.sub(" ", SEX.sub(" ", title))
    return rest != title and (not words_of(rest) or role_of_title(rest) != "")


def could_be_a_name(title: str) -> bool:
    """Whether a column may be a place's or a party's, and is no total, turnout or class."""
    is_other = role_of_title(title) in ("total", "turnout", "part") or is_a_class_of_people(title)
    return not is_other


def without_votes(titles: dict[int, str]) -> dict[int, str]:
    """The names Oak and Elm, from the titles "votes_Oak" and "votes_Elm"."""
    bare = {c: VOTES.sub("", title).strip(" _:.-") for c, title in titles.items()}
    bare = {c: name for c, name in bare.items() if name and not role_of_title(name)}
    changed = sum(name != titles[column] for column, name in bare.items())
    return titles | bare if changed > max(len(bare) / 2, 1) else titles


def could_name_a_party(title: str) -> bool:
    """Whether a title with a word for a code or a change is like ID, No Labels or Change UK."""
    rest = LIST.sub(" ", _ALSO_IN_NAMES.sub(" ", title))
    return not any(each.search(rest) for each in (NOT_POPULATION, CODE, NAME, DISTRICT))


def mentions_a_class(title: str) -> bool:
    return bool(SEX.search(title) or BREAKDOWN.search(title))


def says_total(text: str) -> bool:
    return role_of(text) in ("total", "subtotal", "sum")


def names_the_whole(name: str) -> bool:
    """Whether a name is like World or Whole province. National Capital Region is not."""
    words = words_of(re.sub(r"\(.*\)", "", name))
    return bool(_WHOLE.intersection(words)) and (
        words[0] == "whole" or {*words} <= _WHOLE | _FILLER
    )


def names_a_group(name: str) -> bool:
    """Whether a name among countries is that of a continent, a bloc or a class."""
    return not _GROUP.isdisjoint(words_of(name))


def has_a_unit(title: str) -> bool:
    """Whether a title speaks of thousands, millions or percentages."""
    return bool(SHARE.search(title) or _UNIT.search(title))


def counts_people(unit: str) -> bool:
    """Whether a word after a number says that it is of people or votes."""
    return bool(POPULATION.fullmatch(unit)) or unit.rstrip(".") in _SHORT_UNITS


def has_other_words(title: str) -> bool:
    """Whether a title says more than that it counts people or votes, in two words at least."""
    return len(set(words_of(POPULATION.sub(" ", title))) - _FILLER - _TOTAL) > 1


def is_sentence(text: str) -> bool:
    """Whether a text has many words, or ends as "The council met at 7" does."""
    words = words_of(text)
    return len(words) > SENTENCE_WORDS or (len(words) > 2 and words[-1] in _UNFINISHED)


def is_a_counter(title: str) -> bool:
    """Whether a title could stand over the numbers 1, 2, 3."""
    signs = CODE, NOT_POPULATION, CONSTITUENCY
    return not words_of(title) or any(each.search(title) for each in signs)


def is_heading(cell: str) -> bool:
    return bool(POPULATION.search(cell) or NAME.fullmatch(cell) or NOT_POPULATION.search(cell))


def kind_of(name_title: object, size_title: object) -> str:
    """What a table's rows are, going by its two headings."""
    titles = f"{name_title} {size_title}"
    if PARTY.search(titles) or VOTES.search(re.sub("(?i)voters|ballots", "", titles)):
        return "parties"
    for one, many in (("county", "counties"), ("country", "countries")):
        if _any_of(one).search(titles):
            return many
    return "states"
