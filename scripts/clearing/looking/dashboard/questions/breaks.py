"""What disagrees with the clearing house?"""

from dataclasses import replace

from duckdb import DuckDBPyConnection

from clearing.looking.dashboard.parts import Answer, Tile, table, words
from clearing.looking.dashboard.scope import Scope
from clearing.warehouse.queries import rows

QUESTION = "What disagrees with the clearing house?"
BREAKS = """
    select
        trading_day as "Day", cause as "Cause", account as "Account", contract as "Contract",
        concat_ws(' ', report, item, coalesce(field, kind)) as "Where", ours as "Ours", theirs as "Theirs",
        gap as "Gap", if(is_first_cause, explanation, null) as "What to check"
    from marts.reconciliation_breaks
    where trading_day <= ?
    order by is_first_cause desc, trading_day desc, abs(gap) desc nulls first, account, "Where"
"""
COMPARED = """
    select
        count(*) as reports,
        min(run_id) < (
            select max(run_id) from marts.runs where outcome = 'published' and $1 between first_day and last_day
        ) as is_outdated,
        (select count(*) from marts.reconciliation_breaks where trading_day = $1) as breaks,
        (select count(*) from marts.reconciliation_breaks where trading_day < $1) as earlier_breaks
    from marts.reconciliations
    where trading_day = $1
"""


def answer(db: DuckDBPyConnection, scope: Scope) -> Answer:
    if not (day := scope.last_days.get("derivatives")):
        return Answer(Tile(QUESTION, "Not compared", "Only cleared days of derivatives are reconciled."))
    (found,) = rows(db, COMPARED, day)
    if not found.reports:
        tile = Tile(QUESTION, "Not compared", words("No report of {0} is reconciled.", day))
    elif found.is_outdated:
        note = words("{0} was cleared again after the comparison. Compare again.", day)
        tile = Tile(QUESTION, "Out of date", note, "warning")
    else:
        note = words("Reports of {0} compared: {1}.", day, found.reports)
        value = words("Breaks: {0}", found.breaks) if found.breaks else "Agrees"
        tile = Tile(QUESTION, value, note, "bad" if found.breaks else "good")
    if found.earlier_breaks:
        note = words("{0} Breaks on earlier days: {1}.", tile.note, found.earlier_breaks)
        tile = replace(tile, note=note, tone="bad" if tile.tone == "bad" else "warning")
    return Answer(tile, [table(db, "Breaks, first causes first", BREAKS, day)])
