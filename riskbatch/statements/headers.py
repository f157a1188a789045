"""What the columns of a statement or a trade list are called."""

import re
from enum import StrEnum, auto
from functools import lru_cache

from riskbatch.currencies import currency_code
from riskbatch.tables.vocabulary import USUAL_CURRENCIES, book_role, normalised


class Field(StrEnum):
    TICKER = auto()
    ISIN = auto()
    CUSIP = auto()
    OTHER_ID = auto()
    NAME = auto()
    ACCOUNT = auto()
    PORTFOLIO = auto()
    QUANTITY = auto()
    PLEDGED = auto()
    WEIGHT = auto()
    VALUE = auto()
    NOTIONAL = auto()
    PRICE = auto()
    CURRENCY = auto()
    FX_RATE = auto()
    # What only a position's past has, and what only a position or only a trade has.
    COST = auto()
    UNREALISED = auto()
    OF_A_TRADE = auto()
    DATE = auto()
    TRADE_DATE = auto()
    ACQUIRED = auto()
    OTHER_DATE = auto()
    SIDE = auto()
    STATUS = auto()
    TRADE_ID = auto()
    LEVEL = auto()
    CLASS = auto()
    MULTIPLIER = auto()
    SECTOR = auto()
    ISSUER = auto()
    COUNTRY = auto()
    COUPON = auto()
    MATURITY = auto()
    UNDERLYING = auto()
    STRIKE = auto()
    RIGHT = auto()


IDENTIFIERS = (Field.TICKER, Field.ISIN, Field.CUSIP, Field.OTHER_ID)
# The rank of a header that may well mean something else: a plain "price" may be a cost.
VAGUE = 2

# For each field, names from the surest to the least sure. Commas part the names.
_NAMES = {
    Field.TICKER: (
        "holding ticker, holdings ticker, stock ticker, security ticker, constituent ticker, issuer"
        " ticker, security symbol, instrument symbol, stock symbol, trading symbol, "
        "equity symbol, instrument code",
        "symbol, ticker, ticker symbol, symbol ticker, symbol isin, symbool isin, symbol cusip, "
        "ticker isin, ticker cusip, símbolo isin, simbolo isin, sym, symbole, símbolo, symbool, "
        "emittententicker, kürzel, local symbol, bloomberg ticker, epic, ric, asx code, "
        "stock code, security code, scrip, kortnamn, tunnus, тикер, コード, 銘柄コード, 代码, "
        "证券代码, 종목코드",
        "code, instrument, security, asset, stock, contract, security id, instrument id, secid,"
        " investment, holding, wertpapier, código, id, asset id, financial instrument",
    ),
    Field.ISIN: ("isin, isin code, code isin, instrument isin, security isin, isin number",),
    Field.CUSIP: ("cusip, cusip number, security cusip",),
    Field.OTHER_ID: (
        "identifier, security identifier, sedol",
        "wkn, valor, figi, security number, security no",
    ),
    Field.NAME: (
        "name, security name, security description, instrument name, investment name, holding name,"
        " stock name, company, company name, product, produkt, produit, producto, prodotto,"
        " bezeichnung, wertpapierbezeichnung, naam, namn, navn, nimi, nom, libellé, nombre, nome,"
        " nazwa, titolo, värdepapper, verdipapir, 銘柄, 銘柄名, 名称",
        "description, instrument description, beschreibung, omschrijving, descripción, holdings, "
        "asset name, equity description, wertpapiername, your investments",
    ),
    Field.ACCOUNT: (
        "account, account number, account no, account id, client account id, acct, account name,"
        " account name number, konto, kontonummer, depot, depotnummer, compte, cuenta, rekening",
        "fund, fund ticker, fund symbol, etf, etf ticker, fund name, fund isin, fund id, client id",
    ),
    Field.PORTFOLIO: ("portfolio",),
    Field.QUANTITY: (
        "filled, quantity, qty, shares, units, shares held, units held, quantity held, "
        "no of shares, "
        "number of shares, number of units, share quantity, current quantity, net quantity, "
        "net qty, total quantity, shares par, shares par value, shares or principal amount, "
        "shares contracts, shares quantity, share balance, contracts, filled qty, "
        "filled quantity, executed quantity, trade quantity, menge, stück, stücke, stückzahl, "
        "anzahl, bestand, stück nominale, stück nominal, aantal, antal, antall, määrä, "
        "quantité, qté, cantidad, títulos, quantità, quantidade, ilość, liczba, количество, "
        "asset quantity, stück nom, units owned, shares owned, "
        "持有数量, 数量, 保有数量, 股数, 수량",
        "par value, par, par amount, face, face value, face amount, current face, nominal, "
        "nominale, nominal value, principal amount, position, net position, position size, pos, "
        "size, lots",
        "holding, holdings, balance, number, volume, volym, total qty, avail units, "
        "available units, available quantity, quantity available",
    ),
    Field.WEIGHT: ("weight, weighting, weightings, of net assets, gewichtung, pondération",),
    Field.VALUE: (
        "local value, local market value, market value local, value local, lokale waarde, lokaler"
        " wert, wert in landeswährung, valeur locale, valor local, valore locale",
        "total market value, market value, mkt val, mkt value, current value, position value, "
        "total value, "
        "holding value, fair value, valuation, base market value, market value base, "
        "ending value, cur val, current market value, marktwert, kurswert, marktwaarde, "
        "marknadsvärde, markedsverdi, markedsværdi, markkina arvo, valorisation, "
        "valeur de marché, valor de mercado, controvalore, 評価額, 時価評価額, 市值",
        "value, wert, waarde, värde, valeur, valor, valore, wartość, amount, betrag, bedrag, "
        "montant, cash balance, ending balance, closing balance, saldo",
        "cash",
    ),
    Field.NOTIONAL: ("notional value, notional, exposure value, nominalwert",),
    Field.PRICE: (
        "mark price, market price, mkt price, close price, closing price, close, closing, "
        "slotkoers, schlusskurs, cours de clôture, precio de cierre, settlement price, "
        "valuation price, previous closing price, bewertungskurs",
        "last price, last, current price, latest price, last traded price, ltp, mark, aktueller"
        " kurs, letzter kurs, dernier cours, último precio, senaste kurs, akt kurs, 现价, 現在値",
        "price, share price, unit price, price share, price per share, clean price, nav, kurs, "
        "koers, preis, cours, prix, precio, prezzo, preço, cena",
    ),
    Field.CURRENCY: (
        "market currency, local ccy, local currency, instrument currency, security currency, "
        "trading currency,"
        " listing currency, marktwährung, handelswährung",
        "currency primary, price currency, currency price share",
    ),
    Field.FX_RATE: ("fx rate to base, fx rate, exchange rate, conversion rate, wechselkurs",),
    Field.OF_A_TRADE: (
        "trade price, t price, execution price, fill price, ausführungskurs",
        "proceeds, commission, commissions, comm fee, fees comm, ib commission, fee, fees, "
        "brokerage, trade money, net amount, consideration, transaction costs, "
        "transactiekosten, gebühren, provision, courtage",
    ),
    Field.DATE: (
        "as of, as of date, as at, report date, reporting date, position date, holdings date,"
        " holding date, statement date, valuation date, business date, snapshot date, portfolio"
        " date, balance date, cob date, nav date, stichtag",
        "date, datum, fecha, data, dato, päivä, 日付, 日期",
        "effective date, price date, day, period, date time, timestamp, time",
    ),
    Field.TRADE_DATE: (
        "trade date, execution date, execution time, exec time, executed at, deal date, "
        "activity trade date, fill date, filled time, handelstag, schlusstag, handelsdatum, "
        "ausführungsdatum, affärsdag, handelsdag, date d opération, date opération, "
        "data operazione, fecha operación, fecha de operación, kauppapäivä, 約定日",
        "trade date time, transaction time, date de transaction, "
        "transaction date, activity date, run date, order date, buchungstag, transactiedatum",
    ),
    Field.SIDE: (
        "side, buy sell, b s, long short, direction, action, transaction type, trade type, "
        "trans code, transaction, activity, activity type, event, kauf verkauf, richtung, sens, "
        "transaktion, typ av transaktion, transaktionstyp, order side, operation, "
        "activity sub type, position direction, orderart, geschäftsart, transaktionsart, "
        "transactietype, transaksjonstype, transaktionstype, tapahtumatyyppi, tipo operazione, "
        "tipo de operación, type d opération, type de transaction, segno",
    ),
    Field.STATUS: ("status, order status",),
    Field.TRADE_ID: (
        "trade id, execution id, exec id, ib exec id, transaction id, fill id, trade number, "
        "order id, order no, order number",
        "reference",
    ),
    Field.LEVEL: ("data discriminator, level of detail, level, row type, record type, line type",),
    Field.CLASS: (
        "asset class, asset category, asset type, security type, instrument type, sec type, product"
        " type, holding type, investment type, anlageklasse, gattung, wertpapierart",
        "type, class, category, kind, typ",
    ),
    Field.MULTIPLIER: ("multiplier, mult, contract size, contract multiplier, point value",),
    Field.SECTOR: ("sector, gics sector, sektor, secteur", "industry, branche"),
    Field.ISSUER: ("issuer, issuer name, emittent, émetteur",),
    Field.COUNTRY: ("country, country of risk, location, land, standort, pays",),
    Field.COUPON: ("coupon, coupon rate, coupon yield, cpn, kupon, interest rate, zinssatz",),
    Field.MATURITY: (
        "maturity, maturity date, expiry, expiry date, expiration, expiration date, due date,"
        " exp, exp date, fälligkeit, échéance, vencimiento",
    ),
    Field.UNDERLYING: ("underlying, underlying symbol, underlying ticker, root symbol",),
    Field.STRIKE: ("strike, strike price, exercise price",),
    Field.RIGHT: ("put call, call put, call or put, right, option type",),
}
# Headers with these in them, however they go on.
_SIGNS = {
    Field.ACQUIRED: r"acquir|acquisition date|purchased|purchase date|date of purchase|buy date"
    r"|open(ed| date)|(?<!p l )open$"
    r"|entry date|lot date|holding period|kaufdatum|aankoopdatum|date d achat",
    Field.PLEDGED: r"(quantity|qty|units) (pledged|discrepant)|pledged (quantity|qty|units)",
    Field.UNREALISED: r"unreali[sz]ed|p l open|open p l|total gain|day gain|today s gain|gain loss",
    Field.COST: r"\bcost|\bavg\b|average|purchase price|price paid|\bbasis|book value|open price"
    r"|entry price|buy price|einstand|kaufkurs|kaufpreis|\bga[kv]\b|\bpru\b|anskaff",
    Field.OTHER_DATE: r"inception|dividend date|ex date|ex div|accrual|issue date|settle|value date"
    r"|call date|pay date|reset date|earnings date",
}
_CHARGES = re.compile(
    r"^commissions? (and )?fees|^commissioni|^transaction (and or|costs)|^transactiekosten"
    r"|^transaktionsgeb"
)
_UNIT = re.compile(r"\s*[(\[]([^)\]]*)[)\]]\s*|\s+(?:in |en )?([A-Z]{3}|[$€£#])$")
_KNOWN = {
    normalised(name).replace(" ", ""): (field, rank)
    for field, ranks in _NAMES.items()
    for rank, names in enumerate(ranks)
    for name in names.split(",")
}
# These name more than one thing, and their cells say which.
EITHER = {"holding": Field.QUANTITY, "holdings": Field.QUANTITY, "position": Field.TICKER}


@lru_cache(maxsize=4096)
def field_of(header: str) -> tuple[Field, int] | None:
    """What a column holds, and how sure that is: 0 is surest."""
    if not 0 < len(header) < 60:
        return None
    words, unit = normalised(header), _UNIT.search(header)
    forms = [header, _UNIT.sub("", header), (unit and unit[1]) or ""]
    found = next(
        filter(None, (_KNOWN.get(normalised(one).replace(" ", "")) for one in forms[:2])), None
    )
    if not found and _CHARGES.search(words):
        return Field.OF_A_TRADE, 1
    if not found:
        signed = (field for field, signs in _SIGNS.items() if re.search(signs, words))
        found = next(((field, 0) for field in signed), None)
    elif found == (Field.TICKER, VAGUE) and header.endswith("#"):
        return Field.OTHER_ID, 1
    found = (
        found or _KNOWN.get(normalised(forms[2]).replace(" ", ""))
        if len(forms[2]) > 4 or found
        else None
    )
    if found and found[0] in (Field.QUANTITY, Field.VALUE) and "%" in header:
        return None
    if not found and (role := book_role(header)[0]) in ("currency", "date"):
        return Field(role), VAGUE
    return found


def counts_fills(header: str) -> bool:
    """Beside an order's size, it is what was dealt."""
    return bool(re.search("(?i)filled|executed", header))


def names_fund(header: str) -> bool:
    """Beside a holding's own name it is the owner's, and otherwise the holding's."""
    return normalised(header) == "fund name"


def currency_in(header: str) -> str | None:
    """That of `Value (GBP)` or `Waarde in EUR`. A dollar sign is any of several."""
    if not (unit := _UNIT.search(header)):
        return None
    text = (unit[1] or unit[2] or "").removeprefix("in ")
    code = "GBp" if text == "p" else currency_code(text)
    return code if code in USUAL_CURRENCIES else None
