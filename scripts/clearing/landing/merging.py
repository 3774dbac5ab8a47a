"""Applies a delivery to one input table: per key, the latest delivery wins."""

from dataclasses import dataclass

from clearing.base.database.sql import identifier
from clearing.landing.segments import Segments, are_apart, may_share_keys
from clearing.landing.sides import latest_sides
from clearing.reading.layout.headers import has_sides
from clearing.warehouse.state import LandedFile, Segment

# Models read an input that is not windowed whole, so its nightly scraps are kept in one file.
SMALL_SEGMENT_ROWS = 100_000


@dataclass(frozen=True)
class Merge:
    segments: list[Segment]
    # Selects of the rows of every key that the delivery touched. `before` is None if all the keys are new.
    before: str | None
    after: str


def merge(
    segments: Segments,
    current: list[Segment],
    new: list[LandedFile],
    replaced: list[Segment],
    kept: list[LandedFile],
) -> Merge:
    """Rewrites only the segments that hold a touched key. `kept` are the earlier files still in force."""
    touching = [file.in_force for file in new] + replaced
    touched_keys = segments.rows(touching)

    def is_near(segment: Segment) -> bool:
        return any(may_share_keys(segment, each) for each in touching)

    hit = [
        segment
        for segment in filter(is_near, current)
        if segments.count(segments.matching(segments.rows([segment]), touched_keys))
    ]
    # An older row matters again if the row that hid it is dropped, or if it is the other half of a new one.
    looks_back = bool(replaced) or (bool(hit) and has_sides(segments.table))
    winners = _winners(segments, new, [file for file in kept if looks_back and is_near(file.in_force)], touched_keys)

    merged = [segment for segment in current if segment not in hit]
    for segment in hit:
        merged += segments.write(segments.matching(segments.rows([segment]), touched_keys, "anti"))
    before = segments.matching(segments.rows(hit), touched_keys) if hit else None
    merged = merged + winners if segments.table.windowed else compacted(segments, merged + winners)
    return Merge(merged, before, segments.rows(winners))


def _winners(segments: Segments, new: list[LandedFile], older: list[LandedFile], touched_keys: str) -> list[Segment]:
    contents = [file.in_force for file in new if file.in_force.rows]
    if not older and are_apart(contents):
        return contents

    def delivered(files: list[LandedFile]) -> str:
        runs: dict[int, list[Segment]] = {}
        for file in files:
            runs.setdefault(file.run_id, []).append(file.in_force)
        return " union all ".join(f"select *, {run} as _run from ({segments.rows(own)})" for run, own in runs.items())

    sources = [delivered(new)] if new else []
    sources += [segments.matching(delivered(older), touched_keys)] if older else []
    rows = " union all ".join(sources)
    repeated = "select * from repeated_keys"
    segments.db.execute(
        f"create or replace temp table repeated_keys as "
        f"select {segments.key} from ({rows}) group by {segments.key} having count(*) > 1"
    )
    if not older and not segments.count(repeated):
        return contents
    single = f"select * exclude (_run) from ({segments.matching(rows, repeated, 'anti')})"
    return segments.write(f"{single} union all by name ({_resolved(segments, segments.matching(rows, repeated))})")


def _resolved(segments: Segments, rows: str) -> str:
    """One row per key, from rows that may repeat it within a delivery or across deliveries."""
    key, table = segments.key, segments.table
    # The rows of one delivery agree, and arg_max skips nulls, so they fill each other's gaps.
    filled = [
        f"coalesce(arg_max({segments.stated(name)}, place), max({identifier(name)})) as {identifier(name)}"
        for name in (column.name for column in table.columns if column.name not in table.key)
    ]
    filled += [f"arg_max({name}, place) as {name}" for name in ("source_file", "source_line")]
    placed = f"select *, (source_file, source_line) as place from ({rows})"
    deliveries = f"select {key}, _run, {', '.join(filled)} from ({placed}) group by {key}, _run"
    if has_sides(table):
        return latest_sides(table, deliveries)
    return f"select distinct on ({key}) * exclude (_run) from ({deliveries}) order by _run desc"


def compacted(segments: Segments, merged: list[Segment]) -> list[Segment]:
    small = [segment for segment in merged if segment.rows < SMALL_SEGMENT_ROWS]
    if len(small) < 2:
        return merged
    return [segment for segment in merged if segment not in small] + segments.write(segments.rows(small))
