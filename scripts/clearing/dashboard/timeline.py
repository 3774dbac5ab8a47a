"""How far each market has got, and the steps of its day."""

from datetime import date

from duckdb import DuckDBPyConnection

from clearing.dashboard.parts import Table, table

STANDING = """
    select
        market as "Market",
        (select max(trading_day) from marts.cleared_days where market = timeline.market) as "Cleared through",
        concat(
            strftime(min(due_at), '%Y-%m-%d %H:%M: '), replace(arg_min(step, due_at), '_', ' '),
            ', which waits for ' || arg_min_null(waits_for, due_at)
        ) as "Next"
    from marts.timeline
    where state <> 'done'
    group by market
    order by market
"""
STEPS = """
    select due_at as "Due", market as "Market", replace(step, '_', ' ') as "Step", state as "State"
    from marts.timeline
    qualify trading_day = max(trading_day) over (partition by market)
    order by due_at, market, step
"""


def is_published(db: DuckDBPyConnection) -> bool:
    """A warehouse has only the marts of the release that last refreshed it."""
    return bool(db.execute("from duckdb_views() where schema_name = 'marts' and view_name = 'timeline'").fetchall())


def open_days(db: DuckDBPyConnection) -> dict[str, date]:
    """By market: the day of which some steps are done, but not all."""
    select = "select market, trading_day from marts.timeline anti join marts.cleared_days using (market, trading_day)"
    return dict(db.execute(f"{select} where state = 'done'").fetchall())


def tables(db: DuckDBPyConnection) -> list[Table]:
    return [table(db, "How far each market has got", STANDING), table(db, "The day's timeline, in local times", STEPS)]
