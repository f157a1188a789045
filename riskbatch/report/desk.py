"""One portfolio's part of a report, read from the ledger as it stands."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from riskbatch.arrays import Floats
from riskbatch.backtest import basel, scoring
from riskbatch.backtest.battery import run_tests, shortfall_test
from riskbatch.backtest.coverage import Outcome
from riskbatch.backtest.distribution import distribution_tests
from riskbatch.findings.finding import Finding
from riskbatch.portfolio.risk.stress import StressResult
from riskbatch.report import measures, unexplained
from riskbatch.report.compliance.day import Compliance
from riskbatch.report.compliance.standings import standings
from riskbatch.report.exceptions import LoggedException, exception_log, first_recorded_count
from riskbatch.report.front.accepted import AcceptedRisk, accepted_risks
from riskbatch.report.front.standing import Raised, raised_on_book
from riskbatch.report.holdings import Holdings
from riskbatch.report.var_changes import VarSplit, var_split
from riskbatch.rules.funds import share_of
from riskbatch.rules.limits import STATUSES
from riskbatch.store.acceptances import acceptances_on
from riskbatch.store.analyses import (
    AnalysisContent,
    Contribution,
    analysis_on,
    contributions_on,
    doubts_vouched_for,
    stress_on,
    var_change_on,
)
from riskbatch.store.backtest import Score
from riskbatch.store.days import (
    NOTE_SEPARATOR,
    Day,
    Forecast,
    Limit,
    Pnl,
    backfilled_dates,
    forecasts_on,
    limit_on,
    one_day_forecast,
    pnl_on,
    recent_pnl,
    window_start,
)
from riskbatch.store.ledger import Ledger
from riskbatch.store.reports import reported_days
from riskbatch.store.revisions import score_revisions

ES_CONFIDENCE = 0.975
_CONTRIBUTIONS_SHOWN = 10
_TOO_FEW_TO_JUDGE = 2
# A hedged book's net value is no measure of its size.
_LEAST_NET_SHARE = 0.1


@dataclass(frozen=True)
class CountedException(LoggedException):
    # Business days until it leaves the count.
    leaves_in: int
    backfilled: bool


@dataclass(frozen=True)
class OtherPositions:
    """The contributions that are too small to show, as one."""

    positions: int
    value: float
    var: float
    es: float
    standalone_var: float
    symbol: None = None


@dataclass(frozen=True)
class ModelLine:
    name: str
    var: float | None
    es: float | None
    score: Score | None
    tests: dict[str, Outcome]
    z2: float | None
    z2_fails: bool
    days_on_other_settings: int
    version: str | None


@dataclass(frozen=True)
class DeskReport:
    ledger: Ledger
    day: Day
    # The order in which models are shown.
    model_order: list[str]
    # The date of the report before this one, and the run that first published this one.
    previous_report: dt.date | None
    first_published_by: int | None

    @property
    def name(self) -> str:
        return self.day.portfolio

    @property
    def date(self) -> dt.date:
        return self.day.date

    @property
    def model(self) -> str:
        return self.day.official_model

    @property
    def confidence(self) -> float:
        return self.day.official_confidence

    @property
    def es_confidence(self) -> float:
        return ES_CONFIDENCE if self.forecast(self.model, ES_CONFIDENCE) else self.confidence

    @cached_property
    def forecasts(self) -> list[Forecast]:
        return forecasts_on(self.ledger, self.name, self.date)

    def forecast(self, model: str, confidence: float, horizon: int = 1) -> Forecast | None:
        wanted = (model, confidence, horizon)
        return next(
            (r for r in self.forecasts if (r.model, r.confidence, r.horizon) == wanted), None
        )

    @property
    def var(self) -> float | None:
        return row.var if (row := self.forecast(self.model, self.confidence)) else None

    @property
    def es(self) -> float | None:
        return row.es if (row := self.forecast(self.model, self.es_confidence)) else None

    @cached_property
    def var_change(self) -> float | None:
        before = self._forecast_before(self.confidence)
        return _change(self.var, before.var) if before else None

    @cached_property
    def es_change(self) -> float | None:
        before = self._forecast_before(self.es_confidence)
        return _change(self.es, before.es) if before else None

    @cached_property
    def pnl(self) -> Pnl | None:
        return pnl_on(self.ledger, self.name, self.date)

    @cached_property
    def limit(self) -> Limit | None:
        return limit_on(self.ledger, self.name, self.date)

    @cached_property
    def compliance(self) -> Compliance | None:
        found = standings(self.ledger, self.name, self.date, self.date)
        return Compliance(self.ledger, self.day.currency, found[0], self.score) if found else None

    @cached_property
    def nav(self) -> float | None:
        if self.compliance and (
            self.is_fund or self.compliance.standing.nav != self.compliance.standing.net_value
        ):
            return self.compliance.standing.nav
        net, gross = self.day.net_value or 0, self.day.gross_value or 0
        return net if net > _LEAST_NET_SHARE * gross else None

    @property
    def var_of_nav(self) -> float | None:
        return share_of(self.var, self.nav)

    @property
    def shows_cents(self) -> bool:
        """All its amounts do, or none."""
        return max(self.var or 0, (self.day.gross_value or 0) / 1000) < 100

    @property
    def is_fund(self) -> bool:
        return bool(self.compliance and self.compliance.standing.fund)

    @cached_property
    def gravest_limit(self) -> tuple[float | None, str] | None:
        """The use and the status of whichever of all its limits matters most."""
        standing = self.compliance and self.compliance.standing
        limits = [self.limit, *([standing.var_test, *standing.checks] if standing else [])]
        uses = [(one.limit_use, one.status) for one in limits if one]
        return min(uses, key=lambda one: (STATUSES.index(one[1]), -(one[0] or 0)), default=None)

    @cached_property
    def var_split(self) -> VarSplit | None:
        row = var_change_on(self.ledger, self.name, self.date)
        return var_split(self.ledger, row) if row else None

    @cached_property
    def window(self) -> tuple[dt.date | None, dt.date]:
        """The first and last day of the count; it starts at None while there are too few."""
        tomorrow = self.date + dt.timedelta(1)
        return window_start(self.ledger, self.name, tomorrow, basel.WINDOW), self.date

    @cached_property
    def series(self) -> dict[measures.SeriesKey, list[Score]]:
        """Each model's days that are in its count today."""
        found = measures.scored_series(self.ledger, self.name, *self.window)
        return {key: rows[-rows[-1].observations :] for key, rows in found.items()}

    @property
    def scored(self) -> list[Score]:
        return self.series.get((self.model, self.confidence), [])

    @property
    def score(self) -> Score | None:
        return self.scored[-1] if self.scored else None

    @property
    def zone(self) -> str | None:
        return self._zone_of(self.score) if self.score else None

    @cached_property
    def earlier_zone(self) -> str | None:
        """The zone when the reader last heard: in the report before, or else yesterday."""
        earlier = [row for row in self.scored if row.date < self.date]
        heard = [row for row in earlier if row.date <= (self.previous_report or self.date)]
        return self._zone_of((heard or earlier)[-1]) if earlier else None

    @cached_property
    def first_count(self) -> int | None:
        """The count as first published, where a restatement has since changed it."""
        if not self.score:
            return None
        published = [
            row.exceptions_250
            for row in score_revisions(self.ledger, self.name, self.score.date, self.model)
            if row.confidence == self.confidence
            if self.first_published_by is None or row.run_id <= self.first_published_by
        ]
        counts = [*published[-1:], first_recorded_count(self.ledger, self.scored)]
        return next((count for count in counts if count != self.score.exceptions_250), None)

    @cached_property
    def exceptions(self) -> list[CountedException]:
        """Newest first."""
        leaves = {row.date: basel.WINDOW - age for age, row in enumerate(reversed(self.scored))}
        return [
            CountedException(
                **vars(row), leaves_in=leaves[row.date], backfilled=row.date in self.backfilled
            )
            for row in reversed(exception_log(self.ledger, self.scored))
        ]

    @cached_property
    def backfilled(self) -> set[dt.date]:
        """Days whose VaR and P&L were computed after the fact."""
        return backfilled_dates(self.ledger, self.name, *self.window)

    @cached_property
    def contributions(self) -> Sequence[Contribution | OtherPositions]:
        """The largest, then the rest as one row with no symbol."""
        rows = contributions_on(self.ledger, self.name, self.date)
        if len(rows) <= _CONTRIBUTIONS_SHOWN + 1:
            return rows
        rest = rows[_CONTRIBUTIONS_SHOWN:]
        others = OtherPositions(
            len(rest),
            sum(row.value for row in rest),
            sum(row.var for row in rest),
            sum(row.es for row in rest),
            sum(row.standalone_var for row in rest),
        )
        return [*rows[:_CONTRIBUTIONS_SHOWN], others]

    @cached_property
    def analysis(self) -> AnalysisContent | None:
        return analysis_on(self.ledger, self.name, self.date)

    @cached_property
    def holdings(self) -> Holdings | None:
        return Holdings(self.analysis) if self.analysis and self.analysis.valuations else None

    @cached_property
    def stress(self) -> list[StressResult]:
        return stress_on(self.ledger, self.name, self.date)

    @cached_property
    def findings(self) -> list[Raised]:
        """Those on its book, its data and its official model, newest first."""
        found = []
        if self.analysis and not self.day.error:
            recent = recent_pnl(self.ledger, self.name, self.date, unexplained.DAYS)
            sizes = {
                row.symbol: max(abs(row.value), abs(row.exposure))
                for row in self.analysis.valuations
            }
            found = [*self.analysis.findings, *unexplained.unexplained_findings(recent, sizes)]
        found = sorted(found, key=lambda one: -(one.day or self.date.toordinal()))
        vouched_for = doubts_vouched_for(self.ledger)
        accepted = acceptances_on(self.ledger, self.name, self.date)
        return raised_on_book(found, self.name, self.day.gross_value, vouched_for, accepted)

    @cached_property
    def accepted(self) -> list[AcceptedRisk]:
        return accepted_risks(self.findings, self.day)

    @property
    def checks(self) -> list[Finding]:
        """The findings that show on some day of its data."""
        return [one.finding for one in self.findings if one.finding.day]

    @cached_property
    def capital(self) -> measures.Capital | None:
        today = measures.capital(self.ledger, self.name, self.model, self.date, self.date)
        return today[0] if today else None

    @cached_property
    def desk_test(self) -> measures.DeskTest | None:
        if not self.score:
            return None
        results = measures.desk_test(self.ledger, self.name, self.score.date, self.date)
        return next((row for row in results if row.model == self.model), None)

    @cached_property
    def models(self) -> list[ModelLine]:
        """Each model's forecast, count and tests."""
        return list(map(self._model_line, self.model_names))

    @property
    def model_names(self) -> list[str]:
        """The official one first."""
        stored = {row.model for row in self.forecasts}
        names = dict.fromkeys([self.model, *self.model_order, *sorted(stored)])
        return [name for name in names if name in stored]

    @cached_property
    def notes(self) -> dict[str, list[str]]:
        """Each distinct note on today's forecasts, with the models that it is about."""
        notes: dict[str, list[str]] = {}
        for row in self.forecasts:
            whole = row.note if row.var is None else None
            for note in [whole] if whole else filter(None, row.note.split(NOTE_SEPARATOR)):
                if row.model not in notes.setdefault(note, []):
                    notes[note].append(row.model)
        return notes

    @cached_property
    def returns(self) -> Floats:
        return measures.returns(self.ledger, self.name, *self.window)

    @cached_property
    def distribution(self) -> dict[str, Outcome]:
        return distribution_tests(self.returns)

    def _zone_of(self, score: Score) -> str | None:
        """None where one or two exceptions are amber or red only because the count has just begun.

        Once readers have been given a green zone, they are told of any change in it.
        """
        if not is_too_early(score) or score.zone == basel.GREEN:
            return score.zone
        green = {row.date for row in self.scored if row.zone == basel.GREEN}
        was_green = green.intersection(reported_days(self.ledger, self.window[0], score.date))
        return score.zone if was_green else None

    def _forecast_before(self, confidence: float) -> Forecast | None:
        if not self.pnl:
            return None
        return one_day_forecast(self.ledger, self.name, self.pnl.as_of, self.model, confidence)

    def _model_line(self, model: str) -> ModelLine:
        scored = self.series.get((model, self.confidence), [])
        tail = self.series.get((model, self.es_confidence), [])
        today, in_tail = (
            self.forecast(model, self.confidence),
            self.forecast(model, self.es_confidence),
        )
        z2 = shortfall_test(measures.as_record(tail)) if tail else None
        current = today.model_version if today else None
        return ModelLine(
            name=model,
            var=today.var if today else None,
            es=in_tail.es if in_tail else None,
            score=scored[-1] if scored else None,
            tests=run_tests(measures.as_record(scored), quick=True) if scored else {},
            z2=z2.statistic if z2 else None,
            z2_fails=bool(
                z2 and z2.statistic < scoring.z2_amber_line(len(tail), 1 - self.es_confidence)
            ),
            days_on_other_settings=sum(row.model_version != current for row in scored),
            version=current,
        )


def is_too_early(score: Score) -> bool:
    return score.observations < basel.WINDOW and score.exceptions_250 <= _TOO_FEW_TO_JUDGE


def _change(now: float | None, before: float | None) -> float | None:
    return now / before - 1 if now is not None and before else None
