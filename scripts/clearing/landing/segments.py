"""Reads and writes the segments of one input table."""

from collections.abc import Iterable
from pathlib import Path

from duckdb import DuckDBPyConnection

from clearing.declaration import Input
from clearing.scratch import write_parquet
from clearing.sql import identifier, parquet
from clearing.warehouse.folder import Folder
from clearing.warehouse.state import Segment

ID_WIDTH = 32


def select_rows(table: Input, files: list[Path]) -> str:
    """Every declared column, even one that was declared after these files were landed."""
    types = {column.name: column.sql_type for column in table.columns}
    types |= {"source_file": "varchar", "source_line": "bigint"}
    nulls = ", ".join(f"null::{sql_type} as {identifier(name)}" for name, sql_type in types.items())
    rows = f"union all by name from {parquet(files)}" if files else ""
    return f"select {', '.join(map(identifier, types))} from (select {nulls} where false {rows})"


def may_share_keys(one: Segment, other: Segment) -> bool:
    ranges = zip(one.key_ranges, other.key_ranges, strict=False)
    return bool(one.rows and other.rows) and all(a[0] <= b[1] and b[0] <= a[1] for a, b in ranges)


class Segments:
    def __init__(self, db: DuckDBPyConnection, folder: Folder, table: Input, run_id: int) -> None:
        self.db = db
        self.table = table
        self.key = ", ".join(map(identifier, table.key))
        self._folder = folder
        self._run_id = run_id

    def rows(self, segments: Iterable[Segment]) -> str:
        return select_rows(self.table, [self._folder.root / segment.path for segment in segments])

    def matching(self, rows: str, keys: str, join: str = "semi") -> str:
        """The rows whose key is among `keys`; with an anti join, the others."""
        same_key = " and ".join(f"l.{name} is not distinct from r.{name}" for name in map(identifier, self.table.key))
        return f"select l.* from ({rows}) as l {join} join ({keys}) as r on {same_key}"

    def count(self, rows: str) -> int:
        return int(self.db.execute(f"select count(*) from ({rows})").fetchall()[0][0])

    def keep(self, file: Path) -> Segment:
        """Moves a file that the reader wrote into the store."""
        path = self._folder.new_file("landed", self.table.name, self._run_id)
        file.replace(self._folder.root / path)
        return self._measure(path)

    def write(self, rows: str) -> list[Segment]:
        """One segment, or none if there are no rows."""
        path = self._folder.new_file("inputs", self.table.name, self._run_id)
        return [self._measure(path)] if write_parquet(self.db, rows, self._folder.root / path) else []

    def _measure(self, path: str) -> Segment:
        day = f"{identifier(self.table.dated_by)}::date" if self.table.dated_by else "null::date"
        bounds = []
        for column in map(self.table.column, self.table.key):
            name = identifier(column.name)
            # Dates sort alike as values and as text, so only their two bounds need casting.
            orders = [name if column.sql_type in ("date", "timestamp") else f"{name}::varchar"]
            if column.kind == "id":
                # As text "10" comes before "9", which would make every night's ids overlap.
                orders.append(f"lpad({name}, {ID_WIDTH}, ' ')")
            bounds += [
                f"[if(count({name}) < count(*), '', min({order})::varchar), coalesce(max({order})::varchar, '')]"
                for order in orders
            ]
        select = f"select count(*), min({day}), max({day}), {', '.join(bounds)}"
        ((rows, first, last, *ranges),) = self.db.execute(
            f"{select} from {parquet([self._folder.root / path])}"
        ).fetchall()
        return Segment(path, rows, first, last, tuple((low, high) for low, high in ranges if rows))
