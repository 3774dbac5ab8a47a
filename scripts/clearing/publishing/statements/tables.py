"""Reads a batch of statements from the marts, as markup."""

from collections import defaultdict
from dataclasses import replace

from duckdb import DuckDBPyConnection

from clearing.base.database.sql import identifier, literal
from clearing.publishing.statements.markup import Cell, Format, Kind, Statement, Table
from clearing.publishing.statements.sections import Section, sql
from clearing.publishing.statements.wording import Wording

# Pairs of a word and its value, row by row. A broker that is not named is shown by its firm's code.
HEADING: tuple[dict[str, Cell], ...] = (
    {"account": Cell("account"), "broker": Cell("coalesce($broker, left(account, 4))")},
    {"name": Cell("name"), "client": Cell("client_name")},
    {"from": Cell("first_day", Kind.DAY), "client_code": Cell("client")},
    {"to": Cell("last_day", Kind.DAY), "tax_id": Cell("tax_id")},
    {"currency": Cell("'RUB'")},
    {},
)


class Tables:
    def __init__(self, db: DuckDBPyConnection, layout: Format, wording: Wording, broker: str | None) -> None:
        self._db = db
        self._layout = layout
        self._wording = wording
        self._broker = broker
        self._prepared: dict[Section, tuple[Table, str]] = {}

    def of_batch(self, number: int) -> list[Statement]:
        self._db.execute(f"set variable batch = {number}; {sql('batch')}")
        filled: list[dict[int, Table]] = []
        for section in self._layout.sections:
            if section not in self._prepared:
                self._prepared[section] = self._prepare(section)
            filled.append(self._fill(*self._prepared[section]))
        heading = " || ".join(
            self._layout.row([cell for word, value in row.items() for cell in (Cell(f"word('{word}')"), value)])
            for row in HEADING
        )
        select = f"select statement, account, first_day, last_day, encode({heading}) from batch order by statement"
        return [
            Statement(account, first_day, last_day, heading_rows, [tables[statement] for tables in filled])
            for statement, account, first_day, last_day, heading_rows in self._db.execute(
                select, {"broker": self._broker}
            ).fetchall()
        ]

    def _fill(self, empty: Table, select: str) -> dict[int, Table]:
        tables: dict[int, Table] = defaultdict(lambda: empty)
        for statement, rows, row_count in self._db.execute(select).fetchall():
            tables[statement] = replace(empty, rows=rows, row_count=row_count)
        return tables

    def _prepare(self, section: Section) -> tuple[Table, str]:
        """The table with no rows, and the query that gives each statement's rows."""
        query, row = sql(section.name), self._layout.row
        types = {name: sql_type for name, sql_type, *_ in self._db.execute(f"describe {query}").fetchall()}
        order = [name for name in types if name.startswith("_")]
        shown = {name: Kind.of(types[name]) for name in types if name not in ("statement", "is_total", *order)}

        cells = [Cell(identifier(name), kind) for name, kind in shown.items()]
        line = f"if(is_total, {row(cells, is_bold=True)}, {row(cells)})" if "is_total" in types else row(cells)
        rows = f"string_agg({line}, '' order by {', '.join(order)})"
        if section.totalled:
            sums = [Cell(f"sum({name})" if name in section.totalled else "null::decimal", Kind.MONEY) for name in shown]
            rows += " || " + row([Cell("word('total')"), *sums[1:]], is_bold=True)

        titles = [Cell(literal(self._wording.columns[name]), heads_numbers=shown[name].is_number) for name in shown]
        ((header,),) = self._db.execute(f"select encode({row(titles, is_bold=True)})").fetchall()
        empty = Table(section.name, self._wording.sections[section.name], list(shown.values()), header, b"", 0)
        return empty, f"select statement, encode({rows}), count(*) from ({query}) group by statement"
