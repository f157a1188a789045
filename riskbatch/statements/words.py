"""What the cells of a statement say: totals, cash, kinds of holding, and buying and selling."""

import re
from functools import lru_cache

from riskbatch.currencies import currency_code
from riskbatch.tables.vocabulary import USUAL_CURRENCIES, normalised

SHARE, BOND, OPTION, FUTURE, CASH, UNKNOWN = "share", "bond", "option", "future", "cash", "unknown"
SUMMARY, LOT, ORDER, FILL = "summary", "lot", "order", "fill"
BUY, SELL, TRANSFER, CLOSE, IGNORE = "buy", "sell", "transfer", "close", "ignore"
LONG, SHORT = "long", "short"

_BLANK = re.compile(r"[-–—.*?\s]*|n/?\.?a\.|n/a|#n/a|none|null|unassigned|unknown", re.IGNORECASE)
_TOTAL = (
    r"(sub[ -]?|grand )?totals?|sum|summe|zwischensumme|gesamt(summe|wert)?|totaal|totale?|totalt"
)
_CASH = (
    r"f?cash|money market|sweep|pending activity|bank deposit|guthaben|barbestand|liquidität"
    r"|liquidités|espèces|efectivo|liquidità|likvida medel|kontanter|geldrekening"
    r"|direct deposit|margin (balance|loan|debit)|(debit|credit) balance|(deposit|current) account"
    r"|call deposits?"
    r"|net other assets|payables? receivables?|receivables? payables?"
)
_CASH_SYMBOL = re.compile(
    r"[$*]?F?CASH[_:. -]?([A-Z]{3})?\**|([A-Z]{3})[_:. -]?CASH|\w+\*\*|-CASH-|\$(USD|CAD|EUR|GBP)"
)
_MONEY_NAMES = {
    "USD": r"(u ?s|united states) dollars?",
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
# The first that a class's words hold.
_CLASSES = {
    r"unknown|warrants?|war|swaps?|swaptions?|cds|forwards?|fwd|structured|certificates?|repo|fop"
    r"|options? on futures?|futures options?|cfds?|loans?|rights": UNKNOWN,
    r"options?|opt|optn|calls?|puts?|optionen|opties": OPTION,
    r"futures?|fut": FUTURE,
    r"etfs?|etps?|mutual|stocks?|stk|equity|equities|shares?|aktien?|reits?|[ag]drs?"
    r"|deposit[ao]ry receipts?"
    r"|common|actions|azioni|aandelen|acciones": SHARE,
    r"bonds?|fixed income|bills?|notes?|treasury|treasuries|debt|govt|gilts?|anleihen?|renten"
    r"|obligati\w+|[cr]?mbs|abs|cmo|mortgages?|famt|municipals?|corporates?(?! action)": BOND,
    r"cash|forex|fx|currency|currencies|geldmarkt|barmittel|money market|mmf|deposits?": CASH,
    r"funds?|fonds": SHARE,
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
        r"buys?|bought|bot|bto|btc|purchased?|cover|short cover\w*|reinvest shares|reinvestment"
        r"|dividend reinvestment|reinvested|savings plan|kauf|sparplan|achat|koop|aankoop"
        r"|compra|acquisto|köp|köpt|kjøp|kjøpt|køb|osto|kupno|買|買付"
    ),
    SELL: r"sells?|sold|sld|sto|stc|sale|short|verkauf|vente|verkoop|venta|vendita|sälj|sålt|salg"
    r"|myynti|sprzedaż|売|売付",
    TRANSFER: r"transfer\w*|journal\w*|deliver\w*|receiv(e|ed) (in|free|shares)|deposit\w*"
    r"|withdraw\w*|(stock )?merger|spin|spinoff|conversion|acat[ios]?|soff|mrgs|sxch|^in$|^out$"
    r"|einlieferung|auslieferung",
    CLOSE: r"expired?|expiration|assign\w*|exercised?|redemption|redeemed|matured|cash merger|oexp"
    r"|oasgn|oexcs",
    IGNORE: r"dividend\w*|div|cdiv|distribution|coupon|interest|int|fees?|charges?|tax|taxes"
    r"|withholding|contribution|wire|ach|split|corporate action|adjustment|lending|cash|sweep"
    r"|capital gain|cap gain|zinsen|gebühr|steuer|einzahlung|auszahlung|ertrag|ausschüttung"
    r"|utdelning|insättning|uttag|ränta|skatt|källskatt|övrigt|short term|long term|spl|spr",
}
_SIDES = {
    LONG: r"l|lg|(\w+ ){0,3}long( positions?)?|held",
    SHORT: r"s|sh|ss|(\w+ ){0,3}short( positions?| sale)?|written",
}
_OF_SHORTS = (
    r"short( (positions?|sales?|stocks?|equit\w+|securities|options?))?|(\w+ ){0,3}sold short"
    r"|(\w+ ){0,2}written( options?)?"
)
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


@lru_cache(maxsize=65_536)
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
    return (is_total(cell) and not named) or cell.casefold() == "all"


def says_cash(text: str) -> bool:
    return bool(_CASH_WORDS.search(normalised(text)) or money_named(text))


def is_cash_symbol(symbol: str) -> bool:
    return bool(_CASH_SYMBOL.fullmatch(symbol))


@lru_cache(maxsize=65_536)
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


@lru_cache(maxsize=4096)
def currency_of(cell: str) -> str | None:
    return currency_code(cell) or money_named(cell)


def is_usual_currency(cell: str) -> bool:
    """ALL and TOP are currencies too, and more often words."""
    return cell in USUAL_CURRENCIES or bool(money_named(cell))


@lru_cache(maxsize=1024)
def kind_of(cell: str) -> str:
    """Empty where the words say nothing."""
    if re.search(r"(?i)(stocks|equities) ?(and|&|/).*options", cell):
        return ""
    words = normalised(cell)
    return next(
        (kind for signs, kind in _CLASSES.items() if re.search(rf"\b({signs})\b", words)), ""
    )


def is_a_kind(cell: str) -> bool:
    return (
        len(cell) < 30
        and bool(kind_of(cell))
        and not (looks_like_company(cell) or "fund" in cell.casefold())
    )


@lru_cache(maxsize=1024)
def side_of(cell: str, *, of_deals: bool = True) -> str | None:
    """A position's. With `of_deals`, a book may call its longs "buy" and its shorts "sell"."""
    words = normalised(cell)
    dealt = (
        {"b": LONG, "buy": LONG, "bought": LONG, "sell": SHORT, "sold": SHORT} if of_deals else {}
    )
    named = (
        side
        for side, signs in _SIDES.items()
        if re.fullmatch(signs, words) and not re.match("sell|buy|cover", words)
    )
    return dealt.get(words) or next(named, None)


@lru_cache(maxsize=1024)
def labels_shorts(text: str) -> bool:
    """For a heading or a type. "Short term" and "ultra short" are not sides."""
    return bool(re.fullmatch(_OF_SHORTS, normalised(text)))


@lru_cache(maxsize=1024)
def level_of(cell: str) -> str | None:
    return _LEVELS.get(normalised(cell))


@lru_cache(maxsize=65_536)
def action_of(cell: str) -> str | None:
    if letter := {"b": BUY, "s": SELL}.get(cell.casefold()):
        return letter
    words = normalised(cell)
    found = ((pattern.search(words), action) for action, pattern in _ACTION_PATTERNS.items())
    return min(
        ((one.start(), -len(one[0]), action) for one, action in found if one), default=(0, 0, None)
    )[2]


def is_a_deal(cell: str) -> bool:
    return action_of(cell) in (BUY, SELL)


def initial_of(cell: str) -> str | None:
    """Only for a column known to be of sides: achat, Kauf, vente, or a contract note's `B123`."""
    if not re.fullmatch(r"[AKV]|[BS]\d+", cell):
        return None
    return SELL if cell[0] in "VS" else BUY


def counts_fills(header: str) -> bool:
    """Beside an order's size, it is what was dealt."""
    return bool(re.search("(?i)filled|executed", header))


def told_deal(cell: str) -> re.Match[str] | None:
    """The words, quantity, price and currency of `Bought 5 ACME @ 104.00 EUR`."""
    found = _TOLD.match(cell) if "@" in cell else None
    return found if found and is_a_deal(found[1].strip()) else None


def is_cancellation(cell: str) -> bool:
    return bool(re.search(r"\(ca\.\)|cancel|storno|revers(al|ed)\b", cell, re.IGNORECASE))


def is_unfilled(status: str) -> bool:
    return bool(_UNFILLED.search(normalised(status)))
