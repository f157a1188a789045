"""What a column of a statement or a trade list can hold. A layout names them by these words."""

from enum import StrEnum, auto


class Field(StrEnum):
    TICKER = auto()
    ISIN = auto()
    CUSIP = auto()
    OTHER_ID = auto()
    NAME = auto()
    KIND = auto()
    ACCOUNT = auto()
    PORTFOLIO = auto()
    LEVEL = auto()
    QUANTITY = auto()
    SHORT_QUANTITY = auto()
    PLEDGED = auto()
    SIDE = auto()
    PRICE = auto()
    MULTIPLIER = auto()
    VALUE = auto()
    LOCAL_VALUE = auto()
    NOTIONAL = auto()
    ACCRUED = auto()
    WEIGHT = auto()
    COST = auto()
    CURRENCY = auto()
    PRICE_CURRENCY = auto()
    VALUE_CURRENCY = auto()
    BASE_CURRENCY = auto()
    FX_RATE = auto()
    DATE = auto()
    PRICE_DATE = auto()
    ACQUIRED = auto()
    NARRATIVE = auto()
    STATUS = auto()
    TRADE_ID = auto()
    SECTOR = auto()
    ISSUER = auto()
    ISSUER_TYPE = auto()
    COUNTRY = auto()
    COUPON = auto()
    COUPON_TYPE = auto()
    FREQUENCY = auto()
    MATURITY = auto()
    DURATION = auto()
    CALL_DATE = auto()
    CALL_PRICE = auto()
    UNDERLYING = auto()
    STRIKE = auto()
    RIGHT = auto()


IDENTIFIERS = (Field.TICKER, Field.ISIN, Field.CUSIP, Field.OTHER_ID)
NAMING = (*IDENTIFIERS, Field.NAME)
SIZING = (Field.QUANTITY, Field.VALUE, Field.LOCAL_VALUE, Field.SIDE, Field.NARRATIVE)
NUMBERS = (
    *(Field.PRICE, Field.MULTIPLIER, Field.VALUE, Field.LOCAL_VALUE, Field.NOTIONAL, Field.ACCRUED),
    *(Field.WEIGHT, Field.FX_RATE, Field.COUPON, Field.FREQUENCY, Field.DURATION),
    *(Field.CALL_PRICE, Field.STRIKE),
)
