"""Telling the operators. Alerts don't go through the database, which may be what has failed."""

import logging
from collections.abc import Sequence
from email.message import EmailMessage
from pathlib import Path

from riskbatch import clock
from riskbatch.config.schema import Email
from riskbatch.delivery import smtp
from riskbatch.delivery.alert_text import alert_text
from riskbatch.delivery.message import bare_address, compose
from riskbatch.delivery.told import Cause, Told, alert_key, topic_of
from riskbatch.errors import FileError, MailError, cause_and_remedy
from riskbatch.marketdata.download import download

log = logging.getLogger(__name__)

_HEARTBEAT_SECONDS = 10


def alert(
    email: Email, config: Path, headline: str, causes: Sequence[str], command: str = "run"
) -> tuple[str, EmailMessage] | None:
    """Mail each of the `alerts` list the causes that they haven't just been told.

    Gives back a key and a message, addressed to those still owed it, for the caller to queue.
    """
    if not email.host:
        return None
    lasting = [cause for cause in causes if not isinstance(cause, Cause) or cause.worth_queueing]

    def written(audience: Sequence[str], news: Sequence[str]) -> EmailMessage:
        text = alert_text(config, headline, news, len(set(lasting) - set(news)), command)
        return compose(email.sender, audience, f"riskbatch ALERT: {headline}", text)

    told = Told(config)
    untold = {
        address: tuple(c for c in causes if not told.knows(address, topic_of(c), clock.now()))
        for address in map(bare_address, email.alerts)
    }
    statuses: dict[str, str] = {}
    for news in filter(None, dict.fromkeys(untold.values())):
        audience = [address for address in untold if untold[address] == news]
        statuses |= _send(email, config.parent, audience, written(audience, news))

    # If nobody can be reached, even a dead address goes to the outbox, where `status` shows it.
    settled = (smtp.SENT, smtp.REFUSED) if smtp.SENT in statuses.values() else ()
    for address, status in statuses.items():
        if status in settled:
            told.note(address, map(topic_of, untold.pop(address)))

    owed = [address for address in untold if set(untold[address]) & set(lasting)]
    unsent = [cause for cause in lasting if any(cause in untold[address] for address in owed)]
    return (alert_key(map(topic_of, unsent)), written(owed, unsent)) if owed else None


def _send(
    email: Email, folder: Path, recipients: list[str], message: EmailMessage
) -> dict[str, str]:
    try:
        with smtp.connected(email, folder) as server:
            outcomes = smtp.send(server, bare_address(email.sender), recipients, bytes(message))
    except MailError as error:
        outcomes = dict.fromkeys(recipients, (smtp.WAITING, str(error)))
    for recipient, (status, reply) in outcomes.items():
        if status != smtp.SENT:
            log.warning("The alert did not reach %s: %s", recipient, reply)
    return {recipient: status for recipient, (status, _) in outcomes.items()}


def heartbeat(url: str) -> None:
    try:
        download("schedule.heartbeat_url", url, {}, _HEARTBEAT_SECONDS, retries=1, limit_mb=1)
    except FileError as error:
        log.warning("%s", cause_and_remedy(error)[0])
