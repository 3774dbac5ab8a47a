"""Adds a delivery to the landing store."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from duckdb import DuckDBPyConnection

from clearing.declaration import inputs
from clearing.landing.changes import Change, measure_change
from clearing.landing.merging import merge
from clearing.landing.segments import Segments
from clearing.landing.versions import replaced_versions
from clearing.reading import Part
from clearing.terminal import counted
from clearing.warehouse.folder import Folder
from clearing.warehouse.state import LandedFile, Run, State


@dataclass(frozen=True)
class Landing:
    changes: list[Change]
    notices: list[str]


def land(db: DuckDBPyConnection, folder: Folder, state: State, run: Run, parts: Sequence[Part]) -> Landing:
    """Lands the parts read from `run.files`. Changes `state` in memory only, so a refusal leaves no trace."""
    tables = {name: Segments(db, folder, table, run.run_id) for name, table in inputs().items()}
    new = [
        LandedFile(part.table, part.file, run.files[part.file], run.run_id, tables[part.table].keep(part.parquet))
        for part in parts
    ]
    earlier = [file for file in state.landed if file.replaced_in_run is None and file.table in tables]
    replaced, notices = _replace_versions(tables, earlier, new, run, state.published_through)
    state.landed += new

    merges, before = {}, dict(state.inputs)
    for name in sorted({file.table for file in new + replaced}):
        merges[name] = merge(
            tables[name],
            current=before.get(name, []),
            new=[file for file in new if file.table == name],
            replaced=[file for file in replaced if file.table == name],
            kept=[file for file in earlier if file.table == name and file.replaced_in_run is None],
        )
        state.inputs[name] = merges[name].segments

    changes = []
    for name, merged in merges.items():
        earlier_rows = tables[name].rows(before[name]) if before.get(name) else None
        change = measure_change(tables[name], merged, earlier_rows, folder, state)
        changes.append(change)
        if change.corrected or change.dropped:
            notices.append(f"{name}: {counted(change.corrected, 'row')} corrected, {change.dropped:,} dropped.")
    return Landing(changes, notices)


def _replace_versions(
    tables: dict[str, Segments], earlier: list[LandedFile], new: list[LandedFile], run: Run, published: date | None
) -> tuple[list[LandedFile], list[str]]:
    brings_new_day = any((file.content.last_day or date.min) > (published or date.max) for file in new)
    contents = {(file.file, file.table): file.content for file in new}
    versions = defaultdict(list)
    for file in earlier:
        if file.file in run.files:
            versions[file.file, file.table].append(file)

    replaced, notices = [], []
    for (name, table), files in versions.items():
        gone = replaced_versions(tables[table], files, contents.get((name, table)), brings_new_day)
        replaced += gone
        # Said once: from the third night on, the name is known to be reused.
        if not gone and len(files) == 1 and files[0].content.rows:
            notices.append(f"{name} does not repeat its earlier version, so the earlier rows are kept as well.")
    for file in replaced:
        file.replaced_in_run = run.run_id
    return replaced, notices
