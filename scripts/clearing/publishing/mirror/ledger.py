"""What the mirror records about itself on the server. It changes in the same transaction as the rows."""

from dataclasses import dataclass, field

from psycopg.types.json import Jsonb

from clearing.base.database.sql import identifier, literal
from clearing.base.failures import FailedError
from clearing.base.postgres.connection import Connection
from clearing.publishing.mirror.published import SCHEMAS

LEDGER = "clearing_mirror"
OWNED = "Kept by `clearing publish`, which knows its own schemas by this comment."
TABLES = f"""
    create table if not exists {LEDGER}.source (
        run_id bigint not null, run_mark text not null, mirrored_at timestamptz not null
    );
    create table if not exists {LEDGER}.tables (
        schema_name text, table_name text, entry jsonb not null, primary key (schema_name, table_name)
    )
"""


@dataclass
class Entry:
    """One mirrored table as it was last sent."""

    # The columns that are ours. Users may add others.
    columns: list[str] = field(default_factory=list)
    # A mark of its columns, its day column and the SQL behind it.
    definition: str = ""
    # By day: the names of a mart's files, and a digest of the rows.
    files: dict[str, str] = field(default_factory=dict)
    digests: dict[str, str] = field(default_factory=dict)
    # A hash of each row, kept for the undated marts that reports read.
    row_hashes: list[int] = field(default_factory=list)
    key_repeats: bool = False


def unclaimed_schemas(server: Connection) -> dict[str, bool]:
    """The schemas that are not marked as ours yet, and whether each exists. Fails if one holds anything."""
    unclaimed = dict.fromkeys((*SCHEMAS, LEDGER), False)
    for schema, comment, example in server.execute(
        """
        select nspname, obj_description(oid, 'pg_namespace'),
            (select min(relname::text) from pg_class where relnamespace = pg_namespace.oid)
        from pg_namespace where nspname = any(%s)
        """,
        [list(unclaimed)],
    ).fetchall():
        if comment == OWNED:
            del unclaimed[schema]
        elif example is None:
            unclaimed[schema] = True
        else:
            raise FailedError(
                f"Its schema {schema} was not made by `clearing publish`, and holds {example}. "
                "Name another database, or move that schema out of the way."
            )
    return unclaimed


def claim(server: Connection, unclaimed: dict[str, bool]) -> None:
    for schema, exists in unclaimed.items():
        if not exists:
            server.execute(f"create schema {identifier(schema)}")
        server.execute(f"comment on schema {identifier(schema)} is {literal(OWNED)}")
    if LEDGER in unclaimed:
        server.execute(TABLES)


def read_entries(server: Connection) -> dict[tuple[str, str], Entry]:
    rows = server.execute(f"select schema_name, table_name, entry from {LEDGER}.tables")
    return {(schema, name): Entry(**entry) for schema, name, entry in rows}


def write_entry(server: Connection, schema: str, name: str, entry: Entry | None) -> None:
    server.execute(f"delete from {LEDGER}.tables where schema_name = %s and table_name = %s", [schema, name])
    if entry:
        server.execute(f"insert into {LEDGER}.tables values (%s, %s, %s)", [schema, name, Jsonb(vars(entry))])


def read_source(server: Connection) -> tuple[int, str] | None:
    """The number and the mark of the run that the mirror shows."""
    row = server.execute(f"select run_id, run_mark from {LEDGER}.source").fetchone()
    return (row[0], row[1]) if row else None


def write_source(server: Connection, run_id: int, run_mark: str) -> None:
    server.execute(f"delete from {LEDGER}.source")
    server.execute(f"insert into {LEDGER}.source values (%s, %s, now())", [run_id, run_mark])
