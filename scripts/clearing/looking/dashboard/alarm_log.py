"""The tab of alarms: those that stand, and the log of those that ended."""

from duckdb import DuckDBPyConnection

from clearing.looking.dashboard.parts import Section, table

RAISED = """
    alarm_id as "Id", trading_day as "Day", kind as "Kind", account as "Account", instrument as "Instrument"
"""
STANDING = f"""
    select {RAISED}, message as "What happened"
    from alarms
    where ended_in_run is null
    order by trading_day desc, abs(amount) desc, alarm_id
"""
ENDED = f"""
    select
        {RAISED}, nullif(amount, 0) as "Amount", ended_at as "Ended, UTC", ended_by as "Who", reason as "Reason"
    from alarms
    where ended_in_run is not null
    order by ended_in_run desc, alarm_id desc
"""


def section(db: DuckDBPyConnection) -> Section:
    tables = [table(db, "Alarms that stand", STANDING), table(db, "Alarms that ended", ENDED)]
    return Section("Alarms", tables=tables, note="To end one: clearing alarms --acknowledge ID --reason TEXT")
