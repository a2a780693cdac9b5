"""Countries and their regions, as ISO 3166 lists them. Evidence only: it decides no row alone."""

import gettext
import re
from functools import cache

_LANGUAGES = (
    "ar cs da de el es fi fr hu id it ja ko nb_NO nl pl pt pt_BR ro ru sv tr uk zh_CN zh_TW"
)
# What offices list among countries, though ISO 3166 does not, or not so.
_OTHER_CODES = "XK XKX XKS KOS OWID_KOS UK EL CHI JG"
_OTHER_NAMES = (
    "kosovo, channel islands, uk, usa, us, u.s., great britain, england, scotland, wales, russia, "
    "turkey, south korea, north korea, korea, ivory coast, cape verde, swaziland, macedonia, "
    "brunei, micronesia, palestine, west bank and gaza, россия"
)


@cache
def country_codes() -> frozenset[str]:
    import pycountry

    listed = [*pycountry.countries, *pycountry.historic_countries]
    codes = {code for each in listed for code in (each.alpha_2, each.alpha_3)}
    return frozenset(codes.union(_OTHER_CODES.split()))


@cache
def _country_names() -> frozenset[str]:
    import pycountry

    english = {
        getattr(each, field, "")
        for each in pycountry.countries
        for field in ("name", "official_name", "common_name")
    } - {""}
    names = set(english)
    for language in _LANGUAGES.split():
        words = gettext.translation("iso3166-1", pycountry.LOCALES_DIR, [language], fallback=True)
        names |= set(map(words.gettext, english))
    return frozenset(map(_head, names.union(_OTHER_NAMES.split(", "))))


def _head(name: str) -> str:
    return re.split(r"[,(]", name)[0].strip().casefold()


def is_country(name: str) -> bool:
    """Whether this is a country in any of 26 languages, up to a comma or a bracket."""
    return _head(name) in _country_names()


def country_of(name: str) -> str:
    """The code of the country with this English name, or "" if there is none."""
    return _codes_by_name().get(_head(name), "")


def countries_with_region(name: str) -> set[str]:
    """The codes of the countries that have a state or province of this name."""
    return _regions().get(_head(name), set())


@cache
def _codes_by_name() -> dict[str, str]:
    import pycountry

    codes = {
        _head(getattr(each, field, "")): each.alpha_2
        for each in pycountry.countries
        for field in ("name", "official_name", "common_name")
    }
    return codes | {"": "", "uk": "GB", "us": "US", "usa": "US", "russia": "RU"}


@cache
def _regions() -> dict[str, set[str]]:
    import pycountry

    found: dict[str, set[str]] = {}
    for each in pycountry.subdivisions:
        if each.parent_code is None and not country_of(each.name.removesuffix(" SAR")):
            found.setdefault(_head(each.name.partition(" [")[0]), set()).add(each.country_code)
    return found


@cache
def accented_words() -> frozenset[str]:
    """The words of places' names that have a letter beyond ASCII."""
    import pycountry

    names = " ".join(
        [*(each.name.casefold() for each in pycountry.subdivisions), *_country_names()]
    )
    return frozenset(word for word in re.findall(r"[^\W\d]{4,}", names) if not word.isascii())
