"""Reads the inputs from PostgreSQL, in one snapshot, into Parquet files of text for the file reader."""

from collections.abc import Iterator
from contextlib import contextmanager

import psycopg
from duckdb import DuckDBPyConnection

from clearing.base.database import scratch
from clearing.base.failures import FailedError
from clearing.base.postgres.connection import Address, Connection, UnreachableError, reason
from clearing.base.problems import Problem, RefusedError
from clearing.base.settings import Settings
from clearing.landing.postgres.digests import NO_DAY, Digests, Version
from clearing.landing.postgres.fields import DATED_TYPES, Field, places_of
from clearing.landing.postgres.floats import FLOAT_DIGITS, inexact_floats
from clearing.landing.postgres.reads import Fetched, Read
from clearing.landing.postgres.snapshot import Held, held_relations, snapshot
from clearing.landing.postgres.sources import (
    DEFAULT_SCHEMA,
    Source,
    database_setting,
    find_sources,
    refuse_unread_parts,
)
from clearing.reading import limits
from clearing.reading.cells.habits import Habits
from clearing.reading.layout.mapping import Mappings
from clearing.reading.workspace import read_csv
from clearing.warehouse.folder import Folder
from clearing.warehouse.state import State


def fetch(given: str | None, settings: Settings, folder: Folder, state: State, full: bool) -> Fetched:
    setting = database_setting(settings)
    if not (text := given or setting.url):
        raise RefusedError([settings.problem("database.url", "no database is named", "Add its address.")])
    address = Address.parse(text)
    schema = address.schema or setting.schema_name or (DEFAULT_SCHEMA if given or not setting.queries else None)
    try:
        with address.connect() as server, scratch.connect(folder.work / "spill") as db:
            server.read_only = True
            sources, others = find_sources(server, schema, setting)
            fetcher = _Fetcher(server, db, folder, state, Mappings.of_settings(settings))
            relations = {relation for source in sources for relation in fetcher.relations_behind(source)}
            unread = sorted(set(others) - {each.name for each in relations if each.schema == schema})
            refuse_unread_parts(schema, unread)
            with snapshot(server, relations):
                for source in sources:
                    with _refusing(source):
                        fetcher.read(source, full)
    except UnreachableError as error:
        raise FailedError(f"Nothing was published, as the database of inputs cannot be reached. {error}") from None
    except psycopg.Error as error:
        raise FailedError(f"Nothing was published, as {address} could not be read: {reason(error)}.") from None
    if fetcher.problems:
        raise RefusedError(fetcher.problems)
    if unread:
        fetcher.notices.append(f"{schema}: left out, as no input has their names: {', '.join(unread)}.")
    return Fetched(fetcher.reads, fetcher.notices)


class _Fetcher:
    def __init__(
        self, server: Connection, db: DuckDBPyConnection, folder: Folder, state: State, mappings: Mappings
    ) -> None:
        self._server = server
        self._db = db
        self._state = state
        self._mappings = mappings
        self._kept_digests = folder.private / "database"
        self._work = folder.work / "database"
        self._work.mkdir(exist_ok=True)
        self.reads: list[Read] = []
        self.problems: list[Problem] = []
        self.notices: list[str] = []

    def relations_behind(self, source: Source) -> set[Held]:
        """In a transaction of its own, so that it holds no other source while it waits for a loader."""
        with _refusing(source), self._server.transaction():
            self._describe(source)
            return held_relations(self._server)

    def _describe(self, source: Source) -> list[Field]:
        # A binary result needs the extended protocol, which takes one statement only.
        columns = self._server.execute(f"select * from {source.rows} limit 0", binary=True).description or []
        if not columns:
            raise RefusedError([Problem("it has no columns", "Select some.", source.table.name, source.name)])
        types = self._server.adapters.types
        return [Field(each.name, known.name if (known := types.get(each.type_code)) else "") for each in columns]

    def read(self, source: Source, full: bool) -> None:
        table, zone, fields = source.table, Habits(source.table.market).zone.key, self._describe(source)
        places, read_with = places_of(table, fields), self._mappings.digest(source.name)
        dated = fields[places[table.dated_by]] if table.dated_by in places else None
        # An entry of `files` may give the rows other days than the server sees.
        if read_with or (dated and dated.type not in DATED_TYPES):
            dated = None
        cells = ", ".join(field.as_text(zone) for field in fields)
        digests = self._digests(source, cells, dated.as_day(zone) if dated else "null::date")
        version = Version(source, [field.name for field in fields], digests, self._state, self._kept_digests)

        since, condition = None, "true"
        if version.landed and version.landed.read_with == read_with:
            since = version.first_to_fetch(full)
            if version.is_landed and not full:
                condition = "false"
            elif dated and since:
                condition = dated.is_from(since, zone)
            elif source.look_back_days is not None and not dated:
                self.notices.append(f"{source.name} is fetched whole, as {table.dated_by} is not a date or a time.")
        rows = self._download(source, f"select {cells} from {source.rows} where {condition}", len(fields))

        floats = {at: field.type for at, field in enumerate(fields) if field.type in FLOAT_DIGITS}
        self.problems += inexact_floats(self._db, source, rows, places, floats)
        named = ", ".join(field.as_delivered(f"c{at}") for at, field in enumerate(fields))
        path = self._work / f"{table.name}.parquet"
        scratch.write_parquet(self._db, f"select {named} from {rows}", path)
        self.reads.append(Read(source.name, table.name, path, version.sha256, since, version.span))

    def _download(self, source: Source, select: str, width: int) -> str:
        """Returns the rows as a DuckDB table expression with the columns c0, c1 and so on."""
        path = self._work / "fetched.csv"
        with (
            path.open("wb") as file,
            self._server.cursor().copy(f"copy ({select}) to stdout (format csv)") as copy,
        ):
            for row in copy:
                # DuckDB's CSV reader can skip a huge line without a word.
                if file.write(row) > limits.LINE_BYTES:
                    cause, remedy = "a row is too long to be read", "Leave its large columns out, in a view or a query."
                    raise RefusedError([Problem(cause, remedy, source.table.name, source.name)])
        return read_csv([path], {f"c{at}": "varchar" for at in range(width)}, ",", "new_line = '\\n'")

    def _digests(self, source: Source, cells: str, day: str) -> Digests:
        """Worked out on the server. A sum does not depend on the order of the rows, which a database does not keep."""
        days = self._server.execute(f"""
            select
                case when {day} between '0001-01-01' and '9999-12-31' then {day} end,
                count(*),
                sum(('x' || left(md5(row({cells})::text), 16))::bit(64)::bigint)
            from {source.rows} group by 1
        """)
        return {str(day or NO_DAY): [rows, int(total)] for day, rows, total in days}


@contextmanager
def _refusing(source: Source) -> Iterator[None]:
    """A wrong query or a missing grant needs a person, where a lost connection needs only another try."""
    try:
        yield
    except psycopg.OperationalError:
        raise
    except psycopg.Error as error:
        cause = f"PostgreSQL cannot read it: {reason(error)}"
        remedy = (
            "Mend the query or the view, or grant `select`. Row-level security would hide rows: give the role "
            "`bypassrls`, or choose the rows in a view that the table's owner makes."
        )
        raise RefusedError([Problem(cause, remedy, source.table.name, source.name)]) from None
