"""Every failure that a user can mend. The message names the cause and the mend."""


class RiskbatchError(Exception):
    """The base of all errors that riskbatch raises on purpose."""

    exit_status = 1


class SettingsError(RiskbatchError):
    """A bad setting, option or argument."""

    exit_status = 2


class FileError(RiskbatchError):
    """An input file or download that can't be read with certainty."""


class NoRowsError(FileError):
    """A file with no data in it, as a download for a holiday is."""


class ValuationError(RiskbatchError):
    """A book that can't be valued from the prices at hand."""


class StalePriceError(ValuationError):
    """A series whose last close is too old to carry."""


class NoFigureError(RiskbatchError):
    """A set-up that stops every portfolio. `causes` has each one's own."""

    def __init__(self, message: str, causes: dict[str, str]) -> None:
        super().__init__(message)
        self.causes = causes


class ModelError(RiskbatchError):
    """A model that can't give a sound number."""


class ShortHistoryError(ModelError):
    """Fewer days of history than a model needs."""


class StoreError(RiskbatchError):
    """A database that is busy, damaged, full or too new."""


class ReportError(RiskbatchError):
    """A report that can't be rendered."""


class MailError(RiskbatchError):
    """A mail server that can't be reached or won't let us in."""


def describe(error: BaseException) -> str:
    """Any failure as one line."""
    if isinstance(error, RiskbatchError):
        text = str(error)
    elif isinstance(error, OSError) and error.strerror:
        place = f"{error.filename}: " if error.filename else ""
        text = (
            f"{place}{error.strerror}; check the disk's free space and permissions, then run again"
        )
    else:
        text = f"unexpected {type(error).__name__}: {error}; run with --verbose and report it"
    return " ".join(text.splitlines())


def cause_and_remedy(error: RiskbatchError) -> tuple[str, str]:
    """Every error is written as its cause, a semicolon, and what to do. For showing them apart."""
    cause, _, remedy = str(error).partition("; ")
    return cause, remedy
