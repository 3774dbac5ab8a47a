"""Reads and writes the segments of one input table."""

from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise
from pathlib import Path

from duckdb import DuckDBPyConnection

from clearing.base.database.scratch import write_parquet
from clearing.base.database.sql import identifier, literal, no_rows, parquet
from clearing.base.project.declaration import UNKNOWN, Input
from clearing.landing import sides
from clearing.reading.layout.headers import has_sides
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


def are_apart(segments: Sequence[Segment]) -> bool:
    """Whether their bounds show that no key is in two of them."""
    columns = list(zip(*(segment.key_ranges for segment in segments if segment.rows), strict=False))
    return not columns or any(map(_ordered_apart, columns))


class Segments:
    """Methods that take or return text deal in selects. A condition on two rows calls them `l` and `r`."""

    def __init__(self, db: DuckDBPyConnection, folder: Folder, table: Input, run_id: int) -> None:
        self.db = db
        self.table = table
        self.key = ", ".join(map(identifier, table.key))
        self.key_text = f"concat_ws(', ', {self.key})"
        self.day = f"{identifier(table.dated_by)}::date" if table.dated_by else "null::date"
        self.named_values = ", ".join(f"{literal(c.name)}, {identifier(c.name)}::varchar" for c in table.columns)
        self.same_key = self._same(table.key)
        # The buyer's half of a trade does not stand in for the seller's.
        self.covers = f"{self.same_key} and not {sides.leaves_a_side()}" if has_sides(table) else self.same_key
        self._folder = folder
        self._run_id = run_id

    def rows(self, segments: Iterable[Segment]) -> str:
        return select_rows(self.table, [self._folder.root / segment.path for segment in segments])

    def matching(self, rows: str, keys: str, join: str = "semi") -> str:
        """The rows whose key is among `keys`; with an anti join, the others."""
        return _joined(rows, join, keys, self.same_key)

    def same(self, but: Collection[str | None] = ()) -> str:
        return self._same(column.name for column in self.table.columns if column.name not in but)

    def stated(self, name: str, row: str = "") -> str:
        """A column as it is compared. A row that comes again in a file without that column has not changed."""
        value = f"{row}{identifier(name)}"
        return f"nullif({value}, '{UNKNOWN}')" if self.table.column(name).unknown_without else value

    def identical(self, rows: str, others: str, join: str = "semi") -> str:
        return _joined(rows, join, others, self.same())

    def agreeing(self, rows: str, others: str, join: str = "semi") -> str:
        """As `identical`, but half a trade also agrees with the whole."""
        if not has_sides(self.table):
            return self.identical(rows, others, join)
        shared = sides.shared_columns(self.table)
        agree = [
            f"({self._same([name])} or ({sides.is_half('l')} and {self.stated(name, 'l.')} is null))"
            for name in (column.name for column in self.table.columns if column.name not in shared)
        ]
        return _joined(rows, join, others, " and ".join([self._same(shared), *agree]))

    def at_odds_with_the_other_side(self, rows: str, held: str) -> str:
        """The halves that differ from their trade's other half in what the two share."""
        differ = f"not ({self._same(sides.shared_columns(self.table))})"
        joined = f"({held}) as l join ({rows}) as r on {self.same_key} and {sides.leaves_a_side()} and {differ}"
        return f"select r.* from {joined}"

    def not_covered(self, rows: str, others: str) -> str:
        return _joined(rows, "anti", others, self.covers)

    def count(self, rows: str) -> int:
        return int(self.db.execute(f"select count(*) from ({rows})").fetchall()[0][0])

    def keep(self, files: Sequence[Path]) -> list[Segment]:
        """Moves files that the reader wrote into the store."""
        paths = [self._folder.new_file("landed", self.table.name, self._run_id) for _ in files]
        for file, path in zip(files, paths, strict=True):
            file.replace(self._folder.root / path)
        return self._measure(paths)

    def write(self, rows: str) -> list[Segment]:
        """One segment, or none if there are no rows."""
        segment = self.write_one(rows)
        return [segment] if segment.rows else []

    def write_one(self, rows: str) -> Segment:
        path = self._folder.new_file("inputs", self.table.name, self._run_id)
        write_parquet(self.db, rows, self._folder.root / path)
        return self._measure([path])[0]

    def _same(self, columns: Iterable[str]) -> str:
        pairs = (f"{self.stated(name, 'l.')} is not distinct from {self.stated(name, 'r.')}" for name in columns)
        return " and ".join(pairs) or "true"

    def _measure(self, paths: list[str]) -> list[Segment]:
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
        measured = self.db.execute(f"""
            select file_index, sum(row_count), min(first_day), max(last_day), {", ".join(bounds)}
            from (
                select file_index, count(*) as row_count, min({self.day}) as first_day, max({self.day}) as last_day,
                    {", ".join(ends)}
                from {parquet(self._folder.root / path for path in paths)}
                group by {", ".join(["file_index", *lengths])}
            )
            group by file_index
        """).fetchall()
        segments = [Segment(path, 0, None, None, ()) for path in paths]
        for at, rows, first, last, *ranges in measured:
            segments[at] = Segment(paths[at], rows, first, last, tuple((low, high) for low, high in ranges))
        return segments


def _padded(bound: str) -> str:
    return f"if({bound} = '', '', lpad({bound}, {ID_WIDTH}, ' '))"


def _joined(rows: str, join: str, others: str, condition: str) -> str:
    return f"select l.* from ({rows}) as l {join} join ({others}) as r on {condition}"


def _ordered_apart(ranges: Iterable[tuple[str, str]]) -> bool:
    return all(earlier[1] < later[0] for earlier, later in pairwise(sorted(ranges)))
