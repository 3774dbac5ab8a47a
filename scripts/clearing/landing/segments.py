"""Reads and writes the segments of one input table."""

from collections.abc import Collection, Iterable
from pathlib import Path

from duckdb import DuckDBPyConnection

from clearing.database.scratch import write_parquet
from clearing.database.sql import identifier, literal, no_rows, parquet
from clearing.project.declaration import Input
from clearing.reading.layout.headers import SIDES, has_sides
from clearing.reading.layout.repeats import HALF_COLUMNS
from clearing.warehouse.folder import Folder
from clearing.warehouse.state import Segment

ID_WIDTH = 32


def select_rows(table: Input, files: list[Path]) -> str:
    """Every declared column, even one that was declared after these files were landed."""
    rows = f"union all by name from {parquet(files)}" if files else ""
    return f"select {', '.join(map(identifier, table.stored_types))} from (({no_rows(table.stored_types)}) {rows})"


def may_share_keys(one: Segment, other: Segment) -> bool:
    ranges = zip(one.key_ranges, other.key_ranges, strict=False)
    return bool(one.rows and other.rows) and all(a[0] <= b[1] and b[0] <= a[1] for a, b in ranges)


class Segments:
    """Methods that take or return text deal in selects. A condition on two rows calls them `l` and `r`."""

    def __init__(self, db: DuckDBPyConnection, folder: Folder, table: Input, run_id: int) -> None:
        self.db = db
        self.table = table
        self.key = ", ".join(map(identifier, table.key))
        self.key_text = f"concat_ws(', ', {self.key})"
        self.day = f"{identifier(table.dated_by)}::date" if table.dated_by else "null::date"
        self.named_values = ", ".join(f"{literal(c.name)}, {identifier(c.name)}::varchar" for c in table.columns)
        self.same_key = _same(table.key)
        # The buyer's half of a trade does not stand in for the seller's.
        self.covers = f"{self.same_key} and not {_are_opposite_halves()}" if has_sides(table) else self.same_key
        self._folder = folder
        self._run_id = run_id

    def rows(self, segments: Iterable[Segment]) -> str:
        return select_rows(self.table, [self._folder.root / segment.path for segment in segments])

    def matching(self, rows: str, keys: str, join: str = "semi") -> str:
        """The rows whose key is among `keys`; with an anti join, the others."""
        return _joined(rows, join, keys, self.same_key)

    def same(self, but: Collection[str | None] = ()) -> str:
        return _same(column.name for column in self.table.columns if column.name not in but)

    def identical(self, rows: str, others: str, join: str = "semi") -> str:
        return _joined(rows, join, others, self.same())

    def agreeing(self, rows: str, others: str, join: str = "semi") -> str:
        """As `identical`, but half a trade also agrees with the whole."""
        if not has_sides(self.table):
            return self.identical(rows, others, join)
        shared = [column.name for column in self.table.columns if column.name in HALF_COLUMNS]
        agree = [f"({_same([name])} or ({_is_half('l')} and l.{identifier(name)} is null))" for name in shared]
        return _joined(rows, join, others, " and ".join([self.same(but=shared), *agree]))

    def not_covered(self, rows: str, others: str) -> str:
        return _joined(rows, "anti", others, self.covers)

    def count(self, rows: str) -> int:
        return int(self.db.execute(f"select count(*) from ({rows})").fetchall()[0][0])

    def keep(self, file: Path) -> Segment:
        """Moves a file that the reader wrote into the store."""
        path = self._folder.new_file("landed", self.table.name, self._run_id)
        file.replace(self._folder.root / path)
        return self._measure(path)

    def write(self, rows: str) -> list[Segment]:
        """One segment, or none if there are no rows."""
        segment = self.write_one(rows)
        return [segment] if segment.rows else []

    def write_one(self, rows: str) -> Segment:
        path = self._folder.new_file("inputs", self.table.name, self._run_id)
        write_parquet(self.db, rows, self._folder.root / path)
        return self._measure(path)

    def _measure(self, path: str) -> Segment:
        ends, bounds, lengths = [], [], []
        for at, column in enumerate(map(self.table.column, self.table.key)):
            name = identifier(column.name)
            # Dates sort alike as values and as text, so only their two bounds need casting.
            value = name if column.sql_type in ("date", "timestamp") else f"{name}::varchar"
            ends += [f"if(count({name}) < count(*), '', min({value})::varchar) as low{at}"]
            ends += [f"coalesce(max({value})::varchar, '') as high{at}"]
            bounds.append(f"[min(low{at}), max(high{at})]")
            if column.kind == "id":
                # As text "10" comes before "9", which would make every night's ids overlap.
                # Ids of one length need no padding to be compared, so only their bounds get it.
                lengths.append(f"length({name})")
                bounds.append(f"[min({_padded(f'low{at}')}), max({_padded(f'high{at}')})]")
        ((rows, first, last, *ranges),) = self.db.execute(f"""
            select coalesce(sum(row_count), 0), min(first_day), max(last_day), {", ".join(bounds)}
            from (
                select count(*) as row_count, min({self.day}) as first_day, max({self.day}) as last_day,
                    {", ".join(ends)}
                from {parquet([self._folder.root / path])} group by {", ".join(lengths) or "()"}
            )
        """).fetchall()
        return Segment(path, rows, first, last, tuple((low, high) for low, high in ranges if rows))


def _padded(bound: str) -> str:
    return f"if({bound} = '', '', lpad({bound}, {ID_WIDTH}, ' '))"


def _joined(rows: str, join: str, others: str, condition: str) -> str:
    return f"select l.* from ({rows}) as l {join} join ({others}) as r on {condition}"


def _same(columns: Iterable[str]) -> str:
    return " and ".join(f"l.{name} is not distinct from r.{name}" for name in map(identifier, columns)) or "true"


def _is_half(row: str) -> str:
    one, other = SIDES
    return f"({row}.{one} is null) <> ({row}.{other} is null)"


def _are_opposite_halves() -> str:
    one, other = SIDES
    are_two_accounts = f"coalesce(l.{one} <> r.{other}, l.{other} <> r.{one}, false)"
    return f"({_is_half('l')} and {_is_half('r')} and {are_two_accounts})"
