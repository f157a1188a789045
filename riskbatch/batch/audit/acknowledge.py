"""The acknowledge command: vouching for data that is in doubt, and accepting standing findings."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from fnmatch import fnmatchcase

from riskbatch.batch.outcome import Outcome
from riskbatch.batch.provenance import operator
from riskbatch.batch.session import writing
from riskbatch.config.site import Site
from riskbatch.errors import RiskbatchError, SettingsError
from riskbatch.findings.codes import Accepts, Code
from riskbatch.findings.finding import Finding, joined
from riskbatch.findings.severity import share_of
from riskbatch.report.daily import DailyReport
from riskbatch.report.front.standing import Raised
from riskbatch.store.acceptances import Acceptance, acceptances_on, add_acceptances
from riskbatch.store.analyses import add_acknowledgements, doubts_vouched_for, last_analysed_day
from riskbatch.store.days import stored_day
from riskbatch.store.ledger import Ledger
from riskbatch.words import listing, suggestion

_RENDER_AGAIN = "`riskbatch report` renders the latest report again."


@dataclass(frozen=True)
class Choice:
    """Which of the latest day's findings are meant. With no `code`, those that doubt the data."""

    # It may be a pattern.
    symbol: str | None
    day: date | None
    code: str | None
    portfolio: str | None


def acknowledge(site: Site, choice: Choice, reason: str, author: str | None) -> Outcome:
    code, names, author = _code_of(choice), _portfolios(site, choice, reason), author or operator()
    with writing(site, "acknowledge", reason) as ledger, ledger.transaction():
        latest = last_analysed_day(ledger, names)
        standing = _standing(site, ledger, names, latest) if latest else []
        if not (latest and (chosen := _chosen(standing, choice, code))):
            raise RiskbatchError(_nothing_matches(standing, choice))
        doubts = list(
            {(one.symbol, one.doubt): one for one in _findings(chosen) if one.doubt}.values()
        )
        add_acknowledgements(ledger, doubts, author, reason)
        lines = [f"Acknowledged: {one.statement}." for one in doubts]
        for name in names:
            own = _findings(
                one for one in chosen if one.portfolio == name and not one.finding.doubt
            )
            if code and own:
                is_whole = code.kind.accepts is Accepts.THE_PORTFOLIO and not choice.symbol
                symbols = None if is_whole else sorted({one.symbol for one in own})
                text = "; ".join(one.statement for one in joined(own))
                day = stored_day(ledger, name, latest)
                is_sized = is_whole and code.kind.by_size
                share = share_of(own, day.gross_value) if day and is_sized else None
                row = Acceptance(name, code, symbols, latest, False, text, author, reason, share)
                add_acceptances(ledger, [row])
                lines.append(f"Accepted for {name}: {text}.")
    return Outcome([*lines, _RENDER_AGAIN])


def withdraw(site: Site, choice: Choice, reason: str, author: str | None) -> Outcome:
    """End every acceptance of a code, so that its findings are weighed again."""
    code, names, author = _code_of(choice), _portfolios(site, choice, reason), author or operator()
    if not code or choice.symbol or choice.day:
        raise SettingsError("--withdraw ends every acceptance of a code; give --code and no symbol")
    with writing(site, "acknowledge --withdraw", reason) as ledger, ledger.transaction():
        latest = last_analysed_day(ledger, names) or date.min
        in_force = (row for name in names for row in acceptances_on(ledger, name, latest))
        ended = {row.portfolio: row.finding for row in in_force if row.code == code}
        if not ended:
            raise RiskbatchError(
                f"{code} is not accepted; `riskbatch export acknowledgements` lists what is"
            )
        add_acceptances(
            ledger,
            [
                Acceptance(name, code, None, latest, True, text, author, reason)
                for name, text in ended.items()
            ],
        )
    return Outcome([f"{code} is no longer accepted for {', '.join(ended)}.", _RENDER_AGAIN])


def _code_of(choice: Choice) -> Code | None:
    if choice.code is None:
        if choice.symbol is None:
            raise SettingsError("say what is acknowledged: give a SYMBOL, or --code")
        return None
    acceptable = [str(code) for code in Code if code.kind.accepts is not Accepts.NOTHING]
    if choice.code in acceptable:
        return Code.named(choice.code)
    if choice.code in list(Code):
        raise SettingsError(
            f"{choice.code} is no standing risk, so it can't be accepted; mend its cause, or "
            "comment on the day with `riskbatch annotate`"
        )
    raise SettingsError(f"there is no code {choice.code!r}; {suggestion(choice.code, acceptable)}")


def _portfolios(site: Site, choice: Choice, reason: str) -> list[str]:
    names, name = [desk.name for desk in site.settings.desks], choice.portfolio
    if not reason.strip():
        raise SettingsError(
            "the reason is empty; say why the data is right, or the risk is accepted"
        )
    if name is not None and name not in names:
        raise SettingsError(f"there is no portfolio {name!r}; {suggestion(name, names)}")
    return [name] if name else names


def _standing(site: Site, ledger: Ledger, names: list[str], day: date) -> list[Raised]:
    vouched_for = doubts_vouched_for(ledger)
    return [
        one
        for desk in DailyReport(ledger, site.settings, day).desks
        if desk.name in names
        for one in desk.findings
        if (one.finding.symbol, one.finding.doubt) not in vouched_for
    ]


def _chosen(standing: list[Raised], choice: Choice, code: Code | None) -> list[Raised]:
    chosen = [one for one in standing if (one.code is code if code else one.finding.doubt)]
    if symbol := choice.symbol:
        named = [one for one in chosen if one.finding.symbol == symbol]
        chosen = named or [one for one in chosen if fnmatchcase(one.finding.symbol, symbol)]
    return [one for one in chosen if not choice.day or one.finding.day == choice.day.toordinal()]


def _nothing_matches(standing: Sequence[Raised], choice: Choice) -> str:
    when = f" on {choice.day}" if choice.day else ""
    if choice.code:
        lack = (
            f"there is no finding {choice.code}{f' for {choice.symbol}' if choice.symbol else ''}"
        )
        others = [str(one.code) for one in standing if one.is_on_page_one]
    else:
        lack = f"{choice.symbol} has no open finding"
        others = [f"{one.symbol} ({one.doubt})" for one in _findings(standing) if one.doubt]
    if not others:
        return f"{lack}{when}; the latest stored day has none"
    return f"{lack}{when}; those open are {listing(list(dict.fromkeys(others)), 10)}"


def _findings(raised: Iterable[Raised]) -> list[Finding]:
    return [one.finding for one in raised]
