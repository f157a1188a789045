"""Numbers and lists as they read in a sentence."""

import difflib
from collections.abc import Container, Iterable, Sequence
from datetime import date


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listing(names: Sequence[object], most: int = 5) -> str:
    shown = ", ".join(map(str, names[:most]))
    return shown if len(names) <= most else f"{shown} and {len(names) - most:,} more"


def suggestion(word: str, known: Iterable[str], otherwise: str = "") -> str:
    choices = list(dict.fromkeys(known))
    if match := _closest(word, choices, 0.55):
        return f"did you mean {match}?"
    return otherwise or f"use one of: {', '.join(choices)}"


def nearest(symbol: str, known: Iterable[str]) -> str:
    """A hint to put after a symbol that matches nothing; empty if none is near."""
    match = _closest(symbol, sorted(known), 0.6)
    return f" (did you mean {match}?)" if match else ""


def _closest(word: str, known: Iterable[str], cutoff: float) -> str | None:
    choices = {choice.lower(): choice for choice in known}
    found = difflib.get_close_matches(word.lower(), choices, n=1, cutoff=cutoff)
    return choices[found[0]] if found else None


def amount(value: float, cents: bool | None = None) -> str:
    """Whole units, or `cents`: by default, where an amount is small enough for them to matter."""
    text = f"{value:,.{2 * (0 < abs(value) < 100 if cents is None else cents)}f}"
    return text.lstrip("-") if not text.strip("-0.") else text


def level(confidence: float) -> str:
    return f"{confidence * 100:g}%"


def percent(share: float) -> str:
    return f"{share:,.1%}" if share >= 0.001 else "under 0.1%"


def one_line(text: object) -> str:
    return " ".join(str(text).split())


def span(first: date | str, last: date | str) -> str:
    return str(first) if first == last else f"{first} to {last}"


def aligned(rows: Sequence[Sequence[str]], right: Container[int] = ()) -> list[str]:
    """A table's lines. The columns in `right` end in line."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    signs = [">" if at in right else "<" for at in range(len(widths))]
    forms = [f"{sign}{width}" for sign, width in zip(signs, widths, strict=True)]
    return ["  ".join(map(format, row, forms)).rstrip() for row in rows]
