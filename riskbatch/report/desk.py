"""One portfolio's part of a report, read from the ledger as it stands."""

from dataclasses import dataclass
from functools import cached_property

from riskbatch.arrays import Floats
from riskbatch.backtest import basel, scoring
from riskbatch.backtest.battery import run_tests
from riskbatch.backtest.coverage import Outcome
from riskbatch.backtest.distribution import distribution_tests
from riskbatch.report import measures
from riskbatch.report.exceptions import exception_log, first_recorded_count
from riskbatch.store.codes import NOTE_SEPARATOR
from riskbatch.store.ledger import BACKTEST, Between, Ledger, Row
from riskbatch.store.queries import window_start

ES_CONFIDENCE = 0.975
_CONTRIBUTIONS_SHOWN = 15


@dataclass(frozen=True)
class DeskReport:
    ledger: Ledger
    day: Row
    # The order in which models are shown.
    model_order: list[str]
    # The date of the report before this one, and the run that first published this one.
    previous_report: str | None
    first_published_by: int | None

    @property
    def name(self) -> str:
        return str(self.day["portfolio"])

    @property
    def date(self) -> str:
        return str(self.day["date"])

    @property
    def model(self) -> str:
        return str(self.day["official_model"])

    @property
    def confidence(self) -> float:
        return float(self.day["official_confidence"])

    @property
    def es_confidence(self) -> float:
        return ES_CONFIDENCE if self.forecast(self.model, ES_CONFIDENCE) else self.confidence

    @cached_property
    def forecasts(self) -> list[Row]:
        return self.ledger.rows(
            "forecasts", order="horizon, confidence", portfolio=self.name, as_of=self.date
        )

    def forecast(self, model: str, confidence: float, horizon: int = 1) -> Row | None:
        wanted = (model, confidence, horizon)
        return next(
            (r for r in self.forecasts if (r["model"], r["confidence"], r["horizon"]) == wanted),
            None,
        )

    @property
    def var(self) -> float | None:
        return (self.forecast(self.model, self.confidence) or {}).get("var")

    @property
    def es(self) -> float | None:
        return (self.forecast(self.model, self.es_confidence) or {}).get("es")

    @cached_property
    def var_change(self) -> float | None:
        return self._change("var", self.var, self.confidence)

    @cached_property
    def es_change(self) -> float | None:
        return self._change("es", self.es, self.es_confidence)

    @cached_property
    def pnl(self) -> Row | None:
        return self._today("pnl")

    @cached_property
    def limit(self) -> Row | None:
        return self._today("limits")

    @cached_property
    def var_split(self) -> Row | None:
        return self._today("var_changes")

    @cached_property
    def window(self) -> Between:
        return Between(
            window_start(self.ledger, self.name, f"{self.date}~", basel.WINDOW), self.date
        )

    @cached_property
    def series(self) -> dict[measures.SeriesKey, list[Row]]:
        """Each model's days that are in its count today."""
        found = measures.scored_series(self.ledger, self.name, self.window)
        return {key: rows[-rows[-1]["observations"] :] for key, rows in found.items()}

    @property
    def scored(self) -> list[Row]:
        return self.series.get((self.model, self.confidence), [])

    @property
    def score(self) -> Row | None:
        return self.scored[-1] if self.scored else None

    @cached_property
    def earlier_zone(self) -> str | None:
        """The zone when the reader last heard: in the report before, or else yesterday."""
        earlier = [row for row in self.scored if row["date"] < self.date]
        heard = [row for row in earlier if row["date"] <= (self.previous_report or self.date)]
        return (heard or earlier)[-1]["zone"] if earlier else None

    @cached_property
    def first_count(self) -> int | None:
        """The count as first published, where a restatement has since changed it."""
        if not self.score:
            return None
        key = dict(zip(BACKTEST.key, BACKTEST.key_of(self.score), strict=True))
        published = self.ledger.as_at(BACKTEST, self.first_published_by, **key).values()
        counts = [
            *(row["exceptions_250"] for row in published),
            first_recorded_count(self.ledger, self.scored),
        ]
        return next((count for count in counts if count != self.score["exceptions_250"]), None)

    @cached_property
    def exceptions(self) -> list[Row]:
        """Newest first, each with the business days until it leaves the count."""
        leaves = {row["date"]: basel.WINDOW - age for age, row in enumerate(reversed(self.scored))}
        return [
            row | {"leaves_in": leaves[row["date"]], "backfilled": row["date"] in self.backfilled}
            for row in reversed(exception_log(self.ledger, self.scored))
        ]

    @cached_property
    def backfilled(self) -> set[str]:
        """Days whose VaR and P&L were computed after the fact."""
        return set(
            self.ledger.values("days", "date", portfolio=self.name, date=self.window, backfilled=1)
        )

    @cached_property
    def contributions(self) -> list[Row]:
        """The largest, then the rest as one row with no symbol."""
        rows = self.ledger.rows(
            "contributions", order="abs(var) DESC, symbol", portfolio=self.name, date=self.date
        )
        if len(rows) <= _CONTRIBUTIONS_SHOWN + 1:
            return rows
        rest = rows[_CONTRIBUTIONS_SHOWN:]
        totals = {
            key: sum(row[key] for row in rest) for key in ("value", "var", "es", "standalone_var")
        }
        return [*rows[:_CONTRIBUTIONS_SHOWN], totals | {"symbol": None, "positions": len(rest)}]

    @cached_property
    def stress(self) -> list[Row]:
        return self.ledger.rows("stress", portfolio=self.name, date=self.date)

    @cached_property
    def checks(self) -> list[Row]:
        return self.ledger.rows(
            "data_checks", order="found_on DESC, message", portfolio=self.name, date=self.date
        )

    @cached_property
    def capital(self) -> Row | None:
        return next(
            iter(
                measures.capital(self.ledger, self.name, self.model, Between(self.date, self.date))
            ),
            None,
        )

    @cached_property
    def desk_test(self) -> Row | None:
        dates = Between(self.score["date"], self.date) if self.score else None
        results = measures.desk_test(self.ledger, self.name, dates) if dates else []
        return next((row for row in results if row["model"] == self.model), None)

    @cached_property
    def models(self) -> list[Row]:
        """Each model's forecast, count and tests, the official one first."""
        stored = {row["model"] for row in self.forecasts}
        names = dict.fromkeys([self.model, *self.model_order, *sorted(stored)])
        return [self._model_row(name) for name in names if name in stored]

    @cached_property
    def notes(self) -> dict[str, list[str]]:
        """Each distinct note on today's forecasts, with the models that it is about."""
        notes: dict[str, list[str]] = {}
        for row in self.forecasts:
            whole = row["note"] if row["var"] is None else None
            for note in [whole] if whole else filter(None, row["note"].split(NOTE_SEPARATOR)):
                if row["model"] not in notes.setdefault(note, []):
                    notes[note].append(row["model"])
        return notes

    @cached_property
    def returns(self) -> Floats:
        return measures.returns(self.ledger, self.name, self.window)

    @cached_property
    def distribution(self) -> dict[str, Outcome]:
        return distribution_tests(self.returns)

    def _today(self, view: str) -> Row | None:
        return self.ledger.first(view, portfolio=self.name, date=self.date)

    def _change(self, figure: str, now: float | None, confidence: float) -> float | None:
        series = {
            "portfolio": self.name,
            "model": self.model,
            "confidence": confidence,
            "horizon": 1,
        }
        before = (
            self.ledger.first("forecasts", "", as_of=self.pnl["as_of"], **series)
            if self.pnl
            else None
        )
        return now / before[figure] - 1 if now is not None and before and before[figure] else None

    def _model_row(self, model: str) -> Row:
        scored = self.series.get((model, self.confidence), [])
        today = self.forecast(model, self.confidence) or {}
        tail = self.series.get((model, self.es_confidence), [])
        z2 = run_tests(measures.as_record(tail), quick=True).get("es-z2") if tail else None
        current = today.get("model_version")
        return {
            "name": model,
            "var": today.get("var"),
            "es": (self.forecast(model, self.es_confidence) or {}).get("es"),
            "score": scored[-1] if scored else None,
            "tests": run_tests(measures.as_record(scored), quick=True) if scored else {},
            "z2": z2.statistic if z2 else None,
            "z2_fails": bool(
                z2 and z2.statistic < scoring.z2_amber_line(len(tail), 1 - self.es_confidence)
            ),
            "days_on_other_settings": sum(row["model_version"] != current for row in scored),
            "version": current,
        }
