"""Telling the operators. Alerts don't go through the database, which may be what has failed."""

import logging
import shlex
from collections.abc import Sequence
from contextlib import suppress
from email.message import EmailMessage
from pathlib import Path

from riskbatch import clock
from riskbatch.config.schema import Email
from riskbatch.delivery import smtp
from riskbatch.delivery.message import bare_address, compose
from riskbatch.errors import FileError, MailError
from riskbatch.files import digest, write_whole
from riskbatch.marketdata.download import download

log = logging.getLogger(__name__)

_HEARTBEAT_SECONDS = 10


def alert(
    email: Email, config: Path, headline: str, causes: Sequence[str], command: str = "run"
) -> tuple[str, EmailMessage] | None:
    """Mail the `alerts` list, once a day for the same causes.

    Gives back a key and the message if the server didn't take it, for the caller to queue.
    """
    key = "alert " + digest("\n".join([str(clock.now().date()), *causes]))
    marker = config.with_name(f".{config.name}.alerted")
    if not (email.host and email.alerts) or (marker.is_file() and marker.read_text() == key):
        return None
    lines = [
        f"{headline}.",
        "",
        *(f"- {cause}" for cause in causes),
        "",
        "Once that is mended, run:",
        "",
    ]
    lines.append(f"    riskbatch --config {shlex.quote(str(config))} {command}")
    message = compose(email.sender, email.alerts, f"riskbatch ALERT: {headline}", "\n".join(lines))
    recipients = list(map(bare_address, email.alerts))
    try:
        with smtp.connected(email, config.parent) as server:
            outcomes = smtp.send(server, bare_address(email.sender), recipients, bytes(message))
    except MailError as error:
        outcomes = dict.fromkeys(recipients, (smtp.WAITING, str(error)))
    for recipient, (status, reply) in outcomes.items():
        if status != smtp.SENT:
            log.warning("The alert did not reach %s: %s", recipient, reply)
    if all(status != smtp.SENT for status, _ in outcomes.values()):
        return key, message
    with suppress(OSError):
        write_whole(marker, key.encode())
    return None


def heartbeat(url: str) -> None:
    try:
        download("schedule.heartbeat_url", url, {}, _HEARTBEAT_SECONDS, retries=1, limit_mb=1)
    except FileError as error:
        log.warning("%s", str(error).partition(";")[0])
