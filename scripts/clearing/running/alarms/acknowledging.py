"""`alarms --acknowledge`: a person ends alarms whose cause may remain."""

from collections.abc import Sequence
from pathlib import Path

import duckdb

from clearing.base.messages.terminal import counted
from clearing.base.problems import Problem, RefusedError
from clearing.running.alarms.log import end_alarms, load_alarms, save_alarms
from clearing.running.upkeep.recording import upkeep
from clearing.warehouse.catalog import relinked_catalog

EVERY_ALARM = "all"


def acknowledge(warehouse_dir: Path, ids: Sequence[str], reason: str) -> list[int]:
    """Returns the ids of those that it ended. If one of `ids` does not stand, it ends none."""
    with upkeep(warehouse_dir, "acknowledge", reason) as work, duckdb.connect() as db:
        load_alarms(db, work.folder, work.state)
        endings = dict(db.execute("select alarm_id::varchar, ended_in_run from alarms order by alarm_id").fetchall())
        standing = [alarm for alarm, ended_in_run in endings.items() if ended_in_run is None]
        if unknown := [each for each in ids if each != EVERY_ALARM and (each not in endings or endings[each])]:
            raise RefusedError(
                Problem(
                    "that alarm has already ended" if each in endings else "there is no such alarm",
                    "`clearing alarms` lists those that stand.",
                    value=each,
                )
                for each in unknown
            )
        chosen = sorted(set(map(int, standing if EVERY_ALARM in ids else ids)))
        if chosen:
            db.execute("create temp table chosen as select unnest(?)", [chosen])
            end_alarms(db, work.run, "acknowledged", "alarm_id in (from chosen)")
            save_alarms(db, work.folder, work.state, work.run)
            work.record(f"Acknowledged {counted(len(chosen), 'alarm')}.")
            work.commit(relinked_catalog(work.folder, work.state))
        return chosen
