"""What the warehouse and the delivery hold so far. The exchange's files fill gaps in it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any

from clearing.base.database.sql import identifier, literal, typed_rows
from clearing.base.project.declaration import inputs
from clearing.reading.cells.casting import cast_rows
from clearing.reading.grid import Origin, grid_of_rows
from clearing.reading.layout.naming import named_inputs
from clearing.reading.vocabulary import seed
from clearing.reading.workspace import Piece, Workspace, stacked

# A row of an input, by column.
Values = dict[str, Any]
# Rows, each with the line that it was made from.
Lines = list[tuple[int, Values]]


def shipped(table: str) -> list[dict[str, str]]:
    return seed(f"{table}_shipped")


@dataclass
class Holdings:
    space: Workspace
    landed: Mapping[str, str]
    # The delivery's files, whose earlier versions no longer count.
    files: list[str]
    pieces: list[Piece]
    # The days that each of the exchange's files is about, by label. Their names repeat every night, so a new
    # version replaces only its own days.
    days: dict[str, set[date]] = field(default_factory=dict)

    def covers(self, origin: Origin, days: Iterable[date]) -> None:
        self.days.setdefault(origin.label, set()).update(days)

    def rows(self, table: str, where: str = "true", columns: str = "*") -> list[Values]:
        """Landed rows, then delivered ones, so that the later of two with one key is the one that counts."""
        return self.landed_rows(table, where, columns) + self.delivered_rows(table, where, columns)

    def landed_rows(self, table: str, where: str = "true", columns: str = "*") -> list[Values]:
        if table not in self.landed:
            return []
        # A label is a file's name, perhaps followed by a member or sheet in brackets.
        files = typed_rows({"file": "varchar"}, ({"file": file} for file in self.files))
        names = ("source_file", "split_part(source_file, ' [', 1)", r"regexp_replace(source_file, ' \[[^[]*\]$', '')")
        is_replaced = " or ".join(f"{name} in ({files})" for name in names)
        stays = f"(not ({is_replaced}) or {self._is_of_another_day(table)})"
        return self._fetch(f"select {columns} from ({self.landed[table]}) where {stays} and {where}")

    def delivered_rows(self, table: str, where: str = "true", columns: str = "*") -> list[Values]:
        pieces = [piece for piece in self.pieces if piece.table == table]
        return self._fetch(f"select {columns} from ({stacked(pieces)}) where {where}") if pieces else []

    def is_own(self, row: Values, table: str) -> bool:
        """The row came from a table of the user's, and not from one of the exchange's files."""
        label = row.get("source_file")
        if not label or label in self.days or label.endswith("[securities]"):
            return False
        origin = Origin.of_label(label)
        mapped = (each.input for each in self.space.mappings.of(origin.names))
        return table in (*mapped, *(named.name for named in named_inputs(origin)))

    def add(self, origin: Origin, table: str, rows: Iterable[tuple[int, Values]]) -> None:
        """Checks and types rows made from the given lines of a file. `rows` may be streaming from the database."""
        declared = inputs()[table]
        names = [column.name for column in declared.columns]
        texts = ((line, [_text(values.get(name)) for name in names]) for line, values in rows)
        grid = grid_of_rows(self.space, origin, names, texts)
        if self.space.value(f"select count(*) from ({grid.select})"):
            parquet = cast_rows(self.space, grid, declared, {name: f"c{at}" for at, name in enumerate(names)})
            self.pieces.append(Piece(table, origin.file, parquet, frozenset(names) - {"status"}))
        self.space.drop_tables()

    def keep_other_days(self, origins: list[Origin], tables: Iterable[str]) -> None:
        """Adds again what earlier versions of these files said about other days."""
        file_of = {origin.label: origin.file for origin in origins}
        for table in set(tables) & set(self.landed):
            declared = inputs()[table]
            columns = ", ".join(f'"{name}"::{kind} as "{name}"' for name, kind in declared.stored_types.items())
            rows = f"from ({self.landed[table]}) where {self._is_of_another_day(table)}"
            if delivered := [piece for piece in self.pieces if piece.table == table]:
                key = ", ".join(map(identifier, declared.key))
                rows = f"from ({rows}) as earlier anti join ({stacked(delivered)}) as delivered using ({key})"
            earlier = self.space.store(f"select {columns} from ({rows})")
            for (label,) in self.space.db.execute(f"select distinct source_file from {earlier}").fetchall():
                parquet = self.space.write_parquet(f"from {earlier} where source_file = {literal(label)}")
                self.pieces.append(Piece(table, file_of[label], parquet))
            self.space.drop_tables()

    def _is_of_another_day(self, table: str) -> str:
        if not self.days or not (dated_by := inputs()[table].dated_by):
            return "false"
        covered = ", ".join(literal(f"{day} {label}") for label, days in self.days.items() for day in days) or "''"
        return f"""(source_file in ({", ".join(map(literal, self.days))})
            and {identifier(dated_by)}::date::varchar || ' ' || source_file not in ({covered}))"""

    def _fetch(self, select: str) -> list[Values]:
        result = self.space.db.execute(select)
        names = [name for name, *_ in result.description]
        return [dict(zip(names, row, strict=True)) for row in result.fetchall()]


def _text(value: object) -> str:
    return "" if value is None else format(value, "f") if isinstance(value, Decimal) else str(value)
