"""Which table, view or query of a database gives which input."""

import re
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Annotated

from pydantic import BaseModel, BeforeValidator, Field, NonNegativeInt

from clearing.base.postgres.connection import Connection, qualified
from clearing.base.problems import Problem, RefusedError
from clearing.base.project.declaration import Input, inputs
from clearing.base.settings import Settings

DEFAULT_SCHEMA = "raw"
DEFAULT_LOOK_BACK_DAYS = 7
# A table's name this like an input's is taken for a slip of the pen.
SLIP_LIKENESS = 0.88
SPARE_COPY = re.compile(r"_(old|bak|backup|copy|orig|tmp|temp)(?![a-z])", re.IGNORECASE)


class InputSetting(BaseModel, extra="forbid"):
    query: str | None = None
    look_back_days: NonNegativeInt | None = None


def _query_alone(value: object) -> object:
    return {"query": value} if isinstance(value, str) else value


class DatabaseSetting(BaseModel, extra="forbid"):
    """The key `database` of clearing.yml. docs/postgres.md explains it."""

    url: str | None = Field(None, repr=False)
    schema_name: str | None = Field(None, alias="schema")
    look_back_days: NonNegativeInt = DEFAULT_LOOK_BACK_DAYS
    inputs: dict[str, Annotated[InputSetting, BeforeValidator(_query_alone)]] = {}
    ignore: list[str] = []

    @property
    def queries(self) -> dict[str, str]:
        return {name: each.query for name, each in self.inputs.items() if each.query}


@dataclass(frozen=True)
class Source:
    # As the audit trail and refusals call it.
    name: str
    table: Input
    # What follows `from`.
    rows: str
    # None if it is always read whole.
    look_back_days: int | None


def database_setting(settings: Settings) -> DatabaseSetting:
    setting = settings.section("database", DatabaseSetting) or DatabaseSetting.model_validate({})
    problems = []
    for name, each in setting.inputs.items():
        key = f"database.inputs.{name}"
        if name not in inputs():
            remedy = f"The nearest is {get_close_matches(name, inputs(), 1, 0)[0]}."
            problems.append(settings.problem(key, "there is no such input", remedy))
        elif each.look_back_days is not None and inputs()[name].dated_by in (None, "valid_from", "as_of"):
            cause = "this input's old rows stay in force, so it is always read whole"
            problems.append(settings.problem(key, cause, "Remove its look_back_days."))
    if problems:
        raise RefusedError(problems)
    return setting


def find_sources(server: Connection, schema: str | None, setting: DatabaseSetting) -> tuple[list[Source], list[str]]:
    """The queries, and the schema's tables for the other inputs. Also returns the names of its remaining tables."""

    def source(name: str, table: Input, rows: str) -> Source:
        own = setting.inputs.get(table.name, InputSetting()).look_back_days
        return Source(name, table, rows, setting.look_back_days if own is None and table.windowed else own)

    sources = {
        # The line break ends a comment on the query's last line.
        name: source(f"query.{name}", inputs()[name], f"({query.strip().removesuffix(';')}\n) as source")
        for name, query in setting.queries.items()
    }
    problems, others = [], []
    for name in _relations(server, schema) if schema else []:
        table, label = inputs().get(name.lower()), f"{schema}.{name}"
        if name in setting.ignore or name.lower() in setting.queries:
            continue
        if table is None:
            others.append(name)
        elif table.name in sources:
            cause = "two tables differ only in the case of their names"
            problems.append(Problem(cause, "Put one of them in `database.ignore`.", table.name, label))
        else:
            sources[table.name] = source(label, table, qualified(str(schema), name))
    for name in others:
        if (meant := _likely_input(name)) and meant not in sources:
            problems.append(_left_out(f"{schema}.{name}", meant))
    if not sources and not problems:
        cause = "the schema is missing, or has no table or view named after an input"
        remedy = "Name another as `schema` under `database` in the settings, or end the address with ?schema=NAME."
        problems.append(Problem(cause, remedy, file=schema))
    if problems:
        raise RefusedError(problems)
    return list(sources.values()), others


def refuse_unread_parts(schema: str | None, unread: list[str]) -> None:
    """A file called trades_march would be read as trades, so such a table cannot be passed over in silence."""
    parts = {name: meant for name in unread if not SPARE_COPY.search(name) and (meant := _likely_input(name))}
    if parts:
        raise RefusedError(_left_out(f"{schema}.{name}", meant) for name, meant in parts.items())


def _left_out(label: str, meant: str) -> Problem:
    cause = "the table is named almost like this input, and its rows would be lost"
    remedy = f"Name it {meant}, read it by a view or a query in `database.inputs`, or put it in `database.ignore`."
    return Problem(cause, remedy, meant, label)


def _likely_input(name: str) -> str | None:
    starts = sorted((each for each in inputs() if name.lower().startswith(each)), key=len, reverse=True)
    return next(iter(starts or get_close_matches(name.lower(), inputs(), 1, SLIP_LIKENESS)), None)


def _relations(server: Connection, schema: str) -> list[str]:
    """Also those that the role may not read, which must be an error rather than an empty input."""
    rows = server.execute(
        """
        select relname from pg_class join pg_namespace on pg_namespace.oid = relnamespace
        where nspname = %s and relkind in ('r', 'p', 'v', 'm', 'f') and not relispartition
        order by relname
        """,
        [schema],
    )
    return [name for (name,) in rows]
