"""Zip and gzip. Members are written under our own names, so that theirs cannot point anywhere."""

import gzip
import lzma
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from clearing.reading import limits
from clearing.reading.grid import Origin
from clearing.reading.workspace import UnreadableError, Workspace

ZIP = b"PK\x03\x04"
EMPTY_ZIP = b"PK\x05\x06"
GZIP = b"\x1f\x8b"
WORKBOOK_MEMBERS = frozenset({"xl/workbook.xml", "xl/workbook.bin", "content.xml"})
UTF8_NAME_FLAG = 0x800
ENCRYPTED_FLAG = 0x1
DAMAGE = (zipfile.BadZipFile, gzip.BadGzipFile, zlib.error, lzma.LZMAError, EOFError, NotImplementedError)


@dataclass
class Allowance:
    """What is left of one delivered file's right to unpack."""

    size: int
    members: int = limits.ARCHIVE_MEMBERS

    @classmethod
    def of(cls, path: Path) -> "Allowance":
        in_proportion = path.stat().st_size * limits.UNPACKED_RATIO
        return cls(min(max(in_proportion, limits.UNPACKED_BYTES_ALWAYS), limits.UNPACKED_BYTES))

    def spend(self, size: int, members: int = 0) -> None:
        self.size -= size
        self.members -= members
        if self.size < 0 or self.members < 0:
            raise UnreadableError("the archive unpacks past the size limit", "Unpack it yourself, or split it.")


def is_hidden(name: str) -> bool:
    return name.startswith((".", "~$")) or name == "__MACOSX"


def unpack(
    space: Workspace, path: Path, origin: Origin, allowance: Allowance, depth: int = 0
) -> Iterator[tuple[Path, Origin]]:
    with path.open("rb") as file:
        start = file.read(len(ZIP))
    if not start.startswith((ZIP, EMPTY_ZIP, GZIP)):
        yield path, origin
        return
    try:
        if not start.startswith(GZIP) and _is_office_file(path):
            yield path, origin
            return
        if depth == limits.ARCHIVE_DEPTH:
            raise UnreadableError(f"archives are nested more than {depth} deep", "Unpack it yourself.")
        members = _gunzipped if start.startswith(GZIP) else _unzipped
        for member, member_origin in members(space, path, origin, allowance):
            yield from unpack(space, member, member_origin, allowance, depth + 1)
            member.unlink()
    except DAMAGE as error:
        raise UnreadableError(
            "the archive or workbook is damaged or cut short", "Copy or download it again.", value=str(error)
        ) from None


def _is_office_file(path: Path) -> bool:
    with zipfile.ZipFile(path) as archive:
        return not (WORKBOOK_MEMBERS | {"[Content_Types].xml"}).isdisjoint(archive.namelist())


def _gunzipped(space: Workspace, path: Path, origin: Origin, allowance: Allowance) -> Iterator[tuple[Path, Origin]]:
    target = space.new_path()
    with gzip.open(path) as packed, target.open("wb") as file:
        while chunk := packed.read(limits.MIB):
            allowance.spend(len(chunk))
            file.write(chunk)
    yield target, origin


def _unzipped(space: Workspace, path: Path, origin: Origin, allowance: Allowance) -> Iterator[tuple[Path, Origin]]:
    with zipfile.ZipFile(path) as archive:
        members = [
            member
            for member in archive.infolist()
            if not member.is_dir()
            and not any(is_hidden(name) for name in _name(member).split("/") if name not in (".", ".."))
        ]
        if not members:
            raise UnreadableError("the archive is empty", "Pack the files again, or take it out of the folder.")
        # zipfile never gives more than a member's declared size.
        allowance.spend(sum(member.file_size for member in members), len(members))
        for member in members:
            if member.flag_bits & ENCRYPTED_FLAG:
                raise UnreadableError("the archive has a password", "Unpack it yourself.")
            with archive.open(member) as packed:
                target = _copied(packed, space.new_path())
            yield target, origin.within(_name(member))


def _copied(packed: IO[bytes], target: Path) -> Path:
    with target.open("wb") as file:
        while chunk := packed.read(limits.MIB):
            file.write(chunk)
    return target


def _name(member: zipfile.ZipInfo) -> str:
    """Russian Windows writes names in cp866, which zipfile takes for cp437."""
    name = member.filename
    if not member.flag_bits & UTF8_NAME_FLAG:
        name = name.encode("cp437", "replace").decode("cp866")
    return name.replace("\\", "/")
