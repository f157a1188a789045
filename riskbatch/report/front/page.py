"""What fits on page one, under each of its questions. The rest follows on the next."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import zip_longest

from riskbatch.findings.codes import Code, Severity, Topic
from riskbatch.findings.finding import Finding
from riskbatch.report.desk import DeskReport
from riskbatch.report.front.accepted import AcceptedRisk
from riskbatch.report.front.item import Item, left_out_in_brief
from riskbatch.report.front.standing import Raised
from riskbatch.words import count, listing

# In lines of text, beside the headings.
_LINES = {"A4": 45, "Letter": 41}
_LINES_A_DESK, _LINES_A_NOTICE, _LINES_A_HEADING = 1.05, 2.3, 2.2
_LETTERS_A_LINE, _LONGEST_ITEM = 100, 400
_LEAST_LINES, _CHART_LINES = 6, 8
_MOVERS_SHOWN, _ACCEPTED_NAMED = 6, 3
_OF_AGE = (
    Code.NO_CLOSE,
    Code.STALE_PRICE,
    Code.MISSING_TENOR,
    Code.FLAT_PRICE,
    Code.STATEMENT_LATE,
)


@dataclass(frozen=True)
class Assurance:
    """One answer to whether the figures can be trusted."""

    subject: str
    text: str
    # None where there is nothing to check.
    is_sound: bool | None


@dataclass(frozen=True)
class FrontPage:
    desks: Sequence[DeskReport]
    # The gravest first.
    items: Sequence[Item]
    paper: str
    notices: int
    is_old: bool
    # The firm's name. Its holdings are the others' too.
    total: str | None

    def under(self, topic: str) -> list[Item]:
        return [item for item in self._shown if _topic_of(item) == topic]

    @property
    def more(self) -> list[Item]:
        """Those that don't fit, or not in full."""
        return [
            item for item in self.items if item not in self._shown or len(item.text) > _LONGEST_ITEM
        ]

    @property
    def unshown(self) -> list[Item]:
        return [item for item in self.items if item not in self._shown]

    @cached_property
    def movers(self) -> list[DeskReport]:
        """The firm, and then those whose VaR changed most."""
        known = [desk for desk in self.desks if desk.var_split and desk.var_change is not None]
        known.sort(key=lambda desk: (desk.name != self.total, -abs(desk.var_change or 0)))
        return known[: _MOVERS_SHOWN if len(self.desks) < 12 else _MOVERS_SHOWN // 2]

    @cached_property
    def accepted(self) -> list[AcceptedRisk]:
        """The firm's only where no portfolio has accepted the same."""
        risks = [risk for desk in self.desks for risk in desk.accepted]
        told = {risk.code for risk in risks if risk.day.portfolio != self.total}
        return [risk for risk in risks if risk.day.portfolio != self.total or risk.code not in told]

    @property
    def accepted_in_brief(self) -> str:
        return listing([risk.in_brief for risk in self.accepted], _ACCEPTED_NAMED)

    @property
    def has_risks_not_in_var(self) -> bool:
        is_open = any(item.topic is Topic.NOT_IN_VAR for item in self.items)
        return is_open or bool(self.small_in_brief) or any(one.is_left_out for one in self.accepted)

    @cached_property
    def small_in_brief(self) -> str:
        """The risks that are left out, and too small for a line of their own."""
        small: dict[tuple[int, Code], list[Finding]] = {}
        for place, desk in enumerate(self.desks):
            for one in _left_out([desk]) if desk.name != self.total else ():
                if not (one.is_on_page_one or one.acceptance):
                    small.setdefault((place, one.code), []).append(one.finding)
        briefs = [left_out_in_brief(own, self.desks[at].day) for (at, _), own in small.items()]
        return listing(briefs, _ACCEPTED_NAMED)

    @property
    def other_causes(self) -> dict[str, str]:
        """The headings of the rarer causes of a change in VaR that some mover has, by field."""
        causes = {"from_settings": "From settings", "from_corrections": "From corrections"}
        return {
            field: heading
            for field, heading in causes.items()
            if any(getattr(desk.var_split, field) for desk in self.movers)
        }

    @property
    def spare_lines(self) -> float:
        return self._room - sum(map(_lines_of, self._shown))

    @property
    def has_room_for_a_chart(self) -> bool:
        return self.spare_lines >= _CHART_LINES and not self.more

    @cached_property
    def assurances(self) -> list[Assurance]:
        desks = [desk for desk in self.desks if desk.name != self.total] or self.desks
        old = Assurance("Data", "The latest closes are old", False)
        return [
            _coverage(desks, self.desks),
            _reconciliation(desks),
            old if self.is_old else _freshness(desks),
        ]

    @property
    def _room(self) -> float:
        taken = _LINES_A_DESK * len(self.desks) + _LINES_A_NOTICE * self.notices
        taken += _LINES_A_HEADING * self.has_risks_not_in_var
        taken += _LINES_A_NOTICE * (bool(self.accepted) + bool(self.small_in_brief))
        return max(
            _LINES[self.paper] - taken - (len(self.movers) + 1.5) * bool(self.movers), _LEAST_LINES
        )

    @cached_property
    def _shown(self) -> list[Item]:
        """What must be acted on comes first, and then each question has its turn."""
        urgent = [item for item in self.items if item.urgency == Severity.ACT]
        rest = [
            [one for one in self.items if one.urgency != Severity.ACT and one.topic == topic]
            for topic in (Topic.TRUST, Topic.NOT_IN_VAR, Topic.ACTION, Topic.CHANGE)
        ]
        turns = [item for turn in zip_longest(*rest) for item in turn if item]
        # However many are urgent, the first doubt about the figures is shown.
        first = rest[0][:1] if urgent else []
        shown, room = [], self._room - 1
        for item in dict.fromkeys([*urgent[:1], *first, *urgent, *turns]):
            if (room := room - _lines_of(item)) < 0:
                break
            shown.append(item)
        return [item for item in self.items if item in shown]


def _topic_of(item: Item) -> str:
    """What must be acted on comes first, unless it has a place of its own."""
    is_urgent = item.urgency == Severity.ACT and item.topic is not Topic.NOT_IN_VAR
    return Topic.ACTION if is_urgent else item.topic


def _lines_of(item: Item) -> float:
    return math.ceil(min(len(item.text), _LONGEST_ITEM) / _LETTERS_A_LINE) * 0.9 + 0.15


def _left_out(desks: Sequence[DeskReport]) -> list[Raised]:
    """A bond that the user chose to price on its curve alone is modelled as they asked."""
    found = (one for desk in desks for one in desk.findings)
    return [
        one
        for one in found
        if one.code.kind.topic is Topic.NOT_IN_VAR and one.finding.at_most is not Severity.NOTE
    ]


def _coverage(desks: Sequence[DeskReport], with_total: Sequence[DeskReport]) -> Assurance:
    if failed := sum(desk.var is None for desk in desks):
        return Assurance("Coverage", f"No figure for {count(failed, 'portfolio')}", False)
    if excluded := len(_with_code(desks, Code.HOLDING_NOT_MODELLED)):
        return Assurance("Coverage", f"{count(excluded, 'holding')} left out", False)
    if _with_code(desks, Code.NOT_CHECKED):
        return Assurance("Coverage", "Not checked", False)
    left_out = _left_out(with_total)
    if any(one.is_on_page_one for one in left_out):
        return Assurance("Coverage", "Some risk is not in VaR", False)
    if any(one.acceptance for one in left_out):
        return Assurance("Coverage", "Some risk is not in VaR, and that is accepted", None)
    if left_out:
        return Assurance("Coverage", "Some risk is not in VaR, but it is small", None)
    gaps = sum(len(desk.analysis.gaps) for desk in desks if desk.analysis)
    proxied = f", {gaps:,} with a proxy" if gaps else ""
    riskless = len(_with_code(desks, Code.CREDIT_NOT_MODELLED))
    chosen = f", {riskless:,} as free of credit risk" if riskless else ""
    return Assurance("Coverage", f"Every holding is modelled{proxied}{chosen}", True)


def _reconciliation(desks: Sequence[DeskReport]) -> Assurance:
    lines = sum(desk.holdings.content.reconciled for desk in desks if desk.holdings)
    if differing := len(_with_code(desks, Code.STATEMENT_DIFFERS)):
        return Assurance(
            "Reconciliation", f"{differing:,} of {count(lines, 'line')} in doubt", False
        )
    text = f"No difference in {count(lines, 'line')}" if lines else "No statement's values to check"
    return Assurance("Reconciliation", text, True if lines else None)


def _freshness(desks: Sequence[DeskReport]) -> Assurance:
    today = desks[0].date.toordinal()
    old = [one for one in _with_code(desks, *_OF_AGE) if one.finding.day in (None, today)]
    if stale := len({one.portfolio for one in old if one.is_on_page_one}):
        return Assurance("Data", f"Some is stale in {count(stale, 'portfolio')}", False)
    if any(desk.var is None for desk in desks) or _with_code(desks, Code.NOT_CHECKED):
        return Assurance("Data", "Not known for every portfolio", False)
    if old:
        return Assurance("Data", "Some is from an earlier day; see the notes", None)
    return Assurance("Data", "Every close is the day's own", True)


def _with_code(desks: Sequence[DeskReport], *codes: Code) -> list[Raised]:
    return [one for desk in desks for one in desk.findings if one.code in codes]
