"""Mail that outlives a crash or an outage: each recipient's copy waits until it is taken."""

import logging
from collections.abc import Sequence
from email.message import EmailMessage
from itertools import groupby

from riskbatch import clock
from riskbatch.config.site import Site
from riskbatch.delivery import smtp
from riskbatch.delivery.message import bare_address
from riskbatch.errors import MailError
from riskbatch.store.ledger import Ledger, Row
from riskbatch.store.queries import undelivered
from riskbatch.words import count, listing

log = logging.getLogger(__name__)

STILL_WAITING = "mail is waiting"


def is_queued(ledger: Ledger, key: str) -> bool:
    return bool(ledger.values("messages", "id", key=key))


def queue(ledger: Ledger, key: str, message: EmailMessage, recipients: Sequence[str]) -> None:
    """Store a message under `key`, unless one was already."""
    if is_queued(ledger, key):
        return
    with ledger.transaction():
        number = ledger.add(
            "messages",
            {
                "key": key,
                "message_id": str(message["Message-ID"]),
                "sender": bare_address(message["From"]),
                "subject": str(message["Subject"]),
                "content": bytes(message),
                "run_id": ledger.run_id,
            },
        )
        waiting = {"message": number, "status": smtp.WAITING, "attempts": 0, "reply": ""}
        addresses = dict.fromkeys(map(bare_address, recipients))
        ledger.insert("deliveries", [waiting | {"recipient": address} for address in addresses])


def flush(site: Site, ledger: Ledger) -> None:
    """Try once to deliver all that waits, oldest first."""
    waiting = ledger.rows("deliveries", order="message", status=smtp.WAITING)
    if not waiting or not site.settings.email.host:
        return
    try:
        with smtp.connected(site.settings.email, site.file.parent) as server:
            for number, group in groupby(waiting, lambda row: row["message"]):
                rows, message = list(group), ledger.first("messages", id=number)
                assert message
                recipients = [row["recipient"] for row in rows]
                outcomes = smtp.send(server, message["sender"], recipients, message["content"])
                _record(ledger, rows, outcomes)
                if sent := [name for name, (status, _) in outcomes.items() if status == smtp.SENT]:
                    log.info("Mailed %s: %s", listing(sent), message["subject"])
    except MailError as error:
        _record(ledger, waiting, {row["recipient"]: (smtp.WAITING, str(error)) for row in waiting})


def mail_problems(ledger: Ledger) -> list[str]:
    rows = undelivered(ledger)
    problems = [
        f"mail to {row['recipient']} was refused for good ({row['reply']}); correct the address, "
        "then send the report again with `riskbatch report --send`"
        for row in rows
        if row["status"] == smtp.REFUSED
    ]
    if waiting := [row for row in rows if row["status"] == smtp.WAITING]:
        recipients = listing(sorted({row["recipient"] for row in waiting}))
        problems.append(
            f"{STILL_WAITING} for {recipients} "
            f"({count(len({row['message'] for row in waiting}), 'message')}): "
            f"{waiting[-1]['reply'] or 'not tried yet'}; the next `riskbatch run` tries again"
        )
    return list(dict.fromkeys(problems))


def _record(ledger: Ledger, rows: list[Row], outcomes: dict[str, tuple[str, str]]) -> None:
    with ledger.transaction():
        for row in rows:
            status, reply = outcomes[row["recipient"]]
            attempt = {"attempts": row["attempts"] + 1, "last_attempt_at": clock.stamp()}
            ledger.update(
                "deliveries",
                attempt | {"status": status, "reply": reply},
                message=row["message"],
                recipient=row["recipient"],
            )
            if not ledger.first("deliveries", message=row["message"], status=smtp.WAITING):
                ledger.update("messages", {"content": None}, id=row["message"])
