"""Files on disk: which are in the inbox, and reading one once it has settled."""

import glob
import logging
import time
from collections.abc import Iterable
from pathlib import Path

from riskbatch.config.site import Site
from riskbatch.errors import FileError
from riskbatch.tables.unpack import MEGABYTE, too_large

log = logging.getLogger(__name__)

DEFAULT_INBOX = "inbox"
_UNFINISHED = (
    ".part",
    ".partial",
    ".tmp",
    ".temp",
    ".crdownload",
    ".download",
    ".filepart",
    ".swp",
    "~",
)
_CLUTTER = ("thumbs.db", "desktop.ini", "readme", "readme.md", "readme.txt")


class StillWritingError(FileError):
    pass


def missing_inbox(site: Site) -> str | None:
    inbox = site.settings.prices.inbox
    if inbox and not site.path(inbox).is_dir():
        return f"prices.inbox: there is no folder {site.path(inbox)}; create it"
    return None


def inbox_files(site: Site) -> list[Path]:
    """Oldest first, so that the latest word on a close stands."""
    settings = site.settings
    inbox = site.path(settings.prices.inbox or DEFAULT_INBOX)
    if not inbox.is_dir():
        if problem := missing_inbox(site):
            log.warning("%s", problem)
        return []
    named = [settings.prices.actions, settings.prices.instruments, str(site.file)]
    for desk in settings.desks:
        named += [desk.actual_pnl, desk.nav, desk.front_office_pnl]
    books = (one for own in settings.portfolios for one in (own.positions, own.trades) if one)
    not_prices = {site.path(name).resolve() for name in named if name}
    for setting in books:
        if site.path(setting).is_relative_to(inbox) or not is_pattern(site, setting):
            not_prices.update(path.resolve() for path in files_of(site, setting))
    found = _finished(inbox.rglob("*"), inbox)
    return [path for path in found if path.resolve() not in not_prices]


def is_pattern(site: Site, setting: str) -> bool:
    """A folder is the pattern of all its files."""
    path = site.path(setting)
    return path.is_dir() or (glob.has_magic(setting) and not path.exists())


def files_of(site: Site, setting: str) -> list[Path]:
    """Those that a setting names: one, or all that match its pattern, oldest first."""
    if not is_pattern(site, setting):
        return [site.path(setting)]
    if (folder := site.path(setting)).is_dir():
        return _finished(folder.iterdir(), folder)
    parts = Path(setting).expanduser().parts
    first = next(at for at, part in enumerate(parts) if glob.has_magic(part))
    folder = site.file.parent.joinpath(*parts[:first])
    return _finished(folder.glob("/".join(parts[first:])), folder)


def _finished(paths: Iterable[Path], folder: Path) -> list[Path]:
    found, depth = [], len(folder.parts)
    for path in paths:
        hidden = any(part.startswith((".", "~$")) for part in path.parts[depth:])
        name = path.name.lower()
        if (
            not (hidden or name.endswith(_UNFINISHED) or name in _CLUTTER or path.suffix == ".toml")
            and path.is_file()
        ):
            found.append(path)
    return sorted(found, key=lambda path: (path.stat().st_mtime_ns, path))


def signature(path: Path) -> str:
    """Changes whenever the file does."""
    status = path.stat()
    return f"{status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"


def read_settled(site: Site, path: Path, *, wait: bool = True) -> tuple[bytes, str]:
    """A file's content and signature, once nothing has written to it for a moment."""
    prices, label = site.settings.prices, site.label(path)
    try:
        before, status = signature(path), path.stat()
        if status.st_size > prices.max_file_mb * MEGABYTE:
            raise too_large(label, prices.max_file_mb)
        if wait and 0 <= (age := time.time() - status.st_mtime) < prices.settle_seconds:
            time.sleep(prices.settle_seconds - age)
        content = path.read_bytes()
        if signature(path) != before:
            raise StillWritingError(f"{label}: still being written; it is read on the next run")
    except FileNotFoundError:
        raise FileError(f"{label}: no such file; create it, or correct its path") from None
    except OSError as error:
        raise FileError(f"{label}: {error.strerror}; give a file that this user can read") from None
    return content, before
