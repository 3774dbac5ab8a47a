"""Runs the reader alone, without dbt."""

import io
import struct
import tempfile
import zipfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import duckdb
import openpyxl

from clearing.base.database.sql import identifier, literal
from clearing.base.project.declaration import inputs
from clearing.base.settings import load_settings
from clearing.reading import Delivery, list_files, read_delivery

TRADES_HEADER = "trade_id,traded_at,contract,buyer,seller,price,quantity,taker\n"
TRADES = (
    TRADES_HEADER + "2050015240732542873,2026-04-03 09:03:05,Si-6.26,0701001,A1020E5,81920.5,1200,buyer\n"
    "007,2026-04-28 18:58:00,GLDRUBF,,A101002,-0.125,2,\n"
)


@cache
def connection():
    return duckdb.connect(config={"threads": 1})


@dataclass
class Read:
    delivery: Delivery
    earlier: "Read | None" = None

    def select(self, table):
        """The rows as the landing store merges them: a later delivery replaces files, and corrects by key."""
        key = ", ".join(map(identifier, inputs()[table].key))
        selects = []
        if paths := [literal(part.parquet) for part in self.delivery.parts if part.table == table]:
            names = [column.name for column in inputs()[table].columns] + ["source_file", "source_line"]
            merged = ", ".join(f"min({name}) as {name}" for name in map(identifier, names))
            selects.append(f"select {merged}, 0 as age from read_parquet([{', '.join(paths)}]) group by {key}")
        if self.earlier and (earlier := self.earlier.select(table)):
            replaced = ", ".join(["''", *(literal(part.file) for part in self.delivery.parts)])
            selects.append(
                f"select *, 1 as age from ({earlier}) where split_part(source_file, ' [', 1) not in ({replaced})"
            )
        if not selects:
            return None
        newest = f"row_number() over (partition by {key} order by age) = 1"
        return f"select * exclude (age) from ({' union all '.join(selects)}) qualify {newest}"

    def rows(self, table, columns="* exclude (source_file, source_line)"):
        """Sorted rows as text, with numbers in their shortest form and "" for null."""
        assert self.delivery.problems == []
        return self.readable_rows(table, columns)

    def readable_rows(self, table, columns):
        if not (select := self.select(table)):
            return []
        rows = connection().execute(f"select {columns} from ({select})").fetchall()
        return sorted(",".join(map(_text, row)) for row in rows)

    @property
    def problem(self):
        (problem,) = self.delivery.problems
        return problem

    @property
    def warnings(self):
        return [warning for part in self.delivery.parts for warning in part.warnings]

    @property
    def spellings(self):
        own = [code for part in self.delivery.parts for code in part.spellings]
        return own + (self.earlier.spellings if self.earlier else [])

    @property
    def notices(self):
        return "\n".join(self.delivery.notices)


def _text(value):
    return "" if value is None else f"{value.normalize():f}" if hasattr(value, "normalize") else str(value)


def write_files(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder


def read(tmp_path, files, after=None):
    """Delivers these files. With `after`, they join that delivery's files in the folder and its rows in the store."""
    folder = write_files(tmp_path / "input" if after else Path(tempfile.mkdtemp(dir=tmp_path)), files)
    if not after and not (tmp_path / "input").exists():
        folder = folder.rename(tmp_path / "input")
    landed = {name: select for name in inputs() if after and (select := after.select(name))}
    paths = [path for path in list_files(folder) if path.relative_to(folder).as_posix() in files]
    known = after.spellings if after else ()
    return Read(
        read_delivery(connection(), folder, paths, tmp_path / "parts", landed, load_settings(folder), known), after
    )


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, member in members.items():
            archive.writestr(name, member)
    return content.getvalue()


def workbook(sheets, formats=None, hidden=()):
    """`formats` gives number formats of the first sheet's cells, such as {"B2": "0%"}."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in rows:
            sheet.append(row)
    for cell, number_format in (formats or {}).items():
        book.worksheets[0][cell].number_format = number_format
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def dbf(fields, rows, deleted=(), language=0):
    """dBase III in cp866. `fields` gives each name its type and width."""
    width = 1 + sum(size for _, size in fields.values())
    content = struct.pack("<4BIHH17xB2x", 3, 126, 4, 28, len(rows), 33 + 32 * len(fields), width, language)
    for name, (kind, size) in fields.items():
        content += struct.pack("<11sc4xB15x", name.encode(), kind.encode(), size)
    content += b"\r"
    for at, row in enumerate(rows):
        cells = (cell.ljust(size) for cell, (_, size) in zip(row, fields.values(), strict=True))
        content += (("*" if at in deleted else " ") + "".join(cells)).encode("cp866")
    return content + b"\x1a"


def parquet(select):
    with tempfile.TemporaryDirectory() as folder:
        connection().execute(f"copy ({select}) to {literal(f'{folder}/file.parquet')}")
        return Path(folder, "file.parquet").read_bytes()
