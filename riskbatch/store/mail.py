"""The outbox: messages, and how each recipient's copy has fared."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from riskbatch import clock
from riskbatch.store.changes import Stored
from riskbatch.store.ledger import Ledger
from riskbatch.store.mapper import Between, Table, execute, rows_of, select

_WAITING = "waiting"


@dataclass(frozen=True)
class Message(Stored):
    # Keeps it from being queued twice.
    key: str
    message_id: str
    sender: str
    subject: str
    # Dropped once nobody waits for it.
    content: bytes | None


@dataclass(frozen=True)
class Delivery:
    message: int
    recipient: str
    status: str = _WAITING
    attempts: int = 0
    last_attempt_at: str | None = None
    reply: str = ""


@dataclass(frozen=True, kw_only=True)
class Undelivered(Delivery):
    # Its message's.
    key: str


_MESSAGES = Table("messages", Message)
_DELIVERIES = Table("deliveries", Delivery)


def report_key(day: date, scope: str, complete: int, again_in: int | None = None) -> str:
    """`complete` counts the portfolios that have a figure. `again_in` is a run that resends it."""
    key = f"report {day} with {complete} of {scope or 'all'}"
    return f"{key} again in run {again_in}" if again_in else key


def runs_that_mailed(ledger: Ledger, day: date, scope: str) -> list[int]:
    """Those that queued any edition of a day's report."""
    keys = Between(f"report {day} with ", before=f"report {day} with~")
    audience = re.escape(scope or "all")
    pattern = re.compile(rf"report \S+ with \d+ of {audience}( again in run \d+)?")
    rows = select(ledger, _MESSAGES.name, "key, run_id", key=keys)
    return [run_id for key, run_id in rows if pattern.fullmatch(key)]


def is_queued(ledger: Ledger, key: str) -> bool:
    return _MESSAGES.has(ledger, key=key)


def add_message(ledger: Ledger, message: Message, recipients: Iterable[str]) -> None:
    number = _MESSAGES.add(ledger, message)
    _DELIVERIES.insert(ledger, [Delivery(number, recipient) for recipient in recipients])


def message_of(ledger: Ledger, delivery: Delivery) -> Message:
    (message,) = _MESSAGES.rows(ledger, id=delivery.message)
    return message


def waiting_deliveries(ledger: Ledger) -> list[Delivery]:
    """Oldest first."""
    return _DELIVERIES.rows(ledger, "message", status=_WAITING)


def record_attempt(ledger: Ledger, delivery: Delivery, status: str, reply: str) -> None:
    number = delivery.message
    attempt = {"attempts": delivery.attempts + 1, "last_attempt_at": clock.stamp()}
    outcome = {"status": status, "reply": reply}
    _DELIVERIES.update(ledger, attempt | outcome, message=number, recipient=delivery.recipient)
    if not _DELIVERIES.has(ledger, message=number, status=_WAITING):
        _MESSAGES.update(ledger, {"content": None}, id=number)


def undelivered(ledger: Ledger) -> list[Undelivered]:
    """Mail that waits, and refusals that have not lapsed.

    A refusal lapses once a later run has queued a report. Times are whole seconds, so within the
    second that this run began, only a retry counts as its work.
    """
    sql = """WITH latest AS (
            SELECT runs.id, started_at FROM messages JOIN runs ON runs.id = run_id
            WHERE key LIKE 'report%' ORDER BY messages.id DESC LIMIT 1
        )
        SELECT deliveries.*, key FROM deliveries JOIN messages ON messages.id = message
        WHERE status = 'waiting' OR status = 'refused' AND (
            run_id >= coalesce((SELECT id FROM latest), 0)
            OR (last_attempt_at, attempts) > ((SELECT started_at FROM latest), 1)
        ) ORDER BY message, recipient"""
    return rows_of(Undelivered, execute(ledger, sql))
