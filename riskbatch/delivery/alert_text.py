"""What an alert says: one line for each cause."""

import shlex
from collections.abc import Sequence
from email import message_from_bytes
from pathlib import Path

from riskbatch.delivery.message import POLICY
from riskbatch.words import count, one_line

_BULLET = "- "


def alert_text(config: Path, headline: str, causes: Sequence[str], older: int, command: str) -> str:
    lines = [f"{headline}.", "", *(_BULLET + one_line(cause) for cause in causes), ""]
    if older:
        lines += [f"Still not mended: {count(older, 'cause')} in earlier alerts.", ""]
    lines += ["Once that is mended, run:", ""]
    return "\n".join([*lines, f"    riskbatch --config {shlex.quote(str(config))} {command}"])


def without_causes(content: bytes, is_told: Sequence[bool]) -> bytes:
    """A queued alert, less those of its causes that another has told while it waited."""
    message = message_from_bytes(content, policy=POLICY)
    lines, told = message.get_content().splitlines(), iter(is_told)
    kept = [line for line in lines if not (line.startswith(_BULLET) and next(told, False))]
    message.set_content("\n".join(kept))
    return bytes(message)
