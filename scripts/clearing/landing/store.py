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
from clearing.landing.versions import Versions
from clearing.reading import Part
from clearing.terminal import counted
from clearing.warehouse.folder import Folder
from clearing.warehouse.state import LandedFile, Run, Segment, State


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
    for name in sorted({file.table for file in new} | replaced.keys()):
        merges[name] = merge(
            tables[name],
            current=before.get(name, []),
            new=[file for file in new if file.table == name],
            replaced=replaced.get(name, []),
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
) -> tuple[dict[str, list[Segment]], list[str]]:
    """Marks the earlier versions that give way. Returns the rows that they had in force, by table, and notices."""
    brings_new_day = any((file.content.last_day or date.min) > (published or date.max) for file in new)
    contents = {(file.file, file.table): file.content for file in new}
    versions = defaultdict(list)
    for file in earlier:
        if file.file in run.files:
            versions[file.file, file.table].append(file)

    names = [
        (Versions(tables[table], files, contents.get((name, table)), brings_new_day), files)
        for (name, table), files in versions.items()
    ]
    replaced = defaultdict(list)
    notices: list[str] = []
    others_roll = False
    for of_name, files in sorted(names, key=lambda each: not each[0].may_roll_alone):
        for file in files:
            verdict = of_name.verdict(file.in_force, others_roll)
            others_roll |= verdict.remainder is not None
            notices += filter(None, [verdict.notice])
            if verdict.replaces:
                replaced[file.table].append(file.in_force)
                file.remainder = verdict.remainder
                file.replaced_in_run = None if verdict.remainder else run.run_id
    return replaced, notices
