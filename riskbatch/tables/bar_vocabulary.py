"""What a day's high, low and volume are called.

These names are kept from `vocabulary`, where a new word can change which row or close is read.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from riskbatch.currencies import currency_code
from riskbatch.tables.vocabulary import USUAL_CURRENCIES, normalised

# The rank of a name for volume that may as well mean volatility.
VAGUE_VOLUME = 2

# For each role, names from the surest to the least sure. Only a whole header matches.
_NAMES = {
    "high": (
        "high, high price, price high, day high, days high, daily high, highest, highest price,"
        " session high, px high, high 1, hghpric, prchd, dlyhigh, askhi, hoch, tageshoch, höchst,"
        " höchstkurs, hoechstkurs, plus haut, haut, máximo, máxima, precio máximo, preço máximo,"
        " massimo, prezzo massimo, hoog, hoogste, hoogste koers, najwyższy, kurs maksymalny,"
        " maksimum, högst, högsta, högsta kurs, høy, høyest, høyeste, høj, højest, højeste, ylin,"
        " ylin kurssi, korkein, yüksek, en yüksek, nejvyšší, legmagasabb, maxim, макс, максимум,"
        " максимальная цена, υψηλό, tertinggi, cao, cao nhất, giá cao nhất, สูงสุด, ราคาสูงสุด,"
        " גבוה, שער גבוה, أعلى, الأعلى, 高値, 最高, 最高价, 最高價, 고가",
        "hi, max, maximum, max price, kurs max, alto, alta, 高",
    ),
    "low": (
        "low, low price, price low, day low, days low, daily low, lowest, lowest price,"
        " session low, px low, low 1, lwpric, prcld, dlylow, bidlo, tief, tagestief, tiefst,"
        " tiefstkurs, plus bas, bas, mínimo, mínima, precio mínimo, preço mínimo, prezzo minimo,"
        " laag, laagste, laagste koers, najniższy, kurs minimalny, lägst, lägsta, lägsta kurs, lav,"
        " lavest, laveste, alin, alin kurssi, matalin, düşük, en düşük, nejnižší, legalacsonyabb,"
        " minim, мин, минимум, минимальная цена, χαμηλό, terendah, thấp, thấp nhất, giá thấp nhất,"
        " ต่ำสุด, ราคาต่ำสุด, נמוך, שער נמוך, أدنى, الأدنى, 安値, 最低, 最低价, 最低價, 저가",
        "lo, min, minimum, min price, kurs min, bajo, baixa, 低",
    ),
    "volume": (
        # Beside one of these, a plain "volume" is often money.
        "shares traded, traded shares, share volume, traded quantity, quantity traded, total traded"
        " quantity, total trade quantity, tottrdqty, ttl trd qnty, ttltradgvol, contracts traded,"
        " stück, stücke, stueck, stuecke, stückzahl, umsatz stück, umsatz in stück, volumen stück,"
        " titres échangés, títulos negociados, quantidade negociada, 成交股数, 成交股數",
        "volume, total volume, traded volume, volume traded, trade volume, trading volume, day"
        " volume, daily volume, px volume, acvol uns, cshtrd, dlyvol, volumen, handelsvolumen,"
        " volumi, wolumen, volym, total volym, volum, volyymi, hacim, hac, objem, объём, όγκος,"
        " khối lượng, kl, ปริมาณ, ปริมาณการซื้อขาย, נפח, الحجم, حجم التداول, 出来高, 売買高,"
        " 成交量, 交易量, 거래량",
        "vol, wol",
        "number of shares, no of shares, no of shrs, nombre de titres",
    ),
}
_ADJUSTED = re.compile(r"^(adjusted|adj|調整後)|(adjusted|adj|ajustad[oa]|ajustee?)$")
_RAW = re.compile(r"^(unadjusted|unadj|raw)|(unadjusted|unadj)$")
_UNIT = re.compile(r"(.+?)(?:\s*[(\[](?:in )?(.*)[)\]]|[ ,_]+(?:in )?([A-Z]{2}[A-Zpc]))\s*")
_MONEY_SIGN = re.compile(r"[A-Z]{0,2}[$€£¥₹₩₺₽]|p|kr|zł|Rs\.?|円|元|원")
# What a volume may be counted in, by power of ten. Money and lots are not among them.
_COUNTS = {
    0: "shares, units, contracts, qty, stück, stk, szt, adet, шт, 股, 株, 주",
    3: "000, 000s, thousands, k, tsd, 千股, 千株",
    4: "万股",
    6: "millions, m, mn, mio",
}


class BarName(NamedTuple):
    role: str
    rank: int
    adjusted: bool = False
    # The power of ten that a volume is counted in.
    power: int = 0


def _squeezed(text: str) -> str:
    return normalised(text).replace(" ", "")


_ROLES = {
    _squeezed(name): BarName(role, rank)
    for role, ranks in _NAMES.items()
    for rank, listed in enumerate(ranks)
    for name in listed.split(",")
}
_POWERS = {_squeezed(unit): power for power, units in _COUNTS.items() for unit in units.split(",")}


@lru_cache(maxsize=4096)
def bar_name(header: str) -> BarName | None:
    header = re.sub(r"^\d[ab]?\. ", "", header)
    if "%" in header:
        return None
    in_money = re.search("[$€£¥₹₩₺₽]", header)
    if found := _bare(header):
        return None if in_money and found.role == "volume" else found
    parts = _UNIT.fullmatch(header)
    if not parts or not (found := _bare(parts[1])):
        return None
    unit = (parts[2] or parts[3] or "").strip()
    if found.role != "volume":
        is_money = unit in USUAL_CURRENCIES or (parts[2] and currency_code(unit))
        return found if is_money or _MONEY_SIGN.fullmatch(unit) else None
    power = None if in_money else _POWERS.get(_squeezed(unit))
    return None if power is None else found._replace(power=power)


def _bare(header: str) -> BarName | None:
    text = _squeezed(header)
    if found := _ROLES.get(_RAW.sub("", text)):
        return found
    found = _ROLES.get(_ADJUSTED.sub("", text))
    return found and found._replace(adjusted=True)


def split_compound_bar(header: str) -> list[tuple[str, str]]:
    """Each way to read `AAPL.High` or `Volume_AAPL` as a symbol and a field of a bar."""
    cuts = re.finditer(r"[ ._:|/-]+|', '", header)
    sides = [(header[: cut.start()], header[cut.end() :]) for cut in cuts]
    pairs = [*sides, *((right, left) for left, right in sides)]
    return [(symbol.strip("(') "), field) for symbol, field in pairs if bar_name(field)]
