"""SEC Form N-PORT, in which every US registered fund reports its holdings."""

from collections import Counter
from datetime import date
from xml.etree.ElementTree import Element

from riskbatch.errors import FileError
from riskbatch.statements.describing import unknown
from riskbatch.statements.fields import Field
from riskbatch.statements.sections import Check
from riskbatch.statements.standards.extract import Extract, Row, forward
from riskbatch.statements.standards.xml import number
from riskbatch.words import amount, count

_ISSUER_TYPES = {
    "UST": "government",
    "NUSS": "government",
    "CORP": "corporate",
    "RF": "fund",
    "PF": "fund",
}
_NO_CODE = ("", "N/A", "NA", "NONE", "000000000", "999999999")
_DERIVATIVES = {
    "futrDeriv": "a future",
    "fwdDeriv": "a forward",
    "swapDeriv": "a swap",
    "optionSwaptionWarrantDeriv": "an option",
}


def read_n_port(name: str, root: Element) -> Extract:
    found = Extract(f"{name} (holdings counted as lines)", "n-port")
    if not (day := _date(root.findtext("formData/genInfo/repPdDate"))):
        raise FileError(
            f"{name}: it has no repPdDate, so it is no N-PORT filing; give the filing's "
            f"primary_doc.xml"
        )
    assets, liabilities, net, cash = (
        number(name, tag, root.findtext(f"formData/fundInfo/{tag}"))
        for tag in ("totAssets", "totLiabs", "netAssets", "cshNotRptdInCorD")
    )
    holdings = root.findall("formData/invstOrSecs/invstOrSec")
    found.rows = [_Holding(name, line, one).row() for line, one in enumerate(holdings, 1)]
    _tell_apart(found.rows)
    if cash:
        cells = {Field.NAME: "Cash", Field.KIND: "cash", Field.CURRENCY: "USD"}
        found.rows.append(
            Row(len(holdings) + 1, {**cells, Field.QUANTITY: cash, Field.VALUE: cash})
        )
    account = root.findtext("formData/genInfo/seriesId") or root.findtext("formData/genInfo/regCik")
    for row in found.rows:
        row.cells |= {Field.DATE: day, Field.ACCOUNT: account, Field.VALUE_CURRENCY: "USD"}
    if net:
        found.net_assets[day.toordinal()] = net
        _prove(
            found,
            [(one.findtext("valUSD"), one.findtext("pctVal")) for one in holdings],
            net,
            cash or 0,
        )
    if net and assets is not None and liabilities is not None:
        found.compare(
            "net assets",
            "assets less liabilities are",
            assets - liabilities,
            net,
            1 + 1e-6 * assets,
        )
    return found


def _prove(
    found: Extract, texts: list[tuple[str | None, str | None]], net: float, cash: float
) -> None:
    """Receivables and payables are no lines, so the weights needn't add up to 100."""
    pairs = [
        (number(found.name, "valUSD", value) or 0, number(found.name, "pctVal", weight) or 0)
        for value, weight in texts
    ]
    held = sum(
        abs(100 * value / net - weight) <= 0.011 + 0.005 * abs(weight) for value, weight in pairs
    )
    detail = f"the weight of {held:,} of {count(len(pairs), 'line')} is its value over net assets"
    if held == len(pairs) or 2 * held < len(pairs):
        found.checks.append(Check("weights", held == len(pairs), detail))
    else:
        found.doubts.append(f"only {detail}")
    rest = net - cash - sum(value for value, _ in pairs)
    found.notes.append(
        f"{amount(rest)} USD of its net assets, or {rest / net:.1%}, is in no line of the filing"
    )


def _tell_apart(rows: list[Row]) -> None:
    """Many derivatives share a title, and have no code."""
    seen = Counter[object]()
    for row in (
        row
        for row in rows
        if not any(row.cells.get(one) for one in (Field.TICKER, Field.ISIN, Field.CUSIP))
    ):
        code = row.cells[Field.OTHER_ID] or row.cells[Field.NAME]
        seen[code] += 1
        row.cells[Field.OTHER_ID] = code if seen[code] == 1 else f"{code} ({seen[code]})"


def _date(text: str | None) -> date | None:
    try:
        return date.fromisoformat((text or "").strip())
    except ValueError:
        return None


class _Holding:
    """Only direct children are read, since a derivative repeats their tags inside itself."""

    def __init__(self, name: str, line: int, element: Element) -> None:
        self._name, self._line, self._element = name, line, element

    def row(self) -> Row:
        currency = self._text("curCd") or self._attribute("currencyConditional", "curCd") or "USD"
        rate = number(
            self._name, "exchangeRt", self._attribute("currencyConditional", "exchangeRt")
        )
        quantity, value = self._number("balance") or 0.0, self._number("valUSD") or 0.0
        if self._text("payoffProfile") == "Short":
            quantity, value = (
                -abs(quantity),
                value if self._element.find("derivativeInfo") is not None else -abs(value),
            )
        row = Row(
            self._line, {Field.QUANTITY: quantity, Field.VALUE: value, Field.CURRENCY: currency}
        )
        row.cells |= {
            Field.NAME: self._text("title") or self._text("name"),
            Field.ISIN: self._attribute("identifiers/isin", "value"),
            Field.CUSIP: self._text("cusip"),
            Field.OTHER_ID: self._attribute("identifiers/other", "value"),
        }
        if (derivative := self._element.find("derivativeInfo/*")) is not None:
            return self._derivative(row, derivative)
        self._security(row)
        if (rate := 1.0 if currency == "USD" else rate) and quantity:
            per = 100 if row.cells[Field.KIND] != "share" and self._text("units") == "PA" else 1
            row.cells |= {
                Field.LOCAL_VALUE: value * rate,
                Field.PRICE: per * value * rate / quantity,
            }
        return row

    def _security(self, row: Row) -> None:
        category, units = self._text("assetCat"), self._text("units")
        issuer_type = _ISSUER_TYPES.get(self._text("issuerCat"))
        row.cells |= {
            Field.ISSUER: self._text("name"),
            Field.ISSUER_TYPE: issuer_type,
            Field.COUNTRY: self._text("invCountry"),
        }
        if (
            units == "NS"
            and self._element.find("debtSec") is None
            and category not in ("RA", "LON", "SN")
        ):
            is_money = category == "STIV" and abs(self._number("valUSD") or 0) == round(
                abs(self._number("balance") or 0), 2
            )
            row.cells |= {
                Field.KIND: "cash" if is_money else "share",
                Field.TICKER: self._attribute("identifiers/ticker", "value"),
            }
            return
        is_debt = (
            units == "PA"
            and category not in ("RA", "LON", "SN")
            and self._text("debtSec/isDefault") != "Y"
        )
        features = [
            self._text("debtSec/couponKind"),
            "mortgage backed" * category.startswith("ABS"),
        ]
        features.append(
            "convertible" * (self._element.find("debtSec/isMandatoryConvrtbl") is not None)
        )
        row.cells |= {
            Field.KIND: "bond" if is_debt else "unknown",
            Field.COUPON: self._number("debtSec/annualizedRt"),
            Field.MATURITY: _date(self._text("debtSec/maturityDt")),
            Field.COUPON_TYPE: " ".join(features),
        }
        if not is_debt:
            row.terms = unknown(
                f"of the category {category or 'other'}, or in default, which isn't priced from a "
                f"filing"
            )

    def _derivative(self, row: Row, terms: Element) -> Row:
        row.stated = {
            one.tag: one.text.strip() for one in terms.iter() if one.text and one.text.strip()
        }
        row.stated |= {
            f"{one.tag}.{key}": text for one in terms.iter() for key, text in one.attrib.items()
        }
        bought, sold, notional = (
            number(self._name, tag, terms.findtext(tag))
            for tag in ("amtCurPur", "amtCurSold", "notionalAmt")
        )
        # Its codes may be those of what it is on.
        row.cells |= {
            Field.KIND: "unknown",
            Field.NOTIONAL: notional,
            Field.ISIN: None,
            Field.CUSIP: None,
        }
        row.cells[Field.OTHER_ID] = f"{row.cells[Field.NAME]} {row.cells[Field.OTHER_ID]}".strip()
        if bought and sold:
            buy, sell = terms.findtext("curPur", ""), terms.findtext("curSold", "")
            row.terms = forward(buy, bought, sell, sold, _date(terms.findtext("settlementDt")))
            row.cells |= {Field.QUANTITY: abs(bought), Field.CURRENCY: sell}
            return row
        if terms.findtext("payOffProf") == "Short" or terms.findtext("writtenOrPur") == "Written":
            row.cells[Field.QUANTITY] = -abs(self._number("balance") or 0.0)
        what = f"{_DERIVATIVES.get(terms.tag, 'a derivative')} that isn't priced from a filing"
        row.terms = unknown(what, seems="future" if terms.tag == "futrDeriv" else None)
        return row

    def _text(self, path: str) -> str:
        text = (self._element.findtext(path) or "").strip()
        return "" if text in _NO_CODE else text

    def _attribute(self, path: str, key: str) -> str:
        found = self._element.find(path)
        text = "" if found is None else found.get(key, "").strip()
        return "" if text in _NO_CODE else text

    def _number(self, path: str) -> float | None:
        return number(self._name, f"{path} of holding {self._line}", self._element.findtext(path))
