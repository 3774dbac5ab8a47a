"""What an alarm is about, and whether that is still so. A *cause* is a text that names one exception's subject."""

from datetime import date
from pathlib import Path

from duckdb import DuckDBPyConnection

from clearing.base.database.sql import literal, no_rows, parquet
from clearing.base.project.marts import Mart, marts
from clearing.warehouse.state import State
from clearing.warehouse.unpaid_calls import UNPAID_CALLS

# A client's exception is dated by the first moment at which he is seen short, which an open day's next run replaces.
OF_A_MOMENT = "('client_short', 'client_close_out')"
# One cause whatever the day, as these are either said again each day or named by their `reference`.
OF_ANY_DAY = "('client_short', 'client_close_out', 'margin_call_overdue', 'overdrawn')"
CAUSE = f"""
    to_json([
        market, kind, if(kind in {OF_ANY_DAY}, null, trading_day::varchar), account, instrument, reference
    ])::varchar
"""
# Those that the books show. A long history says most of them many times.
CAUSES = f"""
    create temp table causes as
    select kind, {CAUSE} as cause
    from (
        select distinct
            market, kind, if(kind in {OF_ANY_DAY}, null, trading_day) as trading_day, account, instrument, reference
        from exceptions
    )
"""
# A moment that was requested beyond the run's end has no exceptions.
LAST_MOMENT = "select max(moment) from account_limits where trading_day <= $1 or moment <= $2"
# Kinds that describe a state, which can end while the exception stays. Each selects the exceptions that still hold,
# given the derivatives' last cleared day and the moment reached since. Any other kind is an event, which only a
# correction or an undo takes away.
STATES = {
    "margin_call": f"""
        select 'derivatives' as market, called_on as trading_day, settlement_code as account from ({UNPAID_CALLS})
    """,
    # A call that is paid late, yet before any close showed it overdue, is an event.
    "margin_call_overdue": f"""
        select 'derivatives' as market, settlement_code as account, called_on::varchar as reference
        from (
            select settlement_code, called_on from ({UNPAID_CALLS}) where status = 'overdue'
            union
            select settlement_code, called_on from margin_calls
            where status = 'repaid' and is_late and deadline::date = trading_day
        )
    """,
    "client_short": f"""
        select 'derivatives' as market, account, since::varchar as reference
        from client_calls where moment = ({LAST_MOMENT})
    """,
    "client_close_out": f"""
        select 'derivatives' as market, account, close_out_since::varchar as reference
        from client_calls where moment = ({LAST_MOMENT}) and action = 'close_out'
    """,
    "shortfall": """
        select 'kase' as market, trading_day, account, asset as instrument, session as reference
        from kase_shortfalls where short_at_cut_off > 0
    """,
    "overdrawn": """
        select market, account, instrument from exceptions
        where kind = 'overdrawn' and trading_day = (select max(trading_day) from cleared_days where market = 'kase')
    """,
}
# Of these large marts the latest days are enough.
LARGE = ("account_limits", "client_calls", "journal")
LOOKED_AT = (*LARGE, "accounts", "cleared_days", "kase_shortfalls", "margin_calls")
NO_SUBJECT = """
    select null::varchar as market, null::date as trading_day, null::varchar as account, null::varchar as instrument,
        null::varchar as reference
    limit 0
"""


def find_present_causes(db: DuckDBPyConnection, root: Path, state: State, kinds: set[str]) -> None:
    """Makes `causes`, and `present` of those that hold now. States are looked at only for these kinds."""
    files, last_close = state.mart_files(), state.last_day("derivatives") or date.min
    reached = [last_close, state.as_of.get("derivatives")]
    states = {kind: STATES[kind] for kind in kinds & STATES.keys()}
    for name in ("exceptions", *(name for name in LOOKED_AT if any(name in select for select in states.values()))):
        parts = [part for part in files.get(name, []) if name not in LARGE or (part.day or last_close) >= last_close]
        db.execute(f"create temp view {name} as {rows_of(marts()[name], [root / part.path for part in parts])}")
    db.execute(CAUSES)
    events = "select cause from causes where not list_contains(?, kind)"
    db.execute(f"create temp table present as {events}", [list(STATES)])
    for kind, select in states.items():
        subjects = f"select *, {literal(kind)} as kind from (({NO_SUBJECT}) union all by name ({select}))"
        db.execute(f"insert into present select {CAUSE} from ({subjects})", reached if "$1" in select else None)


def rows_of(mart: Mart, files: list[Path]) -> str:
    """With every declared column, though there be no file, or only those of an earlier release."""
    return f"({no_rows(mart.types)}) union all by name from {parquet(files)}" if files else no_rows(mart.types)
