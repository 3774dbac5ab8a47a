"""One moment of the database, in which no table can be emptied or swapped under the reader.

A snapshot does not protect from TRUNCATE: a table that is emptied and filled again after it was taken reads as empty.
So every table is locked first, by a statement that takes no snapshot.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import psycopg

from clearing.base.failures import FailedError
from clearing.base.postgres.connection import Connection, qualified

# pg_class shows the snapshot's moment, and pg_relation_filenode the present one.
HELD = """
    select
        nspname, relname,
        relkind in ('r', 'p', 'v') and has_schema_privilege(relnamespace, 'usage')
            and has_table_privilege(relation, 'select'),
        relname is null or (relkind in ('r', 'm') and relfilenode <> pg_relation_filenode(relation))
    from pg_locks
    left join pg_class on pg_class.oid = relation
    left join pg_namespace on pg_namespace.oid = relnamespace
    where pid = pg_backend_pid() and locktype = 'relation' and nspname is distinct from 'pg_catalog'
"""


@dataclass(frozen=True, order=True)
class Held:
    """A relation that the transaction has touched."""

    schema: str
    name: str
    # What lies behind a view is locked with it, even if the role may not name it.
    is_lockable: bool
    was_replaced: bool


def held_relations(server: Connection) -> set[Held]:
    return {Held(*row) for row in server.execute(HELD)}


@contextmanager
def snapshot(server: Connection, relations: set[Held]) -> Iterator[None]:
    server.isolation_level = psycopg.IsolationLevel.REPEATABLE_READ
    with server.transaction():
        if names := [qualified(each.schema, each.name) for each in sorted(relations) if each.is_lockable]:
            server.execute(f"lock table {', '.join(names)} in access share mode")
        yield
        # Some cannot be locked beforehand: a materialized view, or a table that a function reads.
        if any(each.was_replaced for each in held_relations(server)):
            raise FailedError("Nothing was published, as a table was reloaded while the database was read. Run again.")
