"""Takes back what runs landed, from the record of versions alone."""

from duckdb import DuckDBPyConnection

from clearing.base.project.declaration import inputs
from clearing.landing.merging import merge
from clearing.landing.segments import Segments
from clearing.warehouse.folder import Folder
from clearing.warehouse.state import State


def take_back_versions(state: State, kept_run: int, undoing_run: int) -> set[str]:
    """Leaves in force the versions that were so after `kept_run`. Returns the inputs concerned."""
    changed = set()
    for landed in state.landed:
        before = (landed.is_current, landed.in_force)
        if landed.run_id > kept_run:
            landed.undone_in_run = landed.undone_in_run or undoing_run
        else:
            landed.remainders = {run: rows for run, rows in landed.remainders.items() if run <= kept_run}
            if (landed.replaced_in_run or 0) > kept_run:
                landed.replaced_in_run = None
        if (landed.is_current, landed.in_force) != before:
            changed.add(landed.table)
    return changed


def merge_again(db: DuckDBPyConnection, folder: Folder, state: State, names: set[str], run_id: int) -> None:
    """Makes these inputs anew from the versions in force."""
    for name in names & inputs().keys():
        versions = [landed for landed in state.landed if landed.table == name and landed.is_current]
        state.inputs[name] = merge(Segments(db, folder, inputs()[name], run_id), [], versions, [], []).segments
        state.superseded.pop(name, None)
