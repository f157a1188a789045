"""Countries as people write them: by code, or by name in English."""

import re
from functools import cache, lru_cache

_OTHER_NAMES = {
    "US": "us usa america",
    "GB": "uk britain hm",
    "DE": "deutschland bundesrepublik bund",
    "TR": "turkey turkiye",
    "KR": "korea",
    "CZ": "czech",
    "HK": "hong_kong",
    "CH": "swiss",
}


def words_of(text: str) -> str:
    """In lower case, with `U.S.` as `us`."""
    return " ".join(re.findall(r"[^\W_]+", text.lower().replace(".", "")))


@lru_cache(maxsize=4096)
def country_code(text: str) -> str | None:
    """The two-letter code of a country that `text` is the code or the name of."""
    code, names = text.strip().upper(), _codes_by_name()
    return names.get(words_of(text)) or (
        code if code in names.values() else _long_codes().get(code)
    )


@lru_cache(maxsize=4096)
def country_in(text: str) -> tuple[str | None, str]:
    """The country that a longer text names, and its other words."""
    words, names = f" {words_of(text)} ", _codes_by_name()
    name = max((name for name in names if f" {name} " in words), key=len, default=None)
    return (names[name], words.replace(f" {name} ", " ").strip()) if name else (None, words.strip())


@cache
def _codes_by_name() -> dict[str, str]:
    from babel import Locale

    names = {
        words_of(name): code for code, name in Locale("en").territories.items() if code.isalpha()
    }
    return names | {
        name.replace("_", " "): code for code, own in _OTHER_NAMES.items() for name in own.split()
    }


@cache
def _long_codes() -> dict[str, str]:
    from babel.core import get_global

    aliases = get_global("territory_aliases").items()
    return {long: codes[0] for long, codes in aliases if len(long) == 3 and long.isalpha()}
