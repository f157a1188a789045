"""Mail that outlives a crash or an outage: each recipient's copy waits until it is taken."""

import logging
import re
from collections.abc import Callable, Sequence
from datetime import datetime, timedelta
from email.message import EmailMessage
from itertools import groupby
from smtplib import SMTP

from riskbatch import clock
from riskbatch.config.site import Site
from riskbatch.delivery import smtp
from riskbatch.delivery.alert_text import without_causes
from riskbatch.delivery.message import bare_address, with_sender
from riskbatch.delivery.replies import blames_address
from riskbatch.delivery.told import Cause, Told, topics_in
from riskbatch.errors import MailError
from riskbatch.store.ledger import Ledger
from riskbatch.store.mail import (
    Delivery,
    Message,
    Undelivered,
    add_message,
    is_queued,
    message_of,
    record_attempt,
    undelivered,
    waiting_deliveries,
)
from riskbatch.store.runs import stored_run
from riskbatch.words import count, listing

log = logging.getLogger(__name__)


# Each recipient's status, and the reason.
_Outcomes = dict[str, tuple[str, str]]
_TOLD = smtp.SENT, "told by another alert"


def queue(ledger: Ledger, key: str, message: EmailMessage, recipients: Sequence[str]) -> None:
    """Store a message under `key`, unless one was already."""
    if is_queued(ledger, key):
        return
    stored = Message(
        key=key,
        message_id=str(message["Message-ID"]),
        sender=bare_address(message["From"]),
        subject=str(message["Subject"]),
        content=bytes(message),
    )
    with ledger.transaction():
        add_message(ledger, stored, dict.fromkeys(map(bare_address, recipients)))


def queue_alert(ledger: Ledger, key: str, message: EmailMessage) -> None:
    """Store an alert for those of its recipients for whom its causes aren't waiting already."""
    owed = {address.addr_spec: set(topics_in(key)) for address in message["To"].addresses}
    for row in undelivered(ledger):
        if row.status == smtp.WAITING and row.recipient in owed:
            owed[row.recipient] -= set(topics_in(row.key))
    if recipients := [address for address, topics in owed.items() if topics]:
        queue(ledger, key, message, recipients)


def flush(site: Site, ledger: Ledger) -> None:
    """Try once to deliver all that waits, oldest first."""
    email = site.settings.email
    waiting = waiting_deliveries(ledger)
    untried = [list(rows) for _, rows in groupby(waiting, lambda row: row.message)]
    try:
        while untried and email.host:
            with smtp.connected(email, site.file.parent) as server:
                # A message that makes the server hang up must not hold back those behind it.
                while untried and server.sock:
                    _deliver(site, ledger, server, untried.pop(0))
    except MailError as error:
        rest = [row for rows in untried for row in rows]
        _record(ledger, rest, {row.recipient: (smtp.WAITING, str(error)) for row in rest})


def mail_problems(ledger: Ledger) -> list[str]:
    rows = undelivered(ledger)
    problems: list[str] = [_refusal(row) for row in rows if row.status == smtp.REFUSED]
    by_cause: dict[str, list[Undelivered]] = {}
    for row in rows:
        if row.status == smtp.WAITING:
            # Past its codes, a reply often differs each time.
            codes = re.match(r"([^:]*: )??\d{3}( \d\.\d+\.\d+)?", row.reply)
            by_cause.setdefault(codes[0] if codes else row.reply, []).append(row)
    for waiting in by_cause.values():
        recipients = listing(sorted({row.recipient for row in waiting}))
        state = f"mail is waiting for {recipients}"
        text = (
            f"{state} ({count(len({row.message for row in waiting}), 'message')}): "
            f"{waiting[-1].reply or 'not tried yet'}; the next `riskbatch run` tries again"
        )
        # That mail is waiting is worth a try, but not worth more waiting mail.
        problems.append(Cause(text, state, worth_queueing=False))
    return list(dict.fromkeys(problems))


def _refusal(row: Undelivered) -> Cause:
    if blames_address(row.reply):
        fate, mend = "was refused for good", "correct the address"
    else:
        fate, mend = "was not delivered", "mend that"
    if report := re.match(r"report (\S+)", row.key):
        mend += f", then send the report again with `riskbatch report --date {report[1]} --send`"
    state = f"mail to {row.recipient} {fate}"
    return Cause(f"{state} ({row.reply}); {mend}", state)


def _deliver(site: Site, ledger: Ledger, server: SMTP, rows: list[Delivery]) -> None:
    message = message_of(ledger, rows[0])
    assert message.content
    sender, content = site.settings.email.sender, message.content
    if bare_address(sender) != message.sender:
        # The old sender may be the very reason that it waited.
        content = with_sender(content, sender)
    recipients, queued_at = (
        [row.recipient for row in rows],
        stored_run(ledger, message.run_id).start,
    )

    def send(audience: list[str], content: bytes) -> _Outcomes:
        return smtp.send(server, bare_address(sender), audience, content)

    if topics := topics_in(message.key):
        outcomes = _send_untold(send, recipients, content, topics, Told(site.file), queued_at)
    else:
        outcomes = send(recipients, content)
    for recipient, (status, reply) in outcomes.items():
        if status == smtp.WAITING and (why := _reason_to_give_up(site, recipient, queued_at)):
            outcomes[recipient] = smtp.REFUSED, f"given up {why}: {reply}"
    _record(ledger, rows, outcomes)
    if sent := [name for name, fate in outcomes.items() if fate[0] == smtp.SENT and fate != _TOLD]:
        log.info("Mailed %s: %s", listing(sent), message.subject)


def _send_untold(
    send: Callable[[list[str], bytes], _Outcomes],
    recipients: list[str],
    content: bytes,
    topics: list[str],
    told: Told,
    queued_at: datetime,
) -> _Outcomes:
    """Send each recipient as much of an alert as no other alert has told them."""
    outcomes: _Outcomes = {}
    for recipient in recipients:
        known = {topic for topic in topics if told.knows(recipient, topic, queued_at)}
        if known == set(topics):
            outcomes[recipient] = _TOLD
            continue
        outcomes |= send([recipient], without_causes(content, [topic in known for topic in topics]))
        if outcomes[recipient][0] == smtp.SENT:
            told.note(recipient, set(topics) - known)
    return outcomes


def _reason_to_give_up(site: Site, recipient: str, queued_at: datetime) -> str | None:
    email = site.settings.email
    wanted = [*email.to, *email.alerts, *(one for desk in site.settings.desks for one in desk.to)]
    if recipient not in map(bare_address, wanted):
        return "as the address is no longer in the settings"
    if clock.now() - queued_at >= timedelta(days=email.give_up_days):
        return f"after {count(email.give_up_days, 'day')}"
    return None


def _record(ledger: Ledger, rows: list[Delivery], outcomes: _Outcomes) -> None:
    with ledger.transaction():
        for row in rows:
            record_attempt(ledger, row, *outcomes[row.recipient])
