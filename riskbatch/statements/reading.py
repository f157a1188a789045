"""Reading a file of holdings or trades: find a layout, and read by it."""

from contextlib import suppress
from dataclasses import dataclass

from riskbatch.errors import FileError
from riskbatch.statements.entries import Reader
from riskbatch.statements.fitting import declared_fields, fitted
from riskbatch.statements.layout import POSITIONS, TRADES, Layout, MisfitError
from riskbatch.statements.proof import WEIGHTS, Proof, prove
from riskbatch.statements.proposal.headers import header_fields
from riskbatch.statements.proposal.propose import propose
from riskbatch.statements.sections import Contents, Section
from riskbatch.statements.standards import recognise
from riskbatch.statements.standards.extract import Extract
from riskbatch.statements.statement import Statement, read_statement
from riskbatch.statements.trade_list import read_trades
from riskbatch.tables.format import FileFormat, mend
from riskbatch.tables.grid import read_grids
from riskbatch.tables.locate import read_tables
from riskbatch.tables.unpack import unpack
from riskbatch.words import listing


class UnprovedError(FileError):
    """A file whose own arithmetic speaks against its reading."""


@dataclass(frozen=True)
class File:
    name: str
    content: bytes
    form: FileFormat
    limit_mb: int


def read_file(
    file: File,
    reader: Reader,
    wanted: str | None,
    given: Layout | None = None,
    *,
    is_accepted: bool = False,
) -> tuple[Statement, Proof]:
    """`wanted` is "positions" or "trades", if either is. A layout that is whole leaves no guessing.

    A file that `is_accepted` is read though it fails its proof.
    """
    given = given or Layout()
    contents = contents_of(file, given, wanted)
    if isinstance(contents, Extract):
        contents, layout = contents.as_table(given.form_under(file.form))
    else:
        layout = _layout_for(contents, reader, wanted, given, file.form)
    tables = fitted(contents, layout, is_proposed=bool(layout.standard) or not given.is_whole)
    found = (read_trades if layout.holds == TRADES else read_statement)(
        contents, layout, tables, reader
    )
    found.notes += dict.fromkeys(
        [*contents.doubts, *(note for one in tables for note in one.table.notes)]
    )
    proof = prove(contents, found)
    if proof.refusal and not is_accepted:
        raise UnprovedError(proof.refusal)
    if layout.standard:
        found.layout = Layout(standard=layout.standard, holds=layout.holds).under(given)
    elif (WEIGHTS, True) in (one[:2] for one in proof.checks) and not given.is_whole:
        found.layout = found.layout.under(Layout(complete_weights=True)).under(given)
    return found, proof


def proposed_layout(file: File, given: Layout) -> Layout:
    """For a file that is refused, so that the user has something to correct."""
    contents = contents_of(file, given)
    if isinstance(contents, Extract):
        return Layout.model_validate({"standard": contents.standard}).under(given)
    return _layout_for(contents, Reader(None, "", {}), None, given, file.form)


def _layout_for(
    contents: Contents, reader: Reader, wanted: str | None, given: Layout, form: FileFormat
) -> Layout:
    if given.is_whole and wanted and given.holds not in (None, wanted):
        raise MisfitError(
            f"{contents.name}: it is given as {wanted}, and its layout is for {given.holds}"
        )
    # The columns that the layout does name are no longer in doubt.
    for section in contents.sections:
        section.table.form = _hinted(contents.form, given)
    base = (
        Layout.model_validate({"holds": wanted or POSITIONS})
        if given.is_whole
        else propose(contents, wanted, reader.known)
    )
    layout = base.under(given)
    contents.form = layout.form_under(form)
    for section in contents.sections:
        section.table.form = contents.form
    return layout


def _hinted(form: FileFormat, layout: Layout) -> FileFormat:
    return form.model_copy(update={"columns": layout.as_roles() | form.columns})


def contents_of(file: File, layout: Layout, wanted: str | None = None) -> Contents | Extract:
    form = layout.form_under(file.form)
    contents, may_be_standard = (
        Contents(file.name, form),
        layout.standard or not (layout.is_whole or form.columns),
    )
    hinted = _hinted(form, layout)

    def fields_of(row: list[str], above: list[list[str]]) -> list[str] | None:
        return (layout.is_whole and declared_fields(layout, row)) or header_fields(
            row, above, hinted
        )

    for document in unpack(file.name, file.content, file.limit_mb):
        if extract := recognise.from_xml(document, form, wanted):
            return _of_its_standard(extract, layout)
        for grid in read_grids(document, form):
            if may_be_standard and (extract := recognise.from_grid(grid, form, wanted)):
                return _of_its_standard(extract, layout)
            contents.scan(grid, fields_of)
    if layout.standard:
        raise MisfitError(
            f"{file.name}: it doesn't fit its layout, which is for {layout.standard} reports"
        )
    return _with_a_table(file, layout, contents)


def _of_its_standard(extract: Extract, layout: Layout) -> Extract:
    if layout.is_whole and layout.standard != extract.standard:
        raise MisfitError(
            f"{extract.name}: it doesn't fit its layout, since it is a {extract.standard} report"
        )
    return extract


def _with_a_table(file: File, layout: Layout, contents: Contents) -> Contents:
    form = contents.form
    if not contents.sections and form.columns.keys() >= {"date", "symbol"}:
        # With every column numbered, a book needs no header.
        with suppress(FileError):
            contents.sections = list(
                map(Section, read_tables(file.name, file.content, form, file.limit_mb))
            )
    if not contents.sections:
        line, cells = max(contents.texts, key=lambda text: len(text[1]), default=(1, []))
        if layout.is_whole:
            raise MisfitError(
                f"{file.name}: it doesn't fit its layout, since no row has the headers "
                f"{listing(sorted(layout.headers), 10)}"
            )
        raise FileError(
            f"{file.name} line {line}: no header has both a symbol and a quantity among "
            f"{listing(cells, 10) or 'nothing'}; "
            + mend(file.name, "columns.symbol and columns.quantity")
        )
    return contents
