"""Who has been alerted to which cause, and when.

An alert goes directly or from the outbox, and both ways consult this record so that it goes only
once. It is a file beside the settings, because the database may be what has failed.
"""

import json
import logging
from collections.abc import Iterable
from datetime import datetime, timedelta
from pathlib import Path
from typing import Self

from riskbatch import clock
from riskbatch.files import digest, write_whole
from riskbatch.words import one_line

log = logging.getLogger(__name__)

# Under a day, so that a nightly run tells again even when it starts early or the clocks change.
_QUIET = timedelta(hours=20)
# Long enough to recognise an alert that is still in the outbox.
_KEPT = timedelta(days=90)


class Cause(str):
    """A cause whose text differs from one run to the next, as a mail server's reply does.

    `identity` is what stays the same. One that isn't `worth_queueing` goes at once or not at all.
    """

    identity: str
    worth_queueing: bool

    def __new__(cls, text: str, identity: str, *, worth_queueing: bool = True) -> Self:
        cause = super().__new__(cls, text)
        cause.identity, cause.worth_queueing = identity, worth_queueing
        return cause


def topic_of(cause: str) -> str:
    """The same for the same cause."""
    return digest(one_line(cause.identity if isinstance(cause, Cause) else cause))[:12]


def alert_key(topics: Iterable[str]) -> str:
    return " ".join(["alert", clock.stamp(), *topics])


def topics_in(key: str) -> list[str]:
    """What a message in the outbox alerts to, in the order of its lines. A report has none."""
    return key.split()[2:] if key.startswith("alert ") else []


class Told:
    def __init__(self, config: Path) -> None:
        self._path = config.with_name(f".{config.name}.alerted")
        try:
            stamps = json.loads(self._path.read_bytes()).items()
            times = {entry: datetime.fromisoformat(stamp) for entry, stamp in stamps}
            self._times = {entry: at for entry, at in times.items() if clock.now() - at < _KEPT}
        except (OSError, ValueError, TypeError, AttributeError):
            # Better twice than never.
            self._times = {}

    def knows(self, recipient: str, topic: str, raised_at: datetime) -> bool:
        """Whether they were told shortly before `raised_at`, or have been since."""
        told_at = self._times.get(f"{recipient} {topic}")
        return told_at is not None and raised_at - _QUIET < told_at <= clock.now()

    def note(self, recipient: str, topics: Iterable[str]) -> None:
        self._times |= {f"{recipient} {topic}": clock.now() for topic in topics}
        stamps = {entry: at.isoformat() for entry, at in self._times.items()}
        try:
            write_whole(self._path, json.dumps(stamps).encode())
        except OSError as error:
            log.warning(
                "%s: %s, so alerts may repeat; let this user write there",
                self._path,
                error.strerror,
            )
