"""What all markets share: the proof that the books balance, exceptions and reconciliation breaks."""

from datetime import date

from duckdb import DuckDBPyConnection

from clearing.dashboard.parts import Section, Table, Tile, table
from clearing.terminal import counted
from clearing.warehouse.queries import rows

JOURNAL = """
    select count(*) as entries, count(*) filter (total <> 0) as unbalanced
    from (select sum(amount) as total from marts.journal where trading_day = ? group by market, entry, asset)
"""
# Kinds take turns, so that a thousand of one cannot hide the only one of another.
EXCEPTIONS = """
    select
        market as "Market", replace(kind, '_', ' ') as "Kind",
        concat_ws(' ', account, instrument, reference) as "Concerns", message as "What happened"
    from marts.exceptions
    where trading_day = ?
    order by row_number() over (partition by market, kind order by abs(amount) desc, account, instrument, reference),
        market, kind
"""
BREAKS = """
    select
        concat_ws(' ', report, level, account, contract) as "Where", coalesce(field, kind) as "Field", ours as "Ours",
        theirs as "Theirs", gap as "Gap", replace(cause, '_', ' ') as "Cause", is_first_cause as "First cause"
    from marts.reconciliation_breaks
    where trading_day = ?
    order by is_first_cause desc, abs(gap) desc nulls first, "Where", "Field"
"""


def section(db: DuckDBPyConnection, day: date) -> Section:
    (journal,) = rows(db, JOURNAL, day)
    balance = (
        Tile("Books", "Out of balance", f"{journal.unbalanced:,} journal entries do not sum to zero", "bad")
        if journal.unbalanced
        else Tile(
            "Books", "Balanced", f"All {journal.entries:,} journal entries sum to zero; invariants passed", "good"
        )
    )
    exceptions = table(db, "Exceptions", EXCEPTIONS, day, when_empty="Nothing needs a person.")
    count = exceptions.total_rows
    breaks, agreement = _reconciliation(db, day)
    return Section(
        title="All markets",
        tiles=[
            balance,
            Tile("Exceptions", f"{count:,}", "Events that need a person", "warning" if count else "good"),
            agreement,
        ],
        tables=[exceptions, breaks] if breaks.rows else [exceptions],
    )


def _reconciliation(db: DuckDBPyConnection, day: date) -> tuple[Table, Tile]:
    breaks = table(db, "Breaks against the clearing house", BREAKS, day)
    reports = rows(db, "select report from marts.reconciliations where trading_day = ?", day)
    compared = counted(len(reports), "report")
    if breaks.rows:
        return breaks, Tile("Clearing house", counted(breaks.total_rows, "break"), f"In {compared}", "bad")
    if not reports:
        return breaks, Tile("Clearing house", "Not compared", "No report of this day is reconciled")
    return breaks, Tile("Clearing house", "Agrees", f"No break in {compared}", "good")
