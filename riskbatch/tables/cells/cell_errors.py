"""What a spreadsheet leaves in a cell whose formula failed, in any language."""

import re

# These say that there is no value, which a vendor also says of a holiday.
_NOT_AVAILABLE = re.compile(
    r"#n/a.*|#(?:na|nv|n/d!?|n/b|н/д|i/t|δ/υ|null!|saknas!|puuttuu!|yok|hiányzik|není_k_dispozici)",
    re.IGNORECASE,
)
# A row of hashes is a number too wide for its column; Err:502 is LibreOffice's.
_ERROR = re.compile(r"#[^\s#]{2,24}\s?[!?]|#{3,}|#GETTING_DATA|#Error|(?:Err|Fehler) ?:\d{3}")


def is_not_available(text: str) -> bool:
    return _NOT_AVAILABLE.fullmatch(text) is not None


def is_broken(text: str) -> bool:
    """`#NAME?`, `#REF!`, `#WERT!` and the like: a value was meant to be here."""
    return _ERROR.fullmatch(text) is not None and not is_not_available(text)


def is_error(text: str) -> bool:
    return is_broken(text) or is_not_available(text)
