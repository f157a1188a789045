"""A statement must follow from the last: the same account, and as whole as that was."""

from riskbatch.batch.loading.layouts import how_to_accept
from riskbatch.errors import FileError
from riskbatch.store.books import StoredBook

# With fewer securities than this, it is nothing strange to have sold them all.
_SEVERAL = 3


def require_it_follows(label: str, last: StoredBook | None, new: StoredBook) -> None:
    if last and new.proof and (difference := _difference(last, new)):
        raise FileError(
            f"{label}: it doesn't follow from the statement of {last.date}, since {difference}. If "
            f"it "
            f"is right, run {how_to_accept(label)}; otherwise remove it"
        )


def _difference(last: StoredBook, new: StoredBook) -> str:
    assert new.proof
    before, now = (
        {key for key, held in (one.holdings or {}).items() if not held.is_cash}
        for one in (last, new)
    )
    if last.accounts and new.accounts:
        if not set(last.accounts.split(", ")) <= set(new.accounts.split(", ")):
            return f"it seems to be another account's: {new.accounts}, and not {last.accounts}"
    elif _is_another_book(
        before, now, is_same_day=last.date == new.date and last.source != new.source
    ):
        return "it seems to be another account's, with other holdings"
    if last.proof and last.proof.has_total and not new.proof.has_total:
        return "it lacks the total that that one had, and may be cut short"
    had_cash, has_cash = (
        any(held.is_cash for held in (one.holdings or {}).values()) for one in (last, new)
    )
    if had_cash and not has_cash and not new.proof.is_whole:
        return "it lacks the cash that that one had, and no total shows that it is whole"
    return ""


def _is_another_book(before: set[str], now: set[str], *, is_same_day: bool) -> bool:
    fewer = min(len(before), len(now))
    return 2 * len(before & now) < fewer if is_same_day else fewer >= _SEVERAL and not before & now
