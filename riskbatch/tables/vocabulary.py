"""What columns are called, in the vendors' words and in many languages."""

import re
import unicodedata
from functools import lru_cache

from riskbatch.tables.cells.cell_errors import is_error

OTHER = "other"
# The rank of a symbol column that holds names rather than codes.
NAME_RANK = 3
# Those that turn up in headers as a unit.
CURRENCIES = ("USD", "EUR", "GBP", "GBp", "JPY", "CHF", "SEK", "NOK", "DKK", "CAD", "AUD")
# Those that need no label to be taken for a unit. AMD, COP and ALL are more often tickers.
USUAL_CURRENCIES = {*CURRENCIES, "GBX", "HKD", "NZD", "SGD", "CNY", "INR", "KRW", "TWD", "ZAR"}
USUAL_CURRENCIES |= {"ZAc", "PLN", "CZK", "HUF", "ILS", "BRL", "MXN"}

# For each role, names from the surest to the least sure. Commas part the names.
_NAMES = {
    "date": (
        "date, trade date, trading date, trading day, tradedate, price date, business date, as of,"
        " as of date, asof, cob, cob date, exchange date, close date, nav date, valuation date,"
        " observation date, time period, ex date, exdate, traddt, datadate, dlycaldt, datum,"
        " handelstag, fecha, data, dato, päivämäärä, päivä, pvm, tarih, dátum, дата, ημερομηνία,"
        " tanggal, ngày, วันที่, תאריך, التاريخ, 日付, 年月日, 日期, 交易日期, 날짜, 일자",
        "dates, day, datetime, date time, timestamp, time, local time, gmt time, period, dt, tag,"
        " jour, séance, dia, dag, dtyyyymmdd, effective date, date1, 时间",
    ),
    "symbol": (
        "symbol, ticker, ticker symbol, tckrsymb, sym, tic, symbole, simbolo, symbool, тикер,"
        " 代码, 股票代码, 证券代码, ts code, 證券代號, コード, 銘柄コード, 종목코드",
        "instrument, ric, secid, code, security, security id, instrument id, asset, stock, pair,"
        " currency pair, epic, codigo, kürzel, sc code, identifier, contract",
        "isin, isin code, code isin, cusip, sedol, wkn, figi, permno",
        "name, security name, index name, company, fund, id, nombre, nom, nome, nazwa, wertpapier",
    ),
    "close": (
        "close, closing, closing price, close price, price close, close last, closing value,"
        " close value, closing level, official close, unadjusted close, eod price, clspric, prccd,"
        " px last, px close, obs value, schluss, schlusskurs, schlusspreis, clôture, cours de"
        " clôture, fermer, fermeture, cierre, cerrar, precio de cierre, precio cierre, chiusura,"
        " prezzo di chiusura, fechamento, preço de fechamento, fechar, fecho, slot, slotkoers,"
        " zamknięcie, kurs zamknięcia, stängningskurs, stängning, slutkurs, sluttkurs, lukkekurs,"
        " päätöskurssi, päätös, kapanış, kapanış fiyatı, závěr, závěrečný kurz, záró, záróár,"
        " închidere, закрытие, цена закрытия, κλείσιμο, penutupan, đóng cửa, giá đóng cửa,"
        " ราคาปิด, סגירה, שער נעילה, إغلاق, الإغلاق, 終値, 收盘, 收盘价, 收盤, 收盤價, 收市, 종가",
        "settle, settlement, settlement price, settle price, px settle",
        "price, last, last price, latest, nav, value, rate, level, index level, index value, spot,"
        " fixing, mid, mid price, px, prc, kurs, preis, zuletzt, letzter, letzter preis, dernier,"
        " cours, prix, último, precio, preço, cotação, valor, ultimo prezzo, prezzo, laatste,"
        " koers, prijs, ostatnio, cena, senaste, siste, sidste, viimeisin, şimdi, fiyat, цена,"
        " курс, terakhir, lần cuối, 基準価額, 价格, 현재가",
    ),
    "adjusted": (
        "adj close, adjusted close, adjclose, close adj, close adjusted, closeadj, adjusted,"
        " adjusted closing price, adj price, adjusted price, adj schluss, bereinigter schlusskurs,"
        " cierre ajustado, clôture ajustée, cours de clôture ajusté, chiusura aggiustata,"
        " fechamento ajustado, 調整後終値, 수정종가",
    ),
    "split": ("split, splits, stock splits, split coefficient, split factor, split ratio",),
    "dividend": ("dividend, dividends, dividend amount, div cash, ex dividend, cash dividend",),
    "currency": (
        "quote currency, quote ccy, quote cur, quoted currency, price currency, price ccy, pricing"
        " currency, trading currency, trade currency, quotation currency, kurswährung,"
        " handelswährung, notierungswährung, devise de cotation, moneda de cotización,"
        " handelsvaluta, waluta notowań",
        "currency, ccy, currency code, currency id, iso currency, crncy, curcd, curcdd, währung,"
        " waehrung, whg, devise, monnaie, moneda, divisa, moeda, munteenheid, waluta, valuutta,"
        " para birimi, döviz, döviz cinsi, pénznem, devizanem, валюта, νόμισμα, mata uang, tiền tệ,"
        " สกุลเงิน, מטבע, العملة, 通貨, 货币, 币种, 貨幣, 幣別, 통화",
        # Also tickers, or in German the value date.
        "cur, curr, valuta, měna, munt",
    ),
    OTHER: (
        "open, high, low, volume, vol, bid, ask, offer, change, chg, var, return, returns, vwap,"
        " turnover, trades, openint, open interest, per, average, avg, exchange,"
        " mic, series, capital gains, market cap, shares, last trade, last traded price, last sale,"
        " ltp, eröffnung, eröffn, erster, hoch, tief, volumen, umsatz, stück, vortag,"
        " ouverture, ouv, plus haut, plus bas, haut, bas, veille, apertura, abertura,"
        " máximo, mínimo, máxima, mínima, massimo, otwarcie, najwyższy, najniższy, wolumen, hoog,"
        " laag, öppning, högst, lägst, açılış, yüksek, düşük, hacim, откр, открытие, макс, мин,"
        " объём, 始値, 高値, 安値, 出来高, 前日比, 开盘, 开盘价, 最高, 最高价,"
        " 最低, 最低价, 成交量,"
        " 前收盘, 昨收, 前日終値, 涨跌幅, 시가, 고가, 저가, 거래량, 전일종가,"
        " unnamed 0, index, row, no, comment, comments, note, notes, source, weekday",
    ),
}
_BOOK_NAMES = {
    "date": _NAMES["date"],
    "symbol": _NAMES["symbol"],
    "currency": _NAMES["currency"],
    "quantity": (
        "quantity, qty, shares, units, contracts, menge, stück, anzahl, quantité, cantidad",
    ),
    "value": ("value, market value, wert, valeur, valor, valore", "amount, ratio, betrag, montant"),
    "kind": ("kind, type, action, event",),
    "pnl": ("actual pnl, actual p l, actual, pnl, p l, pl, profit and loss, profit loss",),
    "side": ("side, direction, long short",),
}
_NOT_THE_CLOSE = (
    "prev, previous, prior, yesterday, pre, prvs, change, chg, pct, percent, return, bid, ask,"
    " open, high, low, volume, vol, time, date, average, avg, vortag, vortages, veille, précédente,"
    " anterior, precedente, vorige, 52"
)

_UNIT_LABELS = (
    "unit, units, einheit, unité, unidad, unità, unidade, eenheid, enhet, jednostka, 単位"
)
_SERIES_LABELS = "series id, series code, series key, time series, zeitreihe, mnemonic"
# What a row above the data may start with, to say something about the file.
_METADATA_WORDS = (
    "source, quelle, fuente, fonte, bron, källa, źródło, источник, frequency, frequenz, fréquence,"
    " frecuencia, periodicity, interval, decimals, dezimalstellen, décimales, dimension,"
    " multiplier, scale, comment, comments, kommentar, commentaire, note, notes, remarks, updated,"
    " update, stand, aktualisiert, created, generated, exported, downloaded, retrieved, published,"
    " publication, author, user, copyright, version, status, category, kategorie, exchange, börse,"
    " timezone, format, count, rows, records, observations, anzahl"
)
_RATE_WORDS = "rate, rates, fx, wechselkurs, devisenkurs, referenzkurs, taux, cambio, wisselkoers"


@lru_cache(maxsize=4096)
def normalised(text: str) -> str:
    """Lower case words with no accents or punctuation."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text)
    plain = unicodedata.normalize("NFKD", spaced.casefold().replace("ı", "i"))
    letters = "".join(char for char in plain if not unicodedata.combining(char))
    return " ".join(re.findall(r"[^\W_]+", letters))


def _squeezed(text: str) -> str:
    return normalised(text).replace(" ", "")


def _index(names: dict[str, tuple[str, ...]]) -> dict[str, tuple[str, int]]:
    return {
        _squeezed(name): (role, rank)
        for role, ranks in names.items()
        for rank, listed in enumerate(ranks)
        for name in listed.split(",")
    }


_PRICE_ROLES, _BOOK_ROLES = _index(_NAMES), _index(_BOOK_NAMES)
_BLOCKERS = {_squeezed(word) for word in _NOT_THE_CLOSE.split(",")}
_UNITS = {_squeezed(word) for word in _UNIT_LABELS.split(",")}
_SERIES = {_squeezed(word) for word in _SERIES_LABELS.split(",")}
_METADATA = {_squeezed(word) for word in _METADATA_WORDS.split(",")}
_RATES = {_squeezed(word) for word in _RATE_WORDS.split(",")}
_UNIT = re.compile(rf"\s*[(\[].*[)\]]\s*$|[ ,_](?:in )?(?:{'|'.join(CURRENCIES)})$")


def price_role(header: str) -> tuple[str, int]:
    """A price file column's role and how sure that is (0 is surest); no role is ("", 0)."""
    if is_error(header):
        return "", 0
    header = re.sub(r"^\d\. ", "", header)
    whole = _PRICE_ROLES.get(_squeezed(header))
    if whole and "%" not in header:
        return whole
    words = set(normalised(header).split())
    bare = _PRICE_ROLES.get(_squeezed(_UNIT.sub("", header)))
    if bare and bare[0] == "date":
        return bare
    may_be_ticker = _UNIT.sub("", header).isupper() and not words & {"close", "px", "price"}
    if "%" in header or (words & _BLOCKERS and not may_be_ticker):
        return OTHER, 0
    if bare and bare[0] == "close" and words & {"adj", "adjusted"}:
        return "adjusted", 0
    if bare:
        return bare
    if (
        re.search("prev|prior|yesterday|change|open|high|volume", _squeezed(header))
        and len(header) > 6
    ):
        return OTHER, 0
    return "", 0


def book_role(header: str) -> tuple[str, int]:
    """The same for positions, actions and actual P&L."""
    if is_error(header):
        return "", 0
    return _BOOK_ROLES.get(_squeezed(_UNIT.sub("", header)), ("", 0))


@lru_cache(maxsize=4096)
def is_known(header: str) -> bool:
    return bool(price_role(header)[0] or book_role(header)[0])


def is_unit(label: str) -> bool:
    return _squeezed(label) in _UNITS


def is_series_label(label: str) -> bool:
    return _squeezed(label) in _SERIES


def is_metadata(label: str) -> bool:
    words = set(normalised(label).split())
    return bool(words & (_METADATA | _UNITS)) or book_role(label)[0] == "currency"


def is_rate(header: str) -> bool:
    return not _RATES.isdisjoint(normalised(header).split())


def split_compound(header: str) -> tuple[str, str] | None:
    """The symbol and the field of `AAPL.Close`, `Close_AAPL` or `SPX Adj Close`."""
    cuts = list(re.finditer(r"[ ._:|/-]+|', '", header))
    sides = [(header[: cut.start()], header[cut.end() :]) for cut in cuts]
    for symbol, field in [*sides, *((right, left) for left, right in reversed(sides))]:
        role = _PRICE_ROLES.get(_squeezed(field), ("", 0))[0]
        symbol = symbol.strip("(') ")
        named = role in ("close", "adjusted", "currency", OTHER) and len(_squeezed(field)) > 2
        if named and re.fullmatch(r"[A-Z0-9^=.&/ _-]+", symbol) and not _is_qualifier(symbol):
            return symbol, field.strip("(') ")
    return None


def _is_qualifier(text: str) -> bool:
    return bool(set(normalised(text).split()) & (_BLOCKERS | {"adj", "adjusted"}))
