"""Whether the rows of a JSON or Parquet file are daily closes, each on a sure date.

A feed answers in one shape whatever the length of its bars, and writes its times in UTC.
"""

import re

import numpy as np
import pandas as pd

from riskbatch.arrays import Days
from riskbatch.errors import FileError
from riskbatch.marketdata.prices.layout import Block
from riskbatch.tables.format import mend
from riskbatch.tables.table import Table
from riskbatch.tables.vocabulary import normalised

# The days from one bar to the next, allowing for holidays.
_PERIODS = {"weekly": (4, 10), "monthly": (25, 36), "quarterly": (85, 97), "yearly": (360, 371)}
# Midnight somewhere from Auckland to London in summer, and in India.
_EASTERN_MIDNIGHT = re.compile(r".*T((1[1-9]|2[0-3]):00|18:30):00\+00:00")
_FRIDAY, _SUNDAY = 5, 0


def refuse_other_bars(table: Table, block: Block, days: Days) -> None:
    """`days` has each row's, or 0."""
    if table.grid.structured and days.any():
        _refuse_intraday(table, block, days)
        _refuse_doubtful_zone(table, block, days)
        _refuse_long_bars(table, np.unique(days[days > 0]))


def _refuse_intraday(table: Table, block: Block, days: Days) -> None:
    column = table.column(block.date)
    stamps, texts = column.distinct()
    if len(texts) <= len(np.unique(days)):
        return
    owners = 0 if block.symbol_column is None else table.column(block.symbol_column).distinct()[0]
    rows = pd.DataFrame({"owner": owners, "day": days, "stamp": stamps})[days > 0].drop_duplicates()
    if len(again := rows.index[rows.duplicated(["owner", "day"])]):
        raise column.error(
            int(again[0]),
            "is a second time on its day, so these are intraday bars, not daily closes; "
            "ask for daily ones",
        )


def _refuse_doubtful_zone(table: Table, block: Block, days: Days) -> None:
    column = table.column(block.date)
    late = [text for text in column.distinct()[1] if _EASTERN_MIDNIGHT.fullmatch(text)]
    if table.form.timezone or not late:
        return
    rows = np.flatnonzero(pd.Series(column.cells).isin(late))
    weekdays = set((days[rows] % 7).tolist())
    is_usual = 5 * len(rows) > len(days)
    # Read as the next day's midnight, a Friday would be a Saturday.
    if is_usual and (_FRIDAY not in weekdays or _SUNDAY in weekdays):
        raise column.error(
            int(rows[0]),
            "may be that day, or the start of the next one further east; "
            + mend(table.name, "timezone, the exchange's,"),
        )


def _refuse_long_bars(table: Table, days: Days) -> None:
    """Such a bar is dated at its start and closes at its end. A lone price a week is no bar."""
    words = {word for header in table.headers for word in normalised(header).split()}
    gaps = np.diff(days)
    if len(gaps) < 2 or not {"high", "low"} <= words:
        return
    # The first and the last bar may cover a part of their period.
    whole = gaps[1:-1] if len(gaps) > 3 else gaps
    for period, (least, most) in _PERIODS.items():
        if ((least <= whole) & (whole <= most)).mean() >= 0.9 and np.median(whole) > least + 1:
            raise FileError(
                f"{table.name} line {table.lines[0]}: by their dates these are {period} bars, "
                "not daily closes; ask for daily ones"
            )
