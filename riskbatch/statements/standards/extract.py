"""What a standard's parser gives, and the plain table that is made of it."""

from dataclasses import dataclass, field
from datetime import date

import numpy as np

from riskbatch.statements.fields import Field
from riskbatch.statements.layout import POSITIONS, Layout
from riskbatch.statements.sections import Check, Contents, Section
from riskbatch.tables.format import FileFormat
from riskbatch.tables.grid import Grid
from riskbatch.tables.table import Table
from riskbatch.words import amount


@dataclass
class Row:
    line: int
    cells: dict[Field, str | float | date | None]
    # As an instrument's entry would have them, where columns can't say it.
    terms: dict[str, object] = field(default_factory=dict)
    # Those that nothing prices yet.
    stated: dict[str, str] = field(default_factory=dict)


@dataclass
class Extract:
    name: str
    standard: str
    holds: str = POSITIONS
    rows: list[Row] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    # By day.
    net_assets: dict[int, float] = field(default_factory=dict)
    has_total: bool = False

    def compare(self, check: str, what: str, ours: float, theirs: float, slack: float) -> None:
        detail = f"{what} {amount(ours)}, against {amount(theirs)}"
        self.checks.append(Check(check, abs(ours - theirs) <= slack, detail))

    def as_table(self, form: FileFormat) -> tuple[Contents, Layout]:
        form = FileFormat(decimal=".", symbols=form.symbols, date=form.date)
        fields = [
            one for one in Field if one is Field.NAME or any(one in row.cells for row in self.rows)
        ]
        texts = [[_as_text(row.cells.get(one)) for one in fields] for row in self.rows]
        cells = np.array(texts, object).reshape(len(texts), len(fields))
        lines = np.array([row.line for row in self.rows], np.int64)
        grid = Grid(self.name, "", cells, lines, np.full(len(lines), len(fields)))
        section = Section(
            Table(grid, form, list(map(str, fields)), [], cells, lines, 0, notes=self.notes),
            terms={at: row.terms for at, row in enumerate(self.rows) if row.terms},
            stated={at: row.stated for at, row in enumerate(self.rows) if row.stated},
        )
        found = Contents(
            self.name,
            form,
            [section],
            [],
            self.doubts,
            self.checks,
            self.has_total,
            self.net_assets,
        )
        keys = {"standard": self.standard, "holds": self.holds, "units": {"coupon": "percent"}}
        return found, Layout.model_validate(keys | {"columns": {one: str(one) for one in fields}})


def _as_text(cell: str | float | date | None) -> str:
    return "" if cell is None else repr(cell) if isinstance(cell, float) else str(cell).strip()


def forward(
    buy: str, bought: float, sell: str, sold: float, maturity: date | None
) -> dict[str, object]:
    """The terms of a currency forward, whose quantity is the amount bought."""
    return {
        "kind": "fx-forward",
        "buy": buy,
        "sell": sell,
        "strike": abs(sold / bought),
        "maturity": maturity,
    }
