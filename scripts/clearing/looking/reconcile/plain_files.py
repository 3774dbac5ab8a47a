"""Reports as the clearing house writes them. A package has thousands, so those with one header are read in one scan.

A file is plain if a pattern shows that each cell needs no cleaning and fits our own column. Any other file goes
through the input reader, which gives the same rows more slowly, or says what is wrong.
"""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

import re2

from clearing.looking.reconcile.layouts import LABELS, Layout
from clearing.looking.reconcile.statements import run
from clearing.reading import limits
from clearing.reading.workspace import Workspace, read_csv

HEADER = re.compile(rb"(?:\xef\xbb\xbf)?(\w+(?:;\w+)+)\r?\n")
YEARS_MONTHS_DAYS = (
    (r"20\d\d", "0[1-9]|1[0-2]", r"0[1-9]|1\d|2[0-8]"),
    (r"20\d\d", "0[13-9]|1[0-2]", "29|30"),
    (r"20\d\d", "0[13578]|1[02]", "31"),
    ("20[02468][048]|20[13579][26]", "02", "29"),
)
DAY = "|".join(rf"(?:{y})/(?:{m})/(?:{d})|(?:{d})\.(?:{m})\.(?:{y})" for y, m, d in YEARS_MONTHS_DAYS)
# In any encoding, as it is not compared.
FREE_TEXT = r'[^\x00-\x1f;"]{0,1000}'
CODE = r"\w(?:[\w.@/ -]{0,199}[\w.@/-])?"
# By the first word of a column's name.
TEXTS = {
    "account": "CL|BF|RF",
    "type": "MN|PL",
    "kod": "[0-9A-Z]{7}",
    "time": r"(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d",
    "put": "[A-Z]",
    "evrop": "[A-Z]",
    "id": r"\w[\w-]{0,200}",
}
# A pile of this size is loaded while the next is checked.
PILE_BYTES = 64 * limits.MIB
# RE2 checks three times as many bytes a second as Python's own patterns, and lets other threads run meanwhile.
ANY_BYTES = re2.Options()
ANY_BYTES.encoding = re2.Options.Encoding.LATIN1


def plain_header(path: Path) -> tuple[str, ...] | None:
    with path.open("rb") as file:
        found = HEADER.fullmatch(file.readline(limits.LINE_BYTES))
    return tuple(found[1].decode().lower().split(";")) if found else None


@dataclass
class Pile:
    """The lines of the plain files of one report and header, each behind the number of its file."""

    layout: Layout
    types: dict[str, str]
    header: tuple[str, ...]
    path: Path

    def __post_init__(self) -> None:
        line = ";".join(map(self._cell, self.header))
        self._lines = re2.compile(rf"(?:{line}\r?\n)*".encode(), ANY_BYTES)
        self.path.touch()

    def add(self, path: Path, file_id: int) -> bool:
        """Returns whether the file is plain. If not, nothing of it stays."""
        with path.open("rb") as file, self.path.open("ab") as pile:
            file.readline()
            size = pile.tell()
            if not (is_plain := self._copy(file, pile, b"%d;" % file_id)):
                pile.truncate(size)
        return is_plain

    @property
    def is_full(self) -> bool:
        return self.path.stat().st_size >= PILE_BYTES

    def load(self, space: Workspace) -> None:
        """Adds its rows, in their order, to the table `plain_<report>`."""
        kinds = (self.types.get(name, "VARCHAR").replace("DATE", "VARCHAR") for name in self.header)
        columns = {"file_id": "int"} | {f"c{at}": kind for at, kind in enumerate(kinds)}
        if self.path.stat().st_size:
            scan = read_csv([self.path], columns, ";", "new_line = '\\n'")
            run(space.db, "plain", layout=self.layout, types=self.types, header=self.header, scan=scan)
        self.path.unlink()

    def _copy(self, file: BinaryIO, pile: BinaryIO, prefix: bytes) -> bool:
        while lines := file.read(limits.MIB) + file.readline(limits.LINE_BYTES):
            if not self._lines.fullmatch(lines):
                return False
            numbered = prefix + lines.replace(b"\r", b"")[:-1].replace(b"\n", b"\n" + prefix) + b"\n"
            pile.write(numbered if numbered.isascii() else numbered.decode("latin-1").encode())
        return True

    def _cell(self, name: str) -> str:
        if name not in self.types or name in LABELS:
            return FREE_TEXT
        kind = self.types[name]
        if kind == "DATE":
            form = DAY
        elif kind == "VARCHAR":
            form = TEXTS.get(name.split("_")[0], CODE)
        elif digits := re.fullmatch(r"DECIMAL\((\d+),([1-9]\d*)\)", kind):
            whole, fraction = int(digits[1]) - int(digits[2]), digits[2]
            form = rf"-?\d{{1,{min(whole, 16)}}}(?:\.\d{{1,{fraction}}})?"
        else:
            form = r"\d{1,18}" if name.startswith("signs") else r"-?\d{1,9}"
        return f"(?:{form})" if name in self.layout.filled else f"(?:{form}|)"
