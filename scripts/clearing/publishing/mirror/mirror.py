"""Brings a PostgreSQL database up to the published warehouse.

Every row changes in one transaction, by DELETE and COPY, which neither block readers nor show them half a night.
ALTER and DROP do block them, so those run in short transactions of their own: new columns before, leftovers after.
"""

import time
from collections.abc import Callable, Generator, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import takewhile
from pathlib import Path

import duckdb
import psycopg
from psycopg import errors

from clearing.base.database.ahead import made_ahead
from clearing.base.database.sql import identifier
from clearing.base.failures import FailedError
from clearing.base.messages.terminal import counted, progress_if_slow
from clearing.base.postgres.connection import Connection, qualified, reason
from clearing.publishing.mirror import ledger
from clearing.publishing.mirror.changes import Change, Comparison, on_days
from clearing.publishing.mirror.copying import as_csv, send_rows
from clearing.publishing.mirror.ledger import Entry
from clearing.publishing.mirror.published import Relation
from clearing.publishing.mirror.rows import Rows, published_rows
from clearing.publishing.mirror.tables import Shape, Table, check_names, existing_tables, retyped_columns

# Any number that other programs are unlikely to lock.
ADVISORY_LOCK = 0x636C656172696E67
WAIT_SECONDS = 30
# Readers queue behind a statement that waits for its lock, so it gives way after this long and tries again.
QUEUE_MILLISECONDS = 200
RETRY_SECONDS = 1
# Some seconds of the server's work, during which DuckDB can sum up the next report.
CHUNKS_AHEAD = 256


@dataclass
class Sent:
    run_id: int | None = None
    tables: int = 0
    rows: int = 0
    notices: list[str] = field(default_factory=list)


def mirror(
    warehouse_dir: Path,
    server: Connection,
    full: bool,
    take_over: bool,
    progress: Callable[[str], None],
    accepted: Callable[[], None],
) -> Sent:
    """Calls `accepted` before the first change. Raises FailedError with the mirror's rows as they were."""
    try:
        _lock(server)
        # Opened under the lock, so that an older night can never follow a newer one.
        with published_rows(warehouse_dir) as rows:
            update = _Update(rows, server, progress)
            if not take_over:
                update.refuse_another_warehouse()
            accepted()
            return update.run(full or take_over)
    except errors.LockNotAvailable:
        raise FailedError(f"Another session has kept one of its tables locked for {WAIT_SECONDS} seconds.") from None
    except psycopg.Error as error:
        raise FailedError(f"PostgreSQL: {reason(error)}.") from None
    except (duckdb.Error, OSError) as error:
        raise FailedError(f"The warehouse cannot be read: {str(error).splitlines()[0]}") from None


def _lock(server: Connection) -> None:
    server.execute(f"set statement_timeout = 0; set lock_timeout = '{WAIT_SECONDS}s'")
    # Lets the server notice in the middle of a long statement that we were killed. Not every server can.
    with suppress(errors.UndefinedObject, errors.InvalidParameterValue):
        server.execute("set client_connection_check_interval = '1s'")
    try:
        server.execute("select pg_advisory_lock(%s)", [ADVISORY_LOCK])
    except errors.LockNotAvailable:
        raise FailedError("Another run is publishing to it.") from None


class _Update:
    def __init__(self, rows: Rows, server: Connection, progress: Callable[[str], None]) -> None:
        self._rows = rows
        self._server = server
        self._relations = rows.relations
        self._progress = progress
        self._unclaimed = ledger.unclaimed_schemas(server)
        self._tables = existing_tables(server)
        has_ledger = ledger.LEDGER not in self._unclaimed
        entries = ledger.read_entries(server) if has_ledger else {}
        # A table that someone dropped is made again.
        self._entries = {place: entry for place, entry in entries.items() if place in self._tables}
        self._source = ledger.read_source(server) if self._entries else None
        self._runs = rows.run_marks
        self._sent = Sent(max(self._runs))
        self._comparison = Comparison(rows, {".".join(at): each for at, each in self._entries.items()})
        # By label. That of a new table is worked out only on its way, while the server loads the one before.
        self._changes: dict[str, Change] = {}

    def refuse_another_warehouse(self) -> None:
        if self._source and self._runs.get(self._source[0]) != self._source[1]:
            raise FailedError(
                f"It mirrors another warehouse: its run {self._source[0]} is not a run of this one. If this warehouse "
                "was restored from a backup or started afresh, and replaces it, run `clearing publish --take-over`."
            )

    def run(self, resend: bool) -> Sent:
        relations = self._compare(resend)
        while True:
            for change in self._changes.values():
                self._make_room(change)
            try:
                self._load(relations, resend)
                break
            except errors.UniqueViolation as error:
                self._give_up_key(error)
        self._drop_leftovers()
        return self._sent

    def _compare(self, resend: bool) -> list[Relation]:
        """Finds the changes of the tables that the mirror has. Returns all relations, in the order of loading."""
        retyped = set()
        for relation in self._relations.values():
            check_names(relation)
            if not (table := self._table(relation)):
                continue
            if (relation.schema, relation.name) not in self._entries:
                raise FailedError(f"It has a {relation.label} that `clearing publish` did not make. Rename or drop it.")
            if retyped_columns(relation, table):
                retyped.add(relation.label)
            is_whole = resend or relation.label in retyped or not set(relation.column_names) <= set(table.types)
            self._changes[relation.label] = self._comparison.change(relation, is_whole)
        # A change of type locks its table until the commit, so those come last.
        return sorted(self._relations.values(), key=lambda relation: relation.label in retyped)

    def _csv(self, relations: list[Relation]) -> Generator[bytes, None, None]:
        """For each relation: an empty chunk once its change is known, then any fresh rows with another after them."""
        for relation in relations:
            if relation.label not in self._changes:
                self._changes[relation.label] = self._comparison.change(relation, resend=True)
            yield b""
            if (change := self._changes[relation.label]).fresh_days:
                is_whole = len(change.fresh_days) == len(change.after.digests)
                condition = "true" if is_whole else on_days(relation, change.fresh_days)
                yield from as_csv(self._rows, relation, change.since, condition)
                yield b""

    def _table(self, relation: Relation) -> Table | None:
        return self._tables.get((relation.schema, relation.name))

    def _make_room(self, change: Change) -> None:
        relation = change.relation
        if change.before and (statements := Shape(change, self._table(relation)).making_room()):
            with self._server.transaction():
                self._alter(relation.label, statements)
                # Without a definition, the table is compared in full even if this run goes no further.
                widened = replace(change.before, columns=change.after.columns, definition="")
                if set(relation.column_names) - set(self._tables[relation.schema, relation.name].types):
                    widened.digests = dict.fromkeys(widened.digests, "")
                ledger.write_entry(self._server, relation.schema, relation.name, widened)
            self._entries[relation.schema, relation.name] = widened
            self._tables = existing_tables(self._server)

    def _load(self, relations: list[Relation], resend: bool) -> None:
        server, sent = self._server, self._sent
        sent.tables = sent.rows = 0
        unchanged = sum(not (change.stale_days or change.fresh_days) for change in self._changes.values())
        if count := len(relations) - unchanged:
            self._progress(f"mirror: {counted(count, 'table')}")
        progress = progress_if_slow(self._progress)
        with server.transaction(), made_ahead(self._csv(relations), CHUNKS_AHEAD) as chunks:
            ledger.claim(server, self._unclaimed)
            for (schema, name), entry in self._entries.items():
                if f"{schema}.{name}" not in self._relations and entry.digests:
                    server.execute(f"delete from {qualified(schema, name)}")
                    ledger.write_entry(server, schema, name, Entry(entry.columns))
                    sent.tables += 1
            for relation in relations:
                next(chunks)
                if (change := self._changes[relation.label]).fresh_days:
                    progress(f"mirror: {relation.label}")
                self._load_table(change, chunks, resend)
            latest = max(self._runs.items())
            if sent.tables or latest != self._source:
                ledger.write_source(server, *latest)

    def _load_table(self, change: Change, chunks: Iterator[bytes], resend: bool) -> None:
        server, relation = self._server, change.relation
        shape = Shape(change, self._table(relation))
        if change.before is None:
            server.execute(shape.creation())
        elif resend or change.stale_days:
            is_whole = resend or len(change.stale_days) == len(change.before.digests)
            condition = "true" if is_whole else on_days(relation, change.stale_days)
            server.execute(f"delete from {relation.sql_name} where {condition}")
        if statements := shape.retyping():
            self._alter(relation.label, statements)
        if change.fresh_days:
            self._sent.rows += send_rows(server, relation, takewhile(bool, chunks))
        if statements := shape.finishing():
            server.execute(";".join(statements))
        if change.after != self._entries.get((relation.schema, relation.name)):
            ledger.write_entry(server, relation.schema, relation.name, change.after)
        self._sent.tables += bool(change.stale_days or change.fresh_days)

    def _give_up_key(self, error: errors.UniqueViolation) -> None:
        """The mirror shows what is published, even rows that break their model's declared key."""
        label = f"{error.diag.schema_name}.{error.diag.table_name}"
        change = self._changes.get(label)
        is_ours = "_key_" in (error.diag.constraint_name or "")
        if not (change and change.relation.key and is_ours) or change.after.key_repeats:
            raise error
        change.after.key_repeats = True
        self._sent.notices.append(
            f"{label} repeats its key ({', '.join(change.relation.key)}), so it gets a plain index."
        )

    def _alter(self, label: str, statements: list[str], patience: float | None = None) -> None:
        """Call it inside a transaction."""
        deadline = time.monotonic() + (WAIT_SECONDS if patience is None else patience)
        hurried = [f"set local lock_timeout = {QUEUE_MILLISECONDS}", *statements]
        while True:
            try:
                with self._server.transaction():
                    self._server.execute(";".join([*hurried, f"set local lock_timeout = '{WAIT_SECONDS}s'"]))
                return
            except errors.LockNotAvailable:
                if time.monotonic() >= deadline:
                    raise FailedError(
                        f"The columns or the key of {label} must change, but another session keeps a transaction open "
                        "on it. End that transaction; pg_stat_activity shows it."
                    ) from None
                time.sleep(RETRY_SECONDS)
            except (errors.FeatureNotSupported, errors.DependentObjectsStillExist) as error:
                raise FailedError(
                    f"{label} must change, but something of yours depends on it: {reason(error)}. "
                    "Drop that, publish, and create it again."
                ) from None

    def _drop_leftovers(self) -> None:
        """Tables and columns that the warehouse no longer has. They are empty by now, so one may safely stay."""
        for change in self._changes.values():
            relation, entry = change.relation, change.after
            for name in [name for name in entry.columns if name not in relation.column_names]:
                statement = f"alter table {relation.sql_name} drop column if exists {identifier(name)}"
                without = replace(entry, columns=[each for each in entry.columns if each != name])
                if self._drop(f"{relation.label}.{name}", statement, (relation.schema, relation.name), without):
                    entry = without
        for place in self._entries:
            if (label := ".".join(place)) not in self._relations:
                # Were it dropped and made again later, it would come back without its policies.
                is_kept = self._tables[place].is_guarded
                self._drop(label, None if is_kept else f"drop table {qualified(*place)}", place, None)

    def _drop(self, label: str, statement: str | None, place: tuple[str, str], entry: Entry | None) -> bool:
        if statement:
            with suppress(FailedError, psycopg.Error), self._server.transaction():
                self._alter(label, [statement], patience=0)
                ledger.write_entry(self._server, *place, entry)
                return True
        self._sent.notices.append(
            f"{label} is no longer in the warehouse. It stays in the mirror, empty, as it has a view, a grant or "
            "a reader; drop it when you can."
        )
        return False
