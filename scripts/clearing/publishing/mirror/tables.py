"""The mirror's tables: what the server has, and the statements that give one the shape of its relation."""

import re
from dataclasses import dataclass, field

from psycopg.sql import Literal

from clearing.base.database.sql import identifier
from clearing.base.failures import FailedError
from clearing.base.postgres.connection import Connection, qualified
from clearing.publishing.mirror.changes import Change
from clearing.publishing.mirror.column_types import Column, only_widens
from clearing.publishing.mirror.published import SCHEMAS, Relation, mark

# PostgreSQL cuts longer names short without an error.
NAME_BYTES = 63
ACCOUNT_COLUMNS = ("account", "buyer", "seller", "kod", "kod_buy", "kod_sell", "client_code")
OUR_INDEX = re.compile(r".*_(key|by)_[0-9a-f]{16}")


@dataclass
class Table:
    """What the server has under a name."""

    comment: str | None = None
    # Whether users have put a grant or a policy on it.
    is_guarded: bool = False
    types: dict[str, str] = field(default_factory=dict)
    comments: dict[str, str | None] = field(default_factory=dict)
    indexes: list[str] = field(default_factory=list)
    primary_key: str | None = None
    not_null: list[str] = field(default_factory=list)


def existing_tables(server: Connection) -> dict[tuple[str, str], Table]:
    rows = server.execute(
        """
        select
            nspname, relname, obj_description(c.oid, 'pg_class'), relacl is not null or relrowsecurity,
            json_object_agg(attname, format_type(atttypid, atttypmod)),
            json_object_agg(attname, col_description(c.oid, attnum)),
            array(select relname::text from pg_index join pg_class on oid = indexrelid where indrelid = c.oid),
            (select conname from pg_constraint where conrelid = c.oid and contype = 'p'),
            coalesce(array_agg(attname::text) filter (where attnotnull), '{}')
        from pg_class as c
        join pg_namespace as n on n.oid = relnamespace
        join pg_attribute on attrelid = c.oid and attnum > 0 and not attisdropped
        where nspname = any(%s) and relkind not in ('i', 'I')
        group by c.oid, nspname, relname, relacl::text, relacl is not null or relrowsecurity
        """,
        [list(SCHEMAS)],
    )
    return {(schema, name): Table(*rest) for schema, name, *rest in rows}


def check_names(relation: Relation) -> None:
    for name in (relation.name, *relation.column_names):
        if len(name.encode()) > NAME_BYTES:
            raise FailedError(
                f"In {relation.label}, the name {name} is over PostgreSQL's {NAME_BYTES} bytes. Shorten it."
            )


class Shape:
    """The statements for one table, by the phase in which they run. `table` is None if it is new."""

    def __init__(self, change: Change, table: Table | None) -> None:
        self._change = change
        self._relation = relation = change.relation
        self._is_new = table is None
        self._table = table or Table()
        self._alter = f"alter table {relation.sql_name}"
        self._indexes = _indexes(relation, is_unique=not change.after.key_repeats)

    def creation(self) -> str:
        columns = ", ".join(f"{identifier(column.name)} {column.postgres_type}" for column in self._relation.columns)
        return f"create table {self._relation.sql_name} ({columns})"

    def making_room(self) -> list[str]:
        """These lock readers out, but change no row and take an instant."""
        table, statements = self._table, []
        for column in self._relation.columns:
            name, wanted = identifier(column.name), column.postgres_type
            if column.name not in table.types:
                statements.append(f"{self._alter} add column {name} {wanted}")
            elif only_widens(table.types[column.name], wanted):
                statements.append(f"{self._alter} alter column {name} type {wanted}")
        for index in filter(self._is_outdated, table.indexes):
            if index == table.primary_key:
                statements.append(f"{self._alter} drop constraint {identifier(index)}")
                ours = (name for name in table.not_null if name in self._change.after.columns)
                statements += [f"{self._alter} alter column {identifier(name)} drop not null" for name in ours]
            else:
                statements.append(f"drop index {qualified(self._relation.schema, index)}")
        return statements

    def retyping(self) -> list[str]:
        """For an emptied table: these lock readers out until the commit."""
        return [
            f"{self._alter} alter column {identifier(column.name)} type {column.postgres_type} using null"
            for column in retyped_columns(self._relation, self._table)
        ]

    def finishing(self) -> list[str]:
        """Indexes and comments, which hold up no reader. An index is built faster after the rows than row by row."""
        relation, table, statements = self._relation, self._table, []
        for index, columns in self._indexes.items():
            if index in table.indexes and not self._is_outdated(index):
                continue
            name, listed, is_key = identifier(index), ", ".join(map(identifier, columns)), _is_key(index)
            if is_key and self._is_new and self._change.key_is_filled:
                statements.append(f"{self._alter} add constraint {name} primary key ({listed})")
            else:
                statements.append(f"create {'unique ' * is_key}index {name} on {relation.sql_name} ({listed})")
        if (relation.comment or None) != table.comment:
            statements.append(f"comment on table {relation.sql_name} is {Literal(relation.comment).as_string()}")
        statements += [
            f"comment on column {relation.sql_name}.{identifier(column.name)} is {Literal(column.comment).as_string()}"
            for column in relation.columns
            if (column.comment or None) != table.comments.get(column.name)
        ]
        return statements

    def _is_outdated(self, index: str) -> bool:
        gets_empty_key = index == self._table.primary_key and not self._change.key_is_filled
        return bool(OUR_INDEX.fullmatch(index)) and (index not in self._indexes or gets_empty_key)


def retyped_columns(relation: Relation, table: Table) -> list[Column]:
    return [
        column
        for column in relation.columns
        if (old := table.types.get(column.name, column.postgres_type)) != column.postgres_type
        and not only_widens(old, column.postgres_type)
    ]


def _indexes(relation: Relation, is_unique: bool) -> dict[str, tuple[str, ...]]:
    """The columns of each index by its name: the key, the days, and each account column with the day."""
    names, day = relation.column_names, (relation.day,) if relation.day else ()
    # Beside `kod`, a report's `account` is the level of the row.
    accounts = [name for name in ACCOUNT_COLUMNS if name in names and (name != "account" or "kod" not in names)]
    report_date = ("date",) if "date" in names else ()
    indexes: dict[str, tuple[str, ...]] = {}
    for columns in (relation.key, day, report_date, *((account, *day) for account in accounts)):
        if columns and not any(other[: len(columns)] == columns for other in indexes.values()):
            kind = "key" if is_unique and columns == relation.key else "by"
            stem = relation.name.encode()[:40].decode(errors="ignore")
            indexes[f"{stem}_{kind}_{mark(relation.name, columns)}"] = columns
    return indexes


def _is_key(index: str) -> bool:
    return index.split("_")[-2] == "key"
