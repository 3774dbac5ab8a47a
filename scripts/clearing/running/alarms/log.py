"""Keeps `marts.alarms`. It is one file, which each change replaces; no rebuild of the marts touches it."""

from collections.abc import Collection
from pathlib import Path

import duckdb
from duckdb import DuckDBPyConnection

from clearing.base.database.scratch import write_parquet
from clearing.base.database.sql import parquet
from clearing.base.project.marts import marts, own_marts
from clearing.running.alarms.causes import CAUSE, OF_A_MOMENT, find_present_causes, rows_of
from clearing.warehouse.folder import Folder
from clearing.warehouse.runs import now
from clearing.warehouse.state import Partition, Run, State

SHOWN = "market, trading_day, kind, account, instrument, reference, amount, message"
# Only what this run adds is news. So an exception that an earlier release published raises nothing.
NEWS = f"""
    create temp table news as
    select {SHOWN}, {CAUSE} as cause from ({{added}})
    where cause not in (select {CAUSE} from ({{replaced}}))
    qualify row_number() over (partition by cause order by trading_day, amount desc, message) = 1
"""
FOLLOW_REPLACED_MOMENTS = f"""
    update alarms set cause = successors.cause
    from (
        select kind, account, arg_min(cause, reference) as cause from news where kind in {OF_A_MOMENT} group by all
    ) as successors
    where
        alarms.kind = successors.kind and alarms.account = successors.account and alarms.gone_in_run is null
        and alarms.cause not in (select cause from causes)
"""
# A state that began and ended within the run is logged too. A cause that comes back is a new alarm.
RAISE = f"""
    insert into alarms by name
    with returned as (
        select kind, cause from alarms semi join present using (cause)
        group by all having bool_and(gone_in_run is not null)
    )
    select
        (select coalesce(max(alarm_id), 0) from alarms)
            + row_number() over (order by trading_day, market, kind, cause) as alarm_id,
        *, $run as raised_in_run, $now as raised_at
    from (
        select {SHOWN}, cause from news anti join alarms using (cause)
        union all
        select {SHOWN}, cause
        from (select {SHOWN}, {CAUSE} as cause from exceptions semi join returned using (kind))
        semi join returned using (cause)
        qualify row_number() over (partition by cause order by trading_day desc, amount desc, message) = 1
    )
"""
MARK_GONE = "update alarms set gone_in_run = ? where gone_in_run is null and cause not in (from present)"
END = """
    update alarms set ended_as = $how, ended_in_run = $run, ended_at = $now, ended_by = $user, reason = {reason}
    where ended_in_run is null and {condition}
"""
WHY_GONE = """
    concat(
        case
            when cause not in (select cause from causes) then 'The books no longer show it.'
            when starts_with(kind, 'margin_call') then 'The call is paid.'
            else 'The account is no longer short.'
        end,
        ' ' || $reason::varchar
    )
"""


def update_alarms(db: DuckDBPyConnection, folder: Folder, state: State, run: Run, published: Collection[str]) -> None:
    """Raises and ends alarms by the marts in `state`. `published` has the paths of the files before this run."""
    paths = {each.path for each in state.mart_files().get("exceptions", [])}
    before = {path for path in published if Path(path).parent.name == "exceptions" and (folder.root / path).exists()}
    added, replaced = (
        rows_of(marts()["exceptions"], [folder.root / path for path in side])
        for side in (paths - before, before - paths)
    )
    with db.cursor() as own:
        load_alarms(own, folder, state)
        own.execute(NEWS.format(added=added, replaced=replaced))
        kinds = {kind for (kind,) in own.execute("select kind from alarms union select kind from news").fetchall()}
        if not kinds:
            return
        find_present_causes(own, folder.root, state, kinds)
        changed = _count(own, FOLLOW_REPLACED_MOMENTS)
        changed += _count(own, RAISE, {"run": run.run_id, "now": now().replace(tzinfo=None)})
        changed += _count(own, MARK_GONE, [run.run_id])
        end_alarms(own, run, "cause_gone", "gone_in_run is not null", WHY_GONE)
        if changed:
            save_alarms(own, folder, state, run)


def load_alarms(db: DuckDBPyConnection, folder: Folder, state: State) -> None:
    """As the table `alarms`."""
    files = [folder.root / each.path for each in state.logs.get("alarms", [])]
    db.execute(f"create temp table alarms as {rows_of(own_marts()['alarms'], files)}")


def end_alarms(db: DuckDBPyConnection, run: Run, how: str, condition: str, reason: str = "$reason") -> int:
    """Of those that stand. `condition` and `reason` are SQL."""
    values = {
        "how": how,
        "run": run.run_id,
        "now": now().replace(tzinfo=None),
        "user": run.user_name,
        "reason": run.reason,
    }
    return _count(db, END.format(condition=condition, reason=reason), values)


def save_alarms(db: DuckDBPyConnection, folder: Folder, state: State, run: Run) -> None:
    path = folder.new_file("marts", "alarms", run.run_id)
    state.logs["alarms"] = [Partition(path, write_parquet(db, "from alarms order by alarm_id", folder.root / path))]


def standing_alarms(folder: Folder, state: State) -> dict[str, int]:
    """How many of each kind."""
    if not (files := [folder.root / each.path for each in state.logs.get("alarms", [])]):
        return {}
    with duckdb.connect() as db:
        select = f"select kind, count(*) from {parquet(files)} where ended_in_run is null group by 1 order by 2 desc, 1"
        return dict(db.execute(select).fetchall())


def _count(db: DuckDBPyConnection, statement: str, parameters: object = None) -> int:
    """Runs it, and returns how many rows it changed."""
    return int(db.execute(statement, parameters).fetchall()[0][0])
