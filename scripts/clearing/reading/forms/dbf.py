"""dBase and FoxPro tables, as the clearing house and older back offices write them."""

import struct
from pathlib import Path

from clearing.reading.cells.habits import beyond_doubt
from clearing.reading.forms.encodings import guessed_encoding
from clearing.reading.grid import Grid, Origin, grid_of_rows
from clearing.reading.workspace import UnreadableError, Workspace

VERSIONS = b"\x03\x04\x30\x31\x32\x83\x8b\xf5"
# The version, the day of the last change, then how many records, header bytes and bytes a record there are.
HEADER = struct.Struct("<B3BIHH17xB2x")
FIELD_BYTES = 32
FIELD_TYPES = b"CNFDLMIYBT@+V"


def is_dbf(start: bytes) -> bool:
    if len(start) <= HEADER.size + FIELD_BYTES or start[0] not in VERSIONS:
        return False
    _, _, month, day, *_ = HEADER.unpack_from(start)
    # The first field's name is padded with zero bytes to 11, and its type follows.
    return month <= 12 and day <= 31 and start[HEADER.size + 10] == 0 and start[HEADER.size + 11] in FIELD_TYPES


def read(space: Workspace, path: Path, origin: Origin) -> Grid:
    from dbfread import DBF, FieldParser

    with path.open("rb") as file:
        *_, count, header_bytes, record_bytes, language = HEADER.unpack(file.read(HEADER.size))
    if path.stat().st_size < header_bytes + count * record_bytes:
        raise UnreadableError("the DBF file is cut short", "Copy or export it again.")

    def as_written(_parser: object, _field: object, data: bytes) -> str:
        return beyond_doubt(data.strip(b" \0").decode("ascii"))

    # The library would pass numbers through floats.
    exact = type("ExactParser", (FieldParser,), {"parseN": as_written, "parseF": as_written})

    stated = space.mappings.of(origin.names)[0].encoding
    try:
        encoding = stated or (None if language else guessed_encoding(path, header_bytes))
        table = DBF(path, encoding, ignorecase=False, parserclass=exact, recfactory=list, ignore_missing_memofile=True)
        # The library passes over a record with an unknown mark, and stops at any that looks like the end.
        if (found := len(table) + (deleted := len(table.deleted))) != count:
            raise ValueError(f"its header counts {count} records, and {found} can be read")
        if deleted:
            space.notices.append(f"{origin.label}: records that are marked as deleted are left out: {deleted}.")
        rows = (["" if value is None else str(value) for _, value in record] for record in table)
        return grid_of_rows(space, origin, table.field_names, enumerate(rows, 1))
    except (ValueError, struct.error) as error:
        raise UnreadableError("the DBF file is damaged", "Export it again.", value=str(error)) from None
