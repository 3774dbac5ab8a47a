"""What all markets share: the proof that the books balance, exceptions and reconciliation breaks."""

from dataclasses import replace
from datetime import date

from duckdb import DuckDBPyConnection

from clearing.dashboard.parts import Section, Table, Tile, table
from clearing.messages.terminal import counted
from clearing.warehouse.queries import rows

# Markets keep different holidays, and one may be refreshed ahead of another.
OF_LAST_DAYS = "trading_day between $1 and $2 and (trading_day = $2 or list_contains($3, market || ' ' || trading_day))"
JOURNAL = f"""
    select count(*) as entries, count(*) filter (total <> 0) as unbalanced
    from (select sum(amount) as total from marts.journal where {OF_LAST_DAYS} group by market, entry, asset)
"""
# Kinds take turns, so that a thousand of one cannot hide the only one of another.
EXCEPTIONS = f"""
    select
        market as "Market", replace(kind, '_', ' ') as "Kind",
        concat_ws(' ', account, instrument, reference) as "Concerns", message as "What happened"
    from marts.exceptions
    where {OF_LAST_DAYS}
    order by row_number() over (partition by market, kind order by abs(amount) desc, account, instrument, reference),
        market, kind
"""
BREAKS = """
    select
        concat_ws(' ', report, level, account, contract, item) as "Where", coalesce(field, kind) as "Field",
        ours as "Ours", theirs as "Theirs", gap as "Gap", replace(cause, '_', ' ') as "Cause",
        is_first_cause as "First cause"
    from marts.reconciliation_breaks
    where trading_day = ?
    order by is_first_cause desc, abs(gap) desc nulls first, "Where", "Field"
"""
COMPARED = """
    select
        count(*) as reports,
        min(run_id) < (
            select max(run_id) from marts.runs where outcome = 'published' and $1 between first_day and last_day
        ) as outdated,
        (select count(*) from marts.reconciliation_breaks where trading_day < $1) as earlier_breaks
    from marts.reconciliations
    where trading_day = $1
"""


def section(db: DuckDBPyConnection, last_days: dict[str, date]) -> Section:
    """Each market is shown as after its own last day."""
    days = (min(last_days.values()), max(last_days.values()), [f"{market} {day}" for market, day in last_days.items()])
    (journal,) = rows(db, JOURNAL, *days)
    balance = (
        Tile("Books", "Out of balance", f"{journal.unbalanced:,} journal entries do not sum to zero", "bad")
        if journal.unbalanced
        else Tile(
            "Books", "Balanced", f"All {journal.entries:,} journal entries sum to zero; invariants passed", "good"
        )
    )
    exceptions = table(db, "Exceptions", EXCEPTIONS, *days, when_empty="Nothing needs a person.")
    count = exceptions.total_rows
    tiles = [balance, Tile("Exceptions", f"{count:,}", "Events that need a person", "warning" if count else "good")]
    if "derivatives" not in last_days:
        return Section("All markets", tiles, [exceptions])
    breaks, agreement = _reconciliation(db, last_days["derivatives"])
    return Section("All markets", [*tiles, agreement], [exceptions, breaks] if breaks.rows else [exceptions])


def _reconciliation(db: DuckDBPyConnection, day: date) -> tuple[Table, Tile]:
    breaks = table(db, "Breaks against the clearing house", BREAKS, day)
    (state,) = rows(db, COMPARED, day)
    compared = counted(state.reports, "report")
    if not state.reports:
        tile = Tile("Clearing house", "Not compared", f"No report of {day} is reconciled")
    elif state.outdated:
        note = f"{day} was cleared again after a comparison with {counted(breaks.total_rows, 'break')}; compare again"
        tile = Tile("Clearing house", "Out of date", note, "warning")
    elif breaks.rows:
        tile = Tile("Clearing house", counted(breaks.total_rows, "break"), f"In {compared}", "bad")
    else:
        tile = Tile("Clearing house", "Agrees", f"No break in {compared}", "good")
    earlier = f"; {counted(state.earlier_breaks, 'break')} on earlier days" if state.earlier_breaks else ""
    return breaks, replace(tile, note=tile.note + earlier)
