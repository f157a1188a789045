"""Reading a portfolio's file by its declared layout, or else by one that it has kept."""

import shlex
from contextlib import suppress
from dataclasses import dataclass

from riskbatch.batch.loading.loaded_files import Incoming, Intake
from riskbatch.config.schema import Source
from riskbatch.config.site import Site
from riskbatch.errors import FileError
from riskbatch.files import digest
from riskbatch.portfolio.positions import BookProof
from riskbatch.statements.entries import Reader
from riskbatch.statements.layout import Layout, MisfitError, built_in, layout_of_toml, load_layout
from riskbatch.statements.proof import WEIGHTS, Proof
from riskbatch.statements.reading import File, UnprovedError, read_file
from riskbatch.statements.statement import Statement
from riskbatch.store.files import was_loaded
from riskbatch.store.layouts import KeptLayout, Ruling, keep_layout, kept_layouts
from riskbatch.tables.format import FileFormat

# These say nothing of a file's layout, and may differ from one file to the next.
_OF_ONE_FILE = {"date", "symbols"}
# In place of a digest of settings, for a layout that the site named.
_DECLARED = "declared"


@dataclass(frozen=True)
class Reading:
    found: Statement
    proof: Proof
    has_saved_layout: bool
    # Whether someone has accepted this very file, or it has been loaded before.
    is_trusted: bool

    @property
    def book_proof(self) -> BookProof | None:
        proof = self.proof
        if self.found.layout.hand_kept:
            return None
        is_unchecked = not (proof.checks or self.has_saved_layout)
        doubt = proof.why_not or (
            "it offers no arithmetic to check, and has no saved layout" if is_unchecked else ""
        )
        is_whole = proof.has_total or any(one.holds for one in proof.checks if one.name == WEIGHTS)
        return BookProof(proof.has_total, is_whole, doubt, proof.failing)


def declared_layout(site: Site, form: FileFormat) -> Layout:
    """An empty one where the file's source names none."""
    named = form.layout if isinstance(form, Source) else None
    return load_layout(named, site.path(named)) if named else Layout()


def how_to_accept(label: str) -> str:
    return f'`riskbatch ingest {shlex.quote(label)} --accept --reason "..."`'


def read_for(
    intake: Intake, incoming: Incoming, reader: Reader, holds: str, ruling: Ruling | None
) -> Reading:
    """With no layout of its own, a portfolio keeps those of its first night's proven readings."""
    ledger, given, sha256 = (
        intake.ledger,
        declared_layout(intake.site, incoming.form),
        digest(incoming.content),
    )
    file = File(
        incoming.label, incoming.content, incoming.form, intake.site.settings.prices.max_file_mb
    )
    is_accepted = bool(ruling and ruling.sha256 == sha256)
    is_trusted = is_accepted or was_loaded(ledger, incoming.purpose, sha256)

    def by(layout: Layout) -> Reading:
        is_let_through = is_accepted or (is_trusted and not given.model_fields_set)
        try:
            found, proof = read_file(file, reader, holds, layout, is_accepted=is_let_through)
        except UnprovedError as error:
            raise FileError(
                f"{error}. To take it as it is, run {how_to_accept(incoming.label)}"
            ) from None
        return Reading(found, proof, layout.is_whole, is_trusted)

    if given.is_whole:
        key = str(reader.portfolio), holds, _DECLARED
        earlier = [row.layout for row in kept_layouts(ledger, *key)]
        try:
            reading = by(given)
        except MisfitError as error:
            # A file that was loaded before the layout changed is read as it then was.
            for text in earlier if was_loaded(ledger, incoming.purpose, sha256) else ():
                with suppress(MisfitError):
                    return by(layout_of_toml(text))
            raise FileError(f"{error}; {_how_to_refit(incoming)}") from None
        if earlier[:1] != [given.as_toml()]:
            keep_layout(ledger, KeptLayout(*key, given.as_toml()))
        return reading
    settings = incoming.form.model_dump_json(
        include=FileFormat.model_fields.keys() - _OF_ONE_FILE, exclude_defaults=True
    )
    key = str(reader.portfolio), holds, digest(settings + given.as_toml())[:16]
    kept, misfits = kept_layouts(ledger, *key), []
    for row in kept:
        try:
            return by(layout_of_toml(row.layout))
        except MisfitError as error:
            misfits.append(error)
    if any(row.run_id != ledger.run_id for row in kept) and not (
        is_trusted or _is_plainly_by_hand(file, reader, holds)
    ):
        raise FileError(
            f"{misfits[0]}. That layout was kept from its first proven reading. If `riskbatch "
            f"read` "
            f"shows this one rightly, run {how_to_accept(incoming.label)}"
        )
    reading = by(given)
    if reading.proof.is_proven and not reading.found.layout.hand_kept:
        keep_layout(ledger, KeptLayout(*key, reading.found.layout.as_toml()))
    return reading


def _how_to_refit(incoming: Incoming) -> str:
    named = getattr(incoming.form, "layout", "")
    if named in built_in():
        return f'remove layout = "{named}" from [[sources]], or name a layout of your own there'
    command = shlex.join(["riskbatch", "read", incoming.label, "--save", named])
    return f"correct {named}, or replace it with a new proposal by running `{command}`"


def _is_plainly_by_hand(file: File, reader: Reader, holds: str) -> bool:
    try:
        layout = read_file(file, reader, holds)[0].layout
    except FileError:
        return False
    return layout.hand_kept and not layout.ignored
