"""Holding a file against a layout: which of its tables are read, or how it differs."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from riskbatch.statements.columns import Columns
from riskbatch.statements.layout import (
    ROLES,
    TRADES,
    Layout,
    MisfitError,
    TableLayout,
    column_names,
)
from riskbatch.statements.proposal.guess import Guess
from riskbatch.statements.proposal.propose import telling
from riskbatch.statements.proposal.trades_or_holdings import sorted_tables
from riskbatch.statements.sections import Contents, Section
from riskbatch.tables.row_filter import filtered
from riskbatch.words import listing


def declared_fields(layout: Layout, row: list[str]) -> list[str] | None:
    """Each cell's field, if the row is a header that the layout has."""
    names = list(map(str.casefold, column_names(row)))
    for part in (layout, *layout.tables):
        fields = {name.casefold(): field for field, own in part.columns.items() for name in own}
        if fields and fields.keys() <= {*names}:
            return [fields.get(name, "") for name in names]
    return None


def fitted(contents: Contents, layout: Layout, *, is_proposed: bool) -> list[Columns]:
    parts, found, others = [layout, *layout.tables], list[tuple[Section, TableLayout]](), []
    for section in contents.sections:
        fitting = [part for part in parts if not _lacks(section, part)]
        if fitting:
            found.append((section, min(fitting, key=lambda part: len(_extra(section, part)))))
        else:
            others.append(section)
    # A table of trades may have all the headers of the holdings above it, and more.
    if exact := [pair for pair in found if not _extra(*pair)]:
        found, others = (
            exact,
            others + [section for section, part in found if _extra(section, part)],
        )
    tables = [Columns(section, _places(section, part)) for section, part in found]
    if not (is_proposed and tables):
        _require_every_table(contents, layout, others if tables else contents.sections, len(tables))
        for columns, (section, part) in zip(tables, found, strict=True):
            _require_nothing_telling(contents, columns, _extra(section, part))
    return _with_rows_wanted(contents, layout, tables)


def _names(section: Section) -> dict[str, int]:
    return {name.casefold(): at for at, name in enumerate(column_names(section.table.headers))}


def _lacks(section: Section, part: TableLayout) -> list[str]:
    if part.section and part.section != section.title:
        return [f"the section {part.section}"]
    return sorted(name for name in part.headers if name.casefold() not in _names(section))


def _extra(section: Section, part: TableLayout) -> list[int]:
    listed = {name.casefold() for name in (*part.headers, *part.ignored, *part.unsure)}
    places = (at for name, at in _names(section).items() if name not in listed)
    return [at for at in places if at >= 2 * section.is_tagged and section.table.sample(at)]


def _places(section: Section, part: TableLayout) -> dict[str, list[int]]:
    names = _names(section)
    places = {
        str(field): [names[one.casefold()] for one in own] for field, own in part.columns.items()
    }
    for role, name in section.table.form.columns.items():
        if isinstance(name, int) or name.casefold() in names:
            places[ROLES.get(role, role)] = [
                name - 1 if isinstance(name, int) else names[name.casefold()]
            ]
    return places


def _require_every_table(
    contents: Contents, layout: Layout, unread: Sequence[Section], read: int
) -> None:
    like = [one.section for one in sorted_tables(unread)[layout.holds == TRADES] if len(one)]
    # A statement tells of its trades more than once, and may have many other sections.
    if read and (layout.holds == TRADES or not [one for one in like if not one.is_tagged]):
        return
    section = min(like or unread, key=lambda one: len(_lacks(one, layout)))
    new = [section.table.headers[at] for at in _extra(section, layout)]
    differences = [
        f"lacks {listing(lacking, 8)}" for lacking in [_lacks(section, layout)] if lacking
    ]
    differences += [f"has {listing(new, 8)}, which the layout doesn't"] if new else []
    raise MisfitError(
        f"{contents.name}: it doesn't fit its layout, since {'a further' if read else 'its'} table "
        f"{' and '.join(differences)}"
    )


def _require_nothing_telling(contents: Contents, columns: Columns, extra: list[int]) -> None:
    places = {field: list(own) for field, own in columns.places.items()}
    if (
        new := [at for at in telling(Guess(columns.section), places) if at in extra]
        if extra
        else []
    ):
        raise MisfitError(
            f"{contents.name}: it doesn't fit its layout, which says nothing of "
            f"{listing([columns.names[at] for at in new])}; that may be a side, a currency or a "
            f"date"
        )


def _with_rows_wanted(contents: Contents, layout: Layout, tables: list[Columns]) -> list[Columns]:
    whole = [one.table for one in tables]
    kept = []
    for columns, table in zip(
        tables, filtered(contents.name, whole) if contents.form.rows else whole, strict=True
    ):
        names, wanted = _names(columns.section), np.ones(len(table.cells), bool)
        for header, skipped in layout.skip.items():
            if header.casefold() in names:
                wanted &= ~np.isin(table.cells[:, names[header.casefold()]], skipped)
        table = replace(table, cells=table.cells[wanted], lines=table.lines[wanted])
        kept.append(Columns(replace(columns.section, table=table), columns.places))
    return kept
