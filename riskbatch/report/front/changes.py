"""What changed since readers last heard, and why."""

from collections.abc import Iterator
from dataclasses import dataclass

from riskbatch.findings.codes import Code, Severity
from riskbatch.findings.finding import Finding
from riskbatch.report.desk import DeskReport
from riskbatch.report.var_changes import changed_settings
from riskbatch.store.analyses import analyses_on
from riskbatch.store.days import one_day_forecast, stored_day
from riskbatch.store.outdated import outdating_causes
from riskbatch.store.revisions import ForecastRevision, forecast_revisions
from riskbatch.words import amount, level, listing

_LARGE_MOVE, _LARGE_CORRECTION = 0.2, 0.1
# A change beyond this is from next to nothing, and its percentage says no more.
_VAST = 9
_SETTINGS = "changed settings"


@dataclass(frozen=True)
class Correction:
    """A figure that the reader was sent, and that has since been restated."""

    figure: str
    sent: float
    now: float

    @property
    def size(self) -> float:
        return self.now / self.sent - 1


def change_findings(desk: DeskReport, heard_in: int | None, *, is_news: bool) -> Iterator[Finding]:
    """`heard_in` is the run that last gave readers the report before.

    `is_news` says whether anything has been restated that they haven't been told of.
    """
    if corrected := [
        one for one in _corrections(desk, heard_in) if abs(one.size) >= _LARGE_CORRECTION
    ]:
        figures = [
            f"{one.figure} from {amount(one.sent)} to {amount(one.now)}"
            + (f" ({one.size:+.0%})" if one.size < _VAST else "")
            for one in corrected
        ]
        item = f"the {' and '.join(figures)} for {desk.name}"
        yield Finding(
            Code.FIGURE_CORRECTED,
            "A correction took",
            remedy="don't rely on what was sent",
            item=item,
        )
    if desk.score and desk.first_count is not None:
        item = f"{desk.name} from {desk.first_count} to {desk.score.exceptions_250}"
        found = Finding(
            Code.COUNT_RESTATED, "Restatement has changed the exception count of", item=item
        )
        yield found if is_news else found.as_note()
    yield from _setting_findings(desk)
    moves = {f"{level(desk.confidence)} VaR": desk.var_change, "ES": desk.es_change}
    figure, change = next(
        ((key, one) for key, one in moves.items() if abs(one or 0) >= _LARGE_MOVE), ("", 0)
    )
    if not change:
        return
    size = f"{abs(change):.0%}" if change < _VAST else "more than tenfold"
    moved = f"The {figure} of {desk.name} {'rose' if change > 0 else 'fell'} {size}"
    if causes := uncorrected(desk):
        text = f"{moved}, against a figure that is out of date, because {causes[0]}"
        yield Finding(Code.RISK_MOVED, text, remedy="re-run it")
    elif not corrected:
        cause = _main_cause(desk)
        severity = Severity.NOTE if cause == _SETTINGS else Severity.WATCH
        yield Finding(
            Code.RISK_MOVED, f"{moved}, mainly from {cause}" if cause else moved, at_most=severity
        )


def _setting_findings(desk: DeskReport) -> Iterator[Finding]:
    """Each is told once: in the first report whose figures it moved."""
    names, item = _changed_since_last_heard(desk)
    if names:
        yield Finding(
            Code.SETTING_CHANGED,
            f"A change in the settings ({listing(names, 3)}) moved the VaR of",
            remedy="earlier days keep the old settings until they are re-run",
            item=item,
        )
    for model in desk.model_names:
        row, scored = (
            desk.forecast(model, desk.confidence),
            desk.series.get((model, desk.confidence)),
        )
        if row and row.var is not None and scored and scored[-1].model_version != row.model_version:
            message = (
                f"The settings of {model} changed today; the count for {desk.name} runs on across "
                "the change"
            )
            is_told = bool(names) and model == desk.model
            yield Finding(
                Code.SETTING_CHANGED, message, at_most=Severity.NOTE if is_told else Severity.WATCH
            )


def _changed_since_last_heard(desk: DeskReport) -> tuple[list[str], str]:
    """The settings, and their effect.

    That can be measured only where readers last had the same figure, of the day before.
    """
    ledger, previous = desk.ledger, desk.analysis.previous_day if desk.analysis else None
    heard = desk.previous_report or previous
    if not (heard and (then := stored_day(ledger, desk.name, heard)) and desk.var is not None):
        return [], ""
    model, confidence = then.official_model, then.official_confidence
    sent = one_day_forecast(ledger, desk.name, heard, model, confidence)
    if heard == previous and (model, confidence) == (desk.model, desk.confidence):
        if not (moved := desk.var_split and desk.var_split.from_settings):
            return [], ""
        effect = f"{desk.name} by {amount(moved)} {desk.day.currency}"
    else:
        was = amount(sent.var) if sent and sent.var is not None else "not known"
        now = f"{amount(desk.var)} {desk.day.currency}"
        effect = f"{desk.name}, which was {was} on {heard} and is now {now}"
    old, new = (
        forecast_revisions(ledger, desk.name, heard, model),
        analyses_on(ledger, [desk.name], desk.date),
    )
    if not (old and new):
        return [], ""
    runs = max(row.run_id for row in old), new[0].run_id
    return changed_settings(ledger, desk.name, desk.date, *runs), effect


def uncorrected(desk: DeskReport) -> list[str]:
    """Why the day before is out of date, where today is not. The change then includes that."""
    if not desk.pnl:
        return []
    today = outdating_causes(desk.ledger, desk.name, desk.date)
    before = outdating_causes(desk.ledger, desk.name, desk.pnl.as_of)
    return [cause for cause in before if cause not in today]


def _corrections(desk: DeskReport, heard_in: int | None) -> Iterator[Correction]:
    """To today's own figures; with none, to those of the report before."""
    for day, run_id in ((desk.date, desk.first_published_by), (desk.previous_report, heard_in)):
        rows = forecast_revisions(desk.ledger, desk.name, day, desk.model) if day and run_id else []
        found = [
            Correction(f"{name} of {day}", *pair)
            for name, confidence in (("VaR", desk.confidence), ("ES", desk.es_confidence))
            if (pair := _sent_and_now(rows, name.lower(), confidence, run_id or 0))
        ]
        if found:
            yield from found
            return


def _sent_and_now(
    rows: list[ForecastRevision], figure: str, confidence: float, run_id: int
) -> tuple[float, float] | None:
    own = [row for row in rows if (row.confidence, row.horizon) == (confidence, 1)]
    if not (sent := [row for row in own if row.run_id <= run_id]):
        return None
    before, now = getattr(sent[-1], figure), getattr(own[-1], figure)
    return (before, now) if before and now is not None and before != now else None


def _main_cause(desk: DeskReport) -> str:
    split = desk.var_split
    if not split or split.from_market is None or split.from_positions is None:
        return ""
    causes = {
        "the market": split.from_market,
        "changed positions": split.from_positions,
        _SETTINGS: split.from_settings or 0.0,
        "corrected data": split.from_corrections or 0.0,
    }
    return max(causes, key=lambda cause: abs(causes[cause]))
