"""Clears the what-if's small book with dbt, then runs the margin models again on the whole close."""

from collections.abc import Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryDirectory

from duckdb import DuckDBPyConnection

from clearing.building.build import REFUSALS, Build
from clearing.building.duckdb_engine import DuckDBEngine
from clearing.database.sql import parquet
from clearing.failures import FailedError
from clearing.messages.consequences import not_following_from
from clearing.messages.terminal import counted
from clearing.problems import Problem, RefusedError
from clearing.project.choice import chosen_project
from clearing.project.declaration import inputs
from clearing.project.files import using_project
from clearing.quality.records import GateRequest
from clearing.quality.worker import Gate
from clearing.warehouse import open_marts
from clearing.warehouse.formats import state_of
from clearing.warehouse.queries import has_table, rows
from clearing.what_if import book
from clearing.what_if.changes import changed_rows, read_folder
from clearing.what_if.moves import Move, spelt_as_in_book

CLEARED_FIRST = ["balances", "int_shocked_values"]
# In the order in which they read one another.
MARGIN_MODELS = (
    *("int_margin_terms", "int_future_margins", "int_margin_scenarios", "int_margin_rates"),
    *("int_offset_holdings", "int_spread_margins", "int_scenario_margins", "int_account_margins"),
)
# Held contracts for which the answer rests on less than it should.
DOUBTS = {
    "with no volatility or no price of the underlying, so moved only by the change of intrinsic value": """
        select contract from main.marks where is_rough
    """,
    "with no margin rate, so blocking nothing": """
        select contract from intermediate.int_margin_rates inner join intermediate.int_days using (trading_day)
        where is_cleared and is_close and margin_source = 'missing'
    """,
}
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
            stack.enter_context(using_project(chosen_project(state_of(db).project)))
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
        build = stack.enter_context(closing(Build(engine, ["derivatives"], work, work)))
        settings = {"market": "derivatives", "through": day, "clock": day + timedelta(days=1), "book": "member"}
        build.run_only([settings], [*CLEARED_FIRST, REFUSALS] if changes else CLEARED_FIRST)
        problems = gate.answer()[0].problems if gate else []
        if problems := problems + not_following_from(problems, build.refusals()):
            raise RefusedError(problems)
        build.raise_failures()

        engine.rows(_sql("revalue"))
        for name in MARGIN_MODELS:
            engine.rows(f"create or replace table intermediate.{name} as {build.compiled()[name]}")
        outcomes = [Outcome(**row) for row in engine.rows(_sql("outcomes"))]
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


def _doubts(engine: DuckDBEngine) -> list[str]:
    notices = []
    for doubt, select in DOUBTS.items():
        held = "select contract from intermediate.int_positions where pos_end <> 0"
        if found := [
            row["contract"] for row in engine.rows(f"from ({select}) where contract in ({held}) order by all")
        ]:
            named = ", ".join(found[:CONTRACTS_NAMED]) + (" and more" if found[CONTRACTS_NAMED:] else "")
            notices.append(f"{counted(len(found), 'held contract')} {doubt}: {named}.")
    return notices


def _sql(name: str) -> str:
    return Path(__file__).with_name(f"{name}.sql").read_text(encoding="utf-8")
