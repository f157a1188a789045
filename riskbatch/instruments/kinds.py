"""The kinds of instrument, as a table, and terms from the keys that a user writes."""

import re
from collections.abc import Mapping
from typing import Annotated, Literal, get_args, get_origin

from pydantic import BeforeValidator, RootModel, SerializeAsAny

from riskbatch.instruments.cash import Cash
from riskbatch.instruments.future import Future
from riskbatch.instruments.options.option import Option
from riskbatch.instruments.options.rolling_option import RollingOption
from riskbatch.instruments.rates.bond import Bond
from riskbatch.instruments.rates.floater import Floater
from riskbatch.instruments.rates.fx_forward import FxForward
from riskbatch.instruments.rates.swap import Swap
from riskbatch.instruments.share import Share
from riskbatch.instruments.terms import Terms
from riskbatch.market.listing import OWN_LABEL
from riskbatch.validation import UnknownKeyError, validated
from riskbatch.words import suggestion

KINDS: dict[str, type[Terms]] = {
    "share": Share,
    "future": Future,
    "option": Option,
    "rolling-option": RollingOption,
    "cash": Cash,
    "bond": Bond,
    "floater": Floater,
    "swap": Swap,
    "fx-forward": FxForward,
}
# Bonds that we don't price, by the words that give them away.
_UNPRICED = {
    "callable": "callable|call date|call price|next call",
    "puttable": "putt?able|put date",
    "inflation-linked": "inflation|index linked|index ratio|tips|tii|linker|cpi",
    "mortgage-backed": "mortgage backed|[cr]?mbs|cmo|abs|asset backed",
    "convertible": "convertible",
    "amortising": "amorti[sz]ing|sinking fund|sinkable",
    "perpetual": "perpetual|perp",
}
# Any kind has always taken these, and a table may fill them in down a whole column.
_HARMLESS = ("rate", "dividend_yield", "volatility_unit")


def every_key() -> dict[str, set[object]]:
    """Each key of any kind, with the types that it takes."""
    keys: dict[str, set[object]] = {}
    for kind in KINDS.values():
        for key, field in kind.model_fields.items():
            keys.setdefault(key, set()).update(_types_in(field.annotation))
    return keys


def _types_in(annotation: object) -> set[object]:
    origin, parts = get_origin(annotation), get_args(annotation)
    if origin is Literal:
        return {Literal}
    return {one for part in parts for one in _types_in(part)} if origin else {annotation}


def _of_its_kind(given: object) -> object:
    if not isinstance(given, Mapping):
        return given
    name = given.get("kind", "share")
    if not isinstance(name, str) or name not in KINDS:
        _refuse_unpriced(str(name))
        raise ValueError(f"there is no kind {name!r}; {suggestion(str(name), KINDS)}")
    fields = KINDS[name].model_fields
    own = {key: one for key, one in given.items() if str(key).startswith(OWN_LABEL)}
    for key in (key for key in given if key not in fields and key not in own):
        if key not in (known := every_key()):
            _refuse_unpriced(str(key))
            raise UnknownKeyError(str(key), known)
        if given[key] is not None and key not in _HARMLESS:
            raise ValueError(f'{key} means nothing to kind = "{name}"; set kind or drop it')
    for key, field in fields.items():
        if field.is_required() and given.get(key) is None:
            raise ValueError(f'kind = "{name}" needs {key}; add it')
    labels = {key: str(label) for key, label in own.items() if label is not None}
    return KINDS[name].model_validate({key: given[key] for key in given if key in fields} | labels)


def unpriced_feature(text: str) -> str | None:
    """What a kind, a key or a description says a bond has, that a plain one hasn't."""
    words = " ".join(re.findall(r"[^\W_]+", text.lower()))
    words = re.sub(r"\b(non|not) callable", "", words)
    return next(
        (name for name, signs in _UNPRICED.items() if re.search(rf"\b({signs})\b", words)), None
    )


def _refuse_unpriced(text: str) -> None:
    if feature := unpriced_feature(text) or ("mortgage" in text.lower() and "mortgage-backed"):
        raise ValueError(
            f"{text}: riskbatch doesn't price {feature} bonds; leave it out, or to hold it as a "
            f'plain one, with a note in each report, write kind = "bond" and ignoring = "{feature}"'
        )


AnyTerms = Annotated[SerializeAsAny[Terms], BeforeValidator(_of_its_kind)]


def read_terms(given: Mapping[str, object], place: str = "") -> Terms:
    return validated(RootModel[AnyTerms], given, place).root
