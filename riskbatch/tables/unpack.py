"""From a file's bytes to the documents inside it, within limits on size."""

import gzip
import io
import zipfile
import zlib
from dataclasses import dataclass
from pathlib import PurePath

from riskbatch.errors import FileError

MEGABYTE = 2**20
_PACKED_ENDINGS = (".gz", ".zip")
_MOST_MEMBERS = 20_000
_MOST_LAYERS = 2
_NOT_DATA = (".md", ".pdf", ".doc", ".docx", ".htm", ".html")


@dataclass(frozen=True)
class Document:
    name: str
    # The name without its folders and endings: the symbol of a series that names none.
    stem: str
    content: bytes
    is_workbook: bool
    # For a format that is packed within itself.
    limit_mb: int = 256


def too_large(name: str, limit_mb: int) -> FileError:
    return FileError(
        f"{name}: larger than {limit_mb} MB, packed or unpacked; split it, "
        "or raise prices.max_file_mb"
    )


def unpack(name: str, content: bytes, limit_mb: int) -> list[Document]:
    try:
        return _Unpacker(name, limit_mb).open(name, PurePath(name).name, content, 0)
    except (OSError, EOFError, zlib.error, zipfile.BadZipFile, RuntimeError) as error:
        raise FileError(
            f"{name}: the archive is damaged, cut short or encrypted ({error}); fetch it again"
        ) from None


class _Unpacker:
    def __init__(self, name: str, limit_mb: int) -> None:
        self._refusal = too_large(name, limit_mb)
        self._limit_mb = limit_mb
        self._room = limit_mb * MEGABYTE

    def open(self, name: str, file_name: str, content: bytes, layers: int) -> list[Document]:
        if layers > _MOST_LAYERS:
            raise FileError(f"{name}: archives are nested too deeply; unpack it first")
        if content.startswith(b"\x1f\x8b"):
            with gzip.GzipFile(fileobj=io.BytesIO(content)) as packed:
                # Measured first, so that a bomb is never held in memory.
                self._spend(packed.seek(self._room + 1))
            return self.open(name, file_name, gzip.decompress(content), layers + 1)
        is_workbook = content.startswith(b"\xd0\xcf\x11\xe0")
        if content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            archive = zipfile.ZipFile(io.BytesIO(content))
            self._spend(sum(member.file_size for member in archive.infolist()))
            is_workbook = bool({"[Content_Types].xml", "content.xml"} & set(archive.namelist()))
            if not is_workbook:
                return self._members(name, archive, layers)
        path = PurePath(file_name)
        stem = (PurePath(path.stem) if path.suffix.lower() in _PACKED_ENDINGS else path).stem
        return [Document(name, stem, content, is_workbook, self._limit_mb)]

    def _members(self, name: str, archive: zipfile.ZipFile, layers: int) -> list[Document]:
        paths = [(PurePath(member.filename), member) for member in archive.infolist()]
        wanted = [
            (path, member)
            for path, member in paths
            if not member.is_dir()
            and not any(part.startswith((".", "__MACOSX")) for part in path.parts[-2:])
            and path.suffix.lower() not in _NOT_DATA
            and not path.name.lower().startswith(("readme", "licen"))
        ]
        if not 0 < len(wanted) <= _MOST_MEMBERS:
            raise FileError(
                f"{name}: holds {len(wanted)} data files; give it 1 to {_MOST_MEMBERS:,}"
            )
        return [
            document
            for path, member in wanted
            for document in self.open(
                f"{name} ({path})", path.name, archive.read(member), layers + 1
            )
        ]

    def _spend(self, size: int) -> None:
        self._room -= size
        if self._room < 0:
            raise self._refusal
