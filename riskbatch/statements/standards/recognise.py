"""Telling whether a file is in one of the standards."""

from riskbatch.errors import FileError
from riskbatch.statements.layout import TRADES
from riskbatch.statements.standards import flex
from riskbatch.statements.standards.extract import Extract
from riskbatch.statements.standards.n_port import read_n_port
from riskbatch.statements.standards.tpt import find_tpt, read_tpt
from riskbatch.statements.standards.xml import parse_xml
from riskbatch.tables.format import FileFormat
from riskbatch.tables.grid import Grid
from riskbatch.tables.unpack import Document


def from_xml(document: Document, form: FileFormat, wanted: str | None) -> Extract | None:
    if document.is_workbook or (root := parse_xml(document.name, document.content)) is None:
        return None
    if root.tag == "edgarSubmission":
        return _of_holdings(read_n_port(document.name, root), wanted)
    found = Extract(f"{document.name} (elements counted as lines)", "flex")
    return flex.Flex(found, flex.accounts_in_xml(found, root), form).read(wanted)


def from_grid(grid: Grid, form: FileFormat, wanted: str | None) -> Extract | None:
    if (columns := find_tpt(grid, form)) is not None:
        return _of_holdings(read_tpt(columns), wanted)
    if flex.has_sections(grid):
        found = Extract(grid.name, "flex")
        return flex.Flex(found, flex.accounts_in_csv(found, grid), form).read(wanted)
    return None


def _of_holdings(found: Extract, wanted: str | None) -> Extract:
    if wanted == TRADES:
        raise FileError(
            f"{found.name}: this is a statement of holdings, and not of trades; give it as "
            f"positions"
        )
    return found
