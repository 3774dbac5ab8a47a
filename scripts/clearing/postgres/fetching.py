"""Reads the inputs from PostgreSQL, in one snapshot, into Parquet files of text for the file reader."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import psycopg
from duckdb import DuckDBPyConnection

from clearing.database import scratch
from clearing.database.sql import identifier, literal
from clearing.failures import FailedError
from clearing.postgres.connection import Address, Connection, reason
from clearing.postgres.entry import Fetched, Read
from clearing.postgres.floats import FLOAT_DIGITS, inexact_floats
from clearing.postgres.look_back import Digests, LookBack
from clearing.postgres.sources import DEFAULT_SCHEMA, Source, database_setting, find_sources
from clearing.problems import Problem, RefusedError
from clearing.project.declaration import Column, Input
from clearing.reading import limits
from clearing.reading.cells.habits import Habits
from clearing.reading.vocabulary import folded, headers_for
from clearing.reading.workspace import read_csv
from clearing.settings import Settings
from clearing.warehouse.folder import Folder
from clearing.warehouse.state import State

DATED_TYPES = ("date", "timestamp", "timestamptz")
DECIMAL_TYPES = ("numeric", "money")


@dataclass(frozen=True)
class Field:
    """A column of a source, and PostgreSQL's name for its type."""

    name: str
    type: str

    def as_text(self, zone: str) -> str:
        """In PostgreSQL's SQL."""
        name = identifier(self.name)
        if self.type in FLOAT_DIGITS:
            # The shortest decimal that is this float, with no exponent. A direct cast would round it.
            return f"{name}::text::numeric::text"
        if self.type in DECIMAL_TYPES:
            return f"trim_scale({name}::numeric)::text"
        return f"({name} at time zone {literal(zone)})::text" if self.type == "timestamptz" else f"{name}::text"

    def as_delivered(self, text: str) -> str:
        """In DuckDB's SQL. The reader doubts whether 1.234 is a thousand, and a fourth decimal says that it is not."""
        if self.type in (*FLOAT_DIGITS, *DECIMAL_TYPES):
            text = f"if({text} like '%.___', {text} || '0', {text})"
        return f"{text} as {identifier(self.name)}"


def fetch(given: str | None, settings: Settings, folder: Folder, state: State, full: bool) -> Fetched:
    setting = database_setting(settings)
    if not (text := given or setting.url):
        raise RefusedError([settings.problem("database.url", "no database is named", "Add its address.")])
    address = Address.parse(text)
    schema = address.schema or setting.schema_name or (DEFAULT_SCHEMA if given or not setting.queries else None)
    try:
        with address.connect() as server, scratch.connect(folder.work / "spill") as db:
            sources, notices = find_sources(server, schema, setting)
            fetcher = _Fetcher(server, db, folder.work / "database")
            server.isolation_level, server.read_only = psycopg.IsolationLevel.REPEATABLE_READ, True
            with server.transaction():
                # This also locks every table against TRUNCATE, from which a snapshot does not protect.
                fields = [fetcher.describe(source) for source in sources]
                for source, its_fields in zip(sources, fields, strict=True):
                    with _refusing(source):
                        fetcher.read(source, its_fields, LookBack(source, state, folder.private / "database", full))
    except psycopg.Error as error:
        raise FailedError(f"Nothing was published, as {address} could not be read: {reason(error)}.") from None
    if fetcher.problems:
        raise RefusedError(fetcher.problems)
    return Fetched(fetcher.reads, notices + fetcher.notices)


class _Fetcher:
    def __init__(self, server: Connection, db: DuckDBPyConnection, work: Path) -> None:
        self._server = server
        self._db = db
        self._work = work
        work.mkdir(exist_ok=True)
        self.reads: list[Read] = []
        self.problems: list[Problem] = []
        self.notices: list[str] = []

    def describe(self, source: Source) -> list[Field]:
        with _refusing(source):
            # A binary result needs the extended protocol, which takes one statement only.
            columns = self._server.execute(f"select * from {source.rows} limit 0", binary=True).description or []
        if not columns:
            raise RefusedError([Problem("it has no columns", "Select some.", source.table.name, source.name)])
        types = self._server.adapters.types
        return [Field(each.name, known.name if (known := types.get(each.type_code)) else "") for each in columns]

    def read(self, source: Source, fields: list[Field], look_back: LookBack) -> None:
        table, zone = source.table, Habits(source.table.market).zone.key
        places = _places(table, fields)
        day_at = places.get(table.dated_by or "")
        if source.look_back_days is None or day_at is None or fields[day_at].type not in DATED_TYPES:
            if look_back.since:
                self.notices.append(
                    f"{source.name} is read whole: a look-back needs {table.dated_by} as a date or time."
                )
            day_at, look_back.since = None, None
        select = f"select {', '.join(field.as_text(zone) for field in fields)} from {source.rows}"
        if day_at is not None and look_back.since:
            select += f" where {_from_day(fields[day_at], look_back.since, zone)}"
            self.notices.append(f"{source.name} is read from {look_back.since} on; --full-read reads all of it.")
        rows = self._download(source, select, len(fields))

        floats = {at: field.type for at, field in enumerate(fields) if field.type in FLOAT_DIGITS}
        self.problems += inexact_floats(self._db, source, rows, places, floats)
        day = "''" if day_at is None else rf"regexp_extract(c{day_at}, '^\d{{4}}-\d\d-\d\d')"
        version = look_back.version(self._digests(rows, day, fields))
        named = ", ".join(field.as_delivered(f"c{at}") for at, field in enumerate(fields))
        recent = f"where {day} >= '{version.since}' or {day} = ''" if version.since else ""
        path = self._work / f"{table.name}.parquet"
        scratch.write_parquet(self._db, f"select {named} from {rows} {recent}", path)
        self.reads.append(Read(source.name, table.name, path, version.sha256, version.since))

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

    def _digests(self, rows: str, day: str, fields: list[Field]) -> Digests:
        """They do not depend on the order of the rows, which a database does not keep, nor on DuckDB's release."""
        cells = ", ".join(f"c{at}" for at in range(len(fields)))
        header = literal(",".join(field.name for field in fields))
        row_hash = f"md5_number_lower(md5({header}) || to_json([{cells}])::varchar)"
        days = self._db.execute(f"select {day}, count(*), sum({row_hash}) from {rows} group by 1").fetchall()
        return {day: digest for day, *digest in days}


@contextmanager
def _refusing(source: Source) -> Iterator[None]:
    """A wrong query or a missing grant needs a person, where a lost connection needs only another try."""
    try:
        yield
    except psycopg.OperationalError:
        raise
    except psycopg.Error as error:
        cause, remedy = f"PostgreSQL cannot read it: {reason(error)}", "Mend the query or the view, or grant `select`."
        raise RefusedError([Problem(cause, remedy, source.table.name, source.name)]) from None


def _places(table: Input, fields: list[Field]) -> dict[str, int]:
    """The position of each declared column that the source has, under any name that the file reader knows."""
    header = [folded(field.name) for field in fields]

    def spellings(column: Column) -> list[str]:
        return [name for name in (folded(column.name), *headers_for(column.name)) if name in header]

    return {column.name: header.index(found[0]) for column in table.columns if (found := spellings(column))}


def _from_day(field: Field, day: date, zone: str) -> str:
    """The column stands bare, so that an index on it is used. A row without a day is fetched, to be refused."""
    start = f"timestamp '{day}' at time zone {literal(zone)}" if field.type == "timestamptz" else f"date '{day}'"
    return f"{identifier(field.name)} >= {start} or {identifier(field.name)} is null"
