"""Clears the what-if's small book with dbt, then builds the margin models again on the whole close."""

from collections.abc import Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryDirectory

from duckdb import DuckDBPyConnection

from clearing.base.database.sql import parquet
from clearing.base.failures import FailedError
from clearing.base.messages.consequences import not_following_from
from clearing.base.messages.terminal import counted
from clearing.base.problems import Problem, RefusedError
from clearing.base.project.choice import chosen_project
from clearing.base.project.declaration import inputs
from clearing.base.project.files import project_dir, using_project, yaml_entries
from clearing.building.build import REFUSALS, Build
from clearing.building.duckdb_engine import DuckDBEngine
from clearing.building.quality.records import GateRequest
from clearing.building.quality.worker import Gate
from clearing.looking.what_if import book
from clearing.looking.what_if.changes import changed_rows, read_folder
from clearing.looking.what_if.moves import Move, spelt_as_in_book
from clearing.warehouse import open_marts
from clearing.warehouse.formats import state_of
from clearing.warehouse.queries import has_table, rows

# From the terms of the margin to each account's, and what reads them.
SECOND_BUILD = ("int_margin_terms+,+int_account_margins", "what_if_outcomes", "what_if_doubts")
CONTRACTS_NAMED = 5


@dataclass(frozen=True)
class Outcome:
    """The figures of one settlement code or account. Only a settlement code is called."""

    level: str
    code: str
    settlement_code: str
    result: Decimal
    cash: Decimal
    margin_before: Decimal
    margin_after: Decimal
    free_before: Decimal
    free_after: Decimal
    call_before: Decimal | None
    call_after: Decimal | None


@dataclass(frozen=True)
class Answer:
    day: date
    moves: list[Move]
    # How many rows of each input were tried.
    rows_tried: dict[str, int]
    # Settlement codes, then accounts; each with the least free money first.
    outcomes: list[Outcome]
    notices: list[str]


def what_if(
    warehouse_dir: Path, moves: Sequence[Move] = (), input_dir: Path | None = None, day: date | None = None
) -> Answer:
    """Takes no lock, and writes only into a temporary folder. `day` defaults to the last one cleared."""
    with ExitStack() as stack:
        work = Path(stack.enter_context(TemporaryDirectory(prefix="clearing-what-if-")))
        with open_marts(warehouse_dir) as db:
            state = state_of(db)
            stack.enter_context(using_project(chosen_project(state.project)))
            day, eve = _day_and_eve(db, day)
            changes, notices = _changes(db, input_dir, day, work) if input_dir else ({}, [])
            tried = {name: rows(db, f"select count(*) as n from ({select})")[0].n for name, select in changes.items()}
            selects = book.input_selects(db, day, eve, changes)
            moves = spelt_as_in_book(moves, _assets(db, day, changes))
            given = book.copied(db, book.with_setting(selects, day, eve, changes, moves), work / "given")
            close = book.copied(db, book.close_selects(day), work / "close")
            gate = None
            if changes:
                checked = book.copied(db, selects, work / "checked")
                tables = {name: f"from {parquet(source.files)}" for name, source in checked.items() if source.rows}
                request = GateRequest(tables, {}, suites_dir=None, docs_dir=None, temp_dir=work / "gate")
                gate = stack.enter_context(closing(Gate(request)))

        engine = stack.enter_context(closing(DuckDBEngine(work / "spill", None)))
        for name, source in given.items():
            engine.expose("raw", name, source)
        for name, source in close.items():
            engine.expose("carried", f"close_{name}", source)
        build = stack.enter_context(closing(Build(engine, ["derivatives"], work, work, clearing_what_if=True)))
        settings = {"market": "derivatives", "through": day, "clock": day + timedelta(days=1), "book": "member"}
        # The published close has its dividends, and an order that is only tried has no taker yet.
        settings |= {"zero_fees_through": day, "zero_dividends_through": day}
        settings |= {"zero_margin_through": state.zero_through.get("margin")}
        stand_ins = _stand_ins()
        first_build = [*stand_ins, REFUSALS] if changes else list(stand_ins)
        build.run_only({"run_settings": [settings], "deliveries": []}, first_build)
        problems = gate.answer()[0].problems if gate else []
        if problems := problems + not_following_from(problems, build.refusals()):
            raise RefusedError(problems)
        build.raise_failures()

        for model, replaced in stand_ins.items():
            engine.stand_in(f"what_if.{model}", replaced)
        build.run_again(SECOND_BUILD)
        build.raise_failures()
        found = engine.rows("from what_if.what_if_outcomes order by level desc, free_after, code")
        outcomes = [Outcome(**row) for row in found]
        return Answer(day, moves, tried, outcomes, notices + _doubts(engine))


def _day_and_eve(db: DuckDBPyConnection, day: date | None) -> tuple[date, date]:
    select = "select trading_day from marts.cleared_days where market = 'derivatives' order by trading_day"
    days = [row.trading_day for row in rows(db, select)]
    if not days:
        raise FailedError("No day of the derivatives market is cleared yet, and a what-if starts from one.")
    if day and day not in days:
        raise FailedError(f"{day} is not a cleared day. The warehouse holds trading days from {days[0]} to {days[-1]}.")
    if not has_table(db, "marts", "margin_gaps"):
        raise FailedError("An earlier release published this warehouse. Run `clearing refresh` first.")
    (session,) = rows(db, "from marts.clearing_sessions where trading_day = ?", day or days[-1])
    return session.trading_day, session.previous_trading_day


def _changes(db: DuckDBPyConnection, folder: Path, day: date, work: Path) -> tuple[dict[str, str], list[str]]:
    files, notices = read_folder(db, folder, work)
    changes = {name: select for name in files if (select := changed_rows(db, inputs()[name], files[name], day))}
    if not changes:
        remedy = "Put in it the trades, cash, rates or risk parameters to try."
        cause = "the folder has no row that is new to the warehouse"
        raise RefusedError([Problem(cause, " ".join([*notices, remedy]), file=str(folder))])
    return changes, notices


def _assets(db: DuckDBPyConnection, day: date, changes: dict[str, str]) -> set[str]:
    listed = "select asset from marts.contract_margins where trading_day = ?"
    if "contracts" in changes:
        listed += f" union select coalesce(asset, split_part(contract, '-', 1)) from ({changes['contracts']})"
    return {row.asset for row in rows(db, listed, day)}


def _stand_ins() -> dict[str, str]:
    """The relation whose place each takes, by the model's name."""
    models = [model for _, model in yaml_entries("models/what_if", "models")]
    if not models:
        raise FailedError(f"{project_dir()} has no models/what_if. Copy it from a new `clearing init --project`.")
    return {model["name"]: model["config"]["meta"]["stands_in_for"] for model in models if "config" in model}


def _doubts(engine: DuckDBEngine) -> list[str]:
    select = "select doubt, list(contract order by contract) as held from what_if.what_if_doubts group by doubt"
    notices = []
    for row in engine.rows(f"{select} order by doubt desc"):
        named = ", ".join(row["held"][:CONTRACTS_NAMED]) + (" and more" if row["held"][CONTRACTS_NAMED:] else "")
        notices.append(f"{counted(len(row['held']), 'held contract')} {row['doubt']}: {named}.")
    return notices
