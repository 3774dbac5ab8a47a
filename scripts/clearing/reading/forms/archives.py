"""Zip and gzip. Members are written under our own names, so that theirs cannot point anywhere."""

import gzip
import lzma
import zipfile
import zlib
from collections.abc import Iterator
from io import BufferedIOBase
from pathlib import Path
from typing import IO

from clearing.reading import limits
from clearing.reading.grid import Origin
from clearing.reading.workspace import UnreadableError, Workspace

ZIP, EMPTY_ZIP, GZIP = b"PK\x03\x04", b"PK\x05\x06", b"\x1f\x8b"
OFFICE_MEMBERS = frozenset({"xl/workbook.xml", "xl/workbook.bin", "content.xml", "[Content_Types].xml"})
UTF8_NAME_FLAG, ENCRYPTED_FLAG = 0x800, 0x1
DAMAGE = (zipfile.BadZipFile, gzip.BadGzipFile, zlib.error, lzma.LZMAError, EOFError, NotImplementedError)


class Allowance:
    """What is left of one delivered file's right to unpack."""

    def __init__(self, path: Path, members: int = limits.ARCHIVE_MEMBERS) -> None:
        in_proportion = max(path.stat().st_size * limits.UNPACKED_RATIO, limits.UNPACKED_BYTES_ALWAYS)
        self.size, self.members = min(in_proportion, limits.UNPACKED_BYTES), members

    def spend(self, size: int, members: int = 0) -> None:
        self.size, self.members = self.size - size, self.members - members
        if self.size < 0 or self.members < 0:
            raise UnreadableError("the archive unpacks past the size limit", "Unpack it yourself, or split it.")


def is_hidden(name: str) -> bool:
    return name.startswith((".", "~$")) or name == "__MACOSX"


def documents(
    space: Workspace, path: Path, origin: Origin, allowance: Allowance | None = None, depth: int = 0
) -> Iterator[tuple[Path, Origin]]:
    """The file itself, or each file packed in it."""
    allowance = allowance or Allowance(path)
    with path.open("rb") as file:
        start = file.read(len(ZIP))
    try:
        is_zip = start.startswith((ZIP, EMPTY_ZIP))
        if not start.startswith(GZIP) and (not is_zip or _is_office_file(path)):
            yield path, origin
            return
        if depth == limits.ARCHIVE_DEPTH:
            raise UnreadableError(f"archives are nested more than {depth} deep", "Unpack it yourself.")
        for packed, inner in _members(path, origin, allowance) if is_zip else [(gzip.open(path), origin)]:  # noqa: SIM115
            with packed, (member := space.new_path()).open("wb") as copy:
                while chunk := packed.read(limits.MIB):
                    allowance.spend(0 if is_zip else len(chunk))
                    copy.write(chunk)
            yield from documents(space, member, inner, allowance, depth + 1)
            member.unlink()
    except DAMAGE as error:
        cause = "the archive or workbook is damaged or cut short"
        raise UnreadableError(cause, "Copy or download it again.", value=str(error)) from None


def _is_office_file(path: Path) -> bool:
    with zipfile.ZipFile(path) as archive:
        return not OFFICE_MEMBERS.isdisjoint(archive.namelist())


def _members(path: Path, origin: Origin, allowance: Allowance) -> Iterator[tuple[IO[bytes] | BufferedIOBase, Origin]]:
    with zipfile.ZipFile(path) as archive:
        files = (member for member in archive.infolist() if not member.is_dir())
        members = [each for each in files if not any(map(is_hidden, {*_name(each).split("/")} - {".", ".."}))]
        if not members:
            raise UnreadableError("the archive is empty", "Pack the files again, or take it out of the folder.")
        if any(member.flag_bits & ENCRYPTED_FLAG for member in members):
            raise UnreadableError("the archive has a password", "Unpack it yourself.")
        # zipfile never gives more than a member's declared size.
        allowance.spend(sum(member.file_size for member in members), len(members))
        yield from ((archive.open(member), origin.within(_name(member))) for member in members)


def _name(member: zipfile.ZipInfo) -> str:
    """Russian Windows writes names in cp866, which zipfile takes for cp437."""
    name = member.filename.replace("\\", "/")
    return name if member.flag_bits & UTF8_NAME_FLAG else name.encode("cp437", "replace").decode("cp866")
