"""Something that the reader of a figure should know about it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Self

from riskbatch.findings.codes import Code, Severity
from riskbatch.words import listing


@dataclass(frozen=True)
class Finding:
    """Code decides by `code` and the other fields, and never by the words."""

    code: Code
    # What was found, with no full stop.
    message: str
    # The holding, series or file that it concerns. Empty for the portfolio as a whole.
    symbol: str = ""
    # What to do in this case. Empty where its code's remedy will do.
    remedy: str = ""
    # What ends the message. Findings that differ only in this are told in one sentence.
    item: str = ""
    # The ordinal of the day on which it shows in the data, for a check on data.
    day: int | None = None
    # Where figures are wrong unless a person vouches for the data: what is in doubt.
    doubt: str | None = None
    # Below its code's severity where it is a mild case, old news, the user's own choice, or the
    # effect of another finding.
    at_most: Severity = Severity.ACT
    # The amount of the book concerned, and what its code's plain shock would cost, in the
    # portfolio's currency. None where that isn't known.
    value: float | None = None
    cost: float | None = None

    @property
    def statement(self) -> str:
        return f"{self.message} {self.item}" if self.item else self.message

    @property
    def text(self) -> str:
        """As a `note` column has it."""
        return f"{self.statement}; {self.remedy}" if self.remedy else self.statement

    @property
    def advice(self) -> str:
        return self.remedy or self.code.kind.remedy

    @property
    def with_advice(self) -> str:
        return replace(self, remedy=self.advice).text

    def as_note(self) -> Self:
        return replace(self, at_most=Severity.NOTE)


def joined(findings: Iterable[Finding], most: int = 5) -> list[Finding]:
    """One for each sentence, which lists up to `most` of its items."""
    alike: dict[tuple[Code, str, str], list[Finding]] = {}
    for finding in findings:
        alike.setdefault((finding.code, finding.message, finding.remedy), []).append(finding)
    return [
        replace(own[0], item=listing(list(dict.fromkeys(one.item for one in own)), most))
        if own[1:]
        else own[0]
        for own in alike.values()
    ]


def as_notes(findings: Iterable[Finding]) -> tuple[str, ...]:
    return tuple(finding.text for finding in joined(findings))


def fallback(message: str) -> Finding:
    """A model's sound second choice, which is only a note."""
    return Finding(Code.MODEL_FALLBACK, message).as_note()
