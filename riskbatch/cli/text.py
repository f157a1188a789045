"""Results as text for a terminal."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from riskbatch.words import amount, level

_Row = Mapping[str, Any]


def status(found: _Row) -> str:
    lines = [
        "Healthy" if found["healthy"] else "Not healthy",
        f"Last completed day: {found['last_completed_day'] or 'none'}",
        f"Days owed: {found['days_owed']}",
        f"Mail waiting: {found['mail_waiting']}",
    ]
    for one in found["portfolios"]:
        var = "none" if one["var"] is None else f"{amount(one['var'])} {one['currency']}"
        zone = f"{one['zone']} with {one['exceptions_250']}" if one["zone"] else "no zone yet"
        limit = f", limit {one['limit']}" if one["limit"] else ""
        lines.append(
            f"{one['portfolio']}: {one['model']} {level(one['confidence'])} VaR {var}, "
            f"{zone}{limit}"
        )
    if found["outdated_from"]:
        lines.append(
            f"Days from {found['outdated_from']} are out of date; see `riskbatch export outdated`"
        )
    return "\n".join(lines + [f"problem: {problem}" for problem in found["problems"]])


def leagues(tables: Sequence[Sequence[_Row]]) -> str:
    return "\n\n".join(map(_league, tables))


def _league(table: Sequence[_Row]) -> str:
    def cells(row: _Row) -> list[str]:
        p_values = (row[f"{test}_p"] for test in ("kupiec", "independence", "duration", "mcs"))
        amounts = (row[name] for name in ("quantile_loss", "mean_var", "mean_capital"))
        return [
            f"{row['rank'] or '-':>2} {row['model']}",
            f"{row['exceptions']}/{row['expected']:.1f}",
            *("-" if value is None else amount(value) for value in amounts),
            *("-" if value is None else f"{value:.3f}" for value in p_values),
            row["verdict"] + " (its settings changed in this period)" * (row["model_versions"] > 1),
        ]

    header = [
        "   model",
        "exc/exp",
        "q-loss",
        "mean VaR",
        "capital",
        "Kupiec",
        "indep",
        "durat",
        "MCS",
        "",
    ]
    rows, top = [header, *map(cells, table)], table[0]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    title = (
        f"{top['portfolio']}, {top['period']}: {top['from']} to {top['to']}, "
        f"{level(top['confidence'])}, {top['currency']}"
    )
    aligned = (
        [row[0].ljust(widths[0]), *map(str.rjust, row[1:-1], widths[1:]), row[-1]] for row in rows
    )
    return "\n".join([title, *("  ".join(row).rstrip() for row in aligned)])


def outline(tree: _Row, indent: str = "") -> Iterator[str]:
    """Nested records as an indented list, with each flat record on one line."""
    for key, value in tree.items():
        label = f"{indent}{key}:"
        if _is_empty(value):
            continue
        if _is_flat(value):
            yield f"{label} {_flat(value)}"
            continue
        yield label
        for item in value if isinstance(value, list) else [value]:
            if _is_flat(item):
                yield f"{indent}  {_flat(item)}"
            else:
                yield from outline(item, indent + "  ")


def _is_empty(value: object) -> bool:
    return value is None or value in ("", [], {})


def _is_flat(value: object) -> bool:
    parts = value.values() if isinstance(value, dict) else value if isinstance(value, list) else []
    return not any(
        isinstance(part, dict) or (isinstance(part, list) and not _is_flat(part)) for part in parts
    )


def _flat(value: object) -> str:
    if isinstance(value, dict):
        return ", ".join(
            f"{key} = {_flat(part)}" for key, part in value.items() if not _is_empty(part)
        )
    return f"[{', '.join(map(_flat, value))}]" if isinstance(value, list) else str(value)
