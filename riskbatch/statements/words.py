"""What the cells of a statement say: totals, cash, kinds of holding, and buying and selling."""

import re
from functools import lru_cache

from riskbatch.currencies import currency_code
from riskbatch.tables.vocabulary import USUAL_CURRENCIES, normalised

SHARE, BOND, OPTION, FUTURE, CASH, MONEY_FUND = "share", "bond", "option", "future", "cash", "money"
SUMMARY, LOT, ORDER, FILL = "summary", "lot", "order", "fill"
BUY, SELL, NO_TRADE = 1, -1, 0

_BLANK = re.compile(r"[-–—.*?\s]*|n/?\.?a\.|n/a|#n/a|none|null|unassigned|unknown", re.IGNORECASE)
_TOTAL = r"(sub ?|grand )?totals?|sum|summe|zwischensumme|gesamt(summe|wert)?|totaal|totale?|totalt"
_CASH = (
    r"f?cash|money market|sweep|pending activity|bank deposit|guthaben|barbestand|liquidität"
    r"|liquidités|espèces|efectivo|liquidità|likvida medel|kontanter|geldrekening"
    r"|direct deposit|net other assets|payables? receivables?|receivables? payables?"
)
_CASH_SYMBOL = re.compile(
    r"[$*]?F?CASH[_:. -]?([A-Z]{3})?\**|([A-Z]{3})[_:. -]?CASH|\w+\*\*|-CASH-|\$(USD|CAD|EUR|GBP)"
)
_MONEY_NAMES = {
    "USD": r"u ?s dollars?",
    "EUR": r"euros?",
    "GBP": r"pounds? sterling|british pounds?",
    "CAD": r"canadian dollars?",
    "JPY": r"japanese yen",
    "CHF": r"swiss francs?",
    "AUD": r"australian dollars?",
    "NZD": r"new zealand dollars?",
    "HKD": r"hong kong dollars?",
    "SGD": r"singapore dollars?",
    "TWD": r"(new )?taiwan dollars?",
    "KRW": r"(south )?korean won",
    "CNY": r"chinese (yuan|renminbi)|yuan renminbi",
    "INR": r"indian rupees?",
    "SEK": r"swedish krona",
    "NOK": r"norwegian krone",
    "DKK": r"danish krone",
    "BRL": r"brazilian real",
    "MXN": r"mexican pesos?",
    "ZAR": r"south african rand",
}
# The first that a class's words hold. None is a kind that we don't price.
_CLASSES = {
    r"warrants?|war|swaps?|swaptions?|cds|forwards?|fwd|structured|certificates?|repo|fop"
    r"|options? on futures?|futures options?": None,
    r"options?|opt|optn|calls?|puts?|optionen|opties": OPTION,
    r"futures?|fut": FUTURE,
    r"etfs?|etps?|mutual|stocks?|stk|equity|equities|shares?|aktien?": SHARE,
    r"bonds?|fixed income|bills?|notes?|treasury|treasuries|debt|govt|gilts?|anleihen?|renten"
    r"|obligati\w+|mbs|mortgage": BOND,
    r"cash|forex|fx|currency|currencies|geldmarkt|barmittel": CASH,
    r"money market|mmf": MONEY_FUND,
}
_LEVELS = {
    **dict.fromkeys(("summary", "position", "symbol summary"), SUMMARY),
    **dict.fromkeys(("lot", "tax lot", "open lot", "closed lot", "detail", "wash sale"), LOT),
    **dict.fromkeys(("trade", "execution", "fill"), FILL),
    "order": ORDER,
}
# The first of these in a cell decides, since a security's name may follow it.
_ACTIONS = {
    BUY: (
        r"buys?|bought|bot|bto|btc|purchased?|cover|reinvest shares|reinvestment"
        r"|dividend reinvestment|reinvested|savings plan|kauf|sparplan|achat|koop|aankoop"
        r"|compra|acquisto|köp|köpt|kjøp|kjøpt|køb|osto|kupno|買|買付"
    ),
    SELL: r"sells?|sold|sld|sto|stc|sale|short|verkauf|vente|verkoop|venta|vendita|sälj|sålt|salg"
    r"|myynti|sprzedaż|売|売付",
    NO_TRADE: (
        r"dividend\w*|div|cdiv|distribution|coupon|interest|int|fees?|charges?|tax|taxes"
        r"|withholding|transfer\w*|journal\w*|deposit\w*|withdraw\w*|contribution|wire|ach|split"
        r"|spin|merger|corporate action|expired?|expiration|assign\w*|exercised?|redemption"
        r"|conversion|adjustment|lending|cash|sweep|capital gain|cap gain|zinsen|gebühr|steuer"
        r"|einzahlung|auszahlung|ertrag|ausschüttung|utdelning|insättning|uttag|ränta"
        r"|skatt|källskatt|övrigt"
        r"|short term|long term|oexp|oasgn|oexcs|spl|spr|acati|acato"
    ),
}
_TOLD = re.compile(
    r"([^\d@]{1,40}?) [-+]?(\d[\d.,']*)(?:/[\d.,]+)?"
    r"(?: [^@]*)?@ ?(\d[\d.,']*)(?: ([A-Za-z]{3})\b)?"
)
_UNFILLED = re.compile(
    r"cancel|reject|expired|pending|^open$|working|failed|storniert|gestrichen|abgelehnt"
    r"|abgelaufen|^offen$|annul|makulerad|rifiutat"
)


def _unaccented(pattern: str) -> str:
    return "|".join(one if one.isascii() else normalised(one) for one in pattern.split("|"))


_CASH_WORDS = re.compile(rf"\b({_unaccented(_CASH)})\b")
_ACTION_PATTERNS = {
    side: re.compile(rf"\b({_unaccented(words)})\b") for side, words in _ACTIONS.items()
}


def is_blank(cell: str) -> bool:
    """`NA` is a ticker."""
    return bool(_BLANK.fullmatch(cell))


def is_isin(cell: str) -> bool:
    return bool(re.fullmatch(r"[A-Z]{2}[A-Z\d]{9}\d", cell))


def without_name(cell: str) -> str:
    """The code alone of `Acme Fund / ISIN XX0000000000`."""
    _, cue, code = cell.rpartition(" ISIN ")
    return code if cue and is_isin(code) else cell


def is_cusip(cell: str) -> bool:
    return bool(re.fullmatch(r"\d{3}[A-Z\d]{5}\d", cell))


def looks_like_ticker(cell: str) -> bool:
    return bool(
        re.fullmatch(r"[-^$.]?[A-Z\d][A-Z\d.:/=_&*-]{0,24}( [A-Z]{1,2})?( Equity)?|\w+:\w+", cell)
    )


def looks_like_name(cell: str) -> bool:
    """Two words, and not a ticker with its exchange or its class."""
    return bool(re.search(r"[^\W\d]{3},? [^\W\d]{3}", cell)) and not looks_like_ticker(cell)


def looks_like_company(cell: str) -> bool:
    endings = (
        r"inc|corp|corporation|plc|ltd|limited|co|ag|se|sa|nv|ab|asa|oyj|etf|trust|group|holdings"
    )
    return bool(re.search(rf".\b({endings})\b", normalised(cell)))


@lru_cache(maxsize=65_536)
def is_total(cell: str) -> bool:
    """`Total`, `Account Total` or `Total Equities`. A fund's name may pass too."""
    return bool(
        re.search(rf"^({_TOTAL})\b|\b({_TOTAL})$|^all accounts$", cell.casefold().strip(" :*"))
    )


def is_only_total(cell: str) -> bool:
    return bool(re.fullmatch(_TOTAL, cell.casefold().strip(" :*")))


def labels_total(cell: str) -> bool:
    """Beside a ticker, `Total Bond Fund` or `Total Return` is the name of an account."""
    named = re.match(
        rf"({_TOTAL}) (?!(for|of|all|accounts?|lots?|positions?)\b)[a-z]", cell.casefold()
    )
    return is_total(cell) and not named


def says_cash(text: str) -> bool:
    return bool(_CASH_WORDS.search(normalised(text)) or money_named(text))


def is_cash_symbol(symbol: str) -> bool:
    return bool(_CASH_SYMBOL.fullmatch(symbol))


def money_named(text: str) -> str | None:
    """The currency whose name is the whole of `text`."""
    words = normalised(text).removesuffix(" cash")
    return next((code for code, names in _MONEY_NAMES.items() if re.fullmatch(names, words)), None)


def currency_among(text: str) -> str | None:
    """That of `CASH_USD` or `Cash (EUR)`."""
    codes = {word for word in re.findall(r"[A-Z]+", text.replace("CASH", " ")) if len(word) == 3}
    known = codes & USUAL_CURRENCIES or {
        code for code in codes if code == text and currency_code(code)
    }
    return known.pop() if len(known) == 1 else money_named(text)


@lru_cache(maxsize=1024)
def class_of(cell: str) -> str | None:
    """Empty where the words say nothing, and None for a kind that we don't price."""
    words = normalised(cell)
    if re.search(r"(?i)(stocks|equities) ?(and|&|/).*options", cell):
        return ""
    return next(
        (kind for signs, kind in _CLASSES.items() if re.search(rf"\b({signs})\b", words)), ""
    )


@lru_cache(maxsize=1024)
def level_of(cell: str) -> str | None:
    return _LEVELS.get(normalised(cell))


@lru_cache(maxsize=65_536)
def action_of(cell: str) -> int | None:
    if letter := {"b": BUY, "s": SELL}.get(cell.casefold()):
        return letter
    words = normalised(cell)
    found = ((pattern.search(words), side) for side, pattern in _ACTION_PATTERNS.items())
    return min(
        ((one.start(), -len(one[0]), side) for one, side in found if one), default=(0, 0, None)
    )[2]


def initial_of(cell: str) -> int | None:
    """Only for a column known to be of sides: achat, Kauf, vente, or a contract note's `B123`."""
    if not re.fullmatch(r"[AKV]|[BS]\d+", cell):
        return None
    return SELL if cell[0] in "VS" else BUY


def told_deal(cell: str) -> re.Match[str] | None:
    """The words, quantity, price and currency of `Bought 5 ACME @ 104.00 EUR`."""
    found = _TOLD.match(cell) if "@" in cell else None
    return found if found and action_of(found[1].strip()) else None


def is_cancellation(cell: str) -> bool:
    return bool(re.search(r"\(ca\.\)|cancel|storno|revers(al|ed)\b", cell, re.IGNORECASE))


def is_unfilled(status: str) -> bool:
    return bool(_UNFILLED.search(normalised(status)))
