"""Applies a delivery to one input table: per key, the latest delivery wins."""

from dataclasses import dataclass
from itertools import combinations

from clearing.database.sql import identifier
from clearing.landing.segments import Segments, may_share_keys
from clearing.reading.layout.headers import SIDES, has_sides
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
    if not older and not any(may_share_keys(*pair) for pair in combinations(contents, 2)):
        return contents

    def delivered(files: list[LandedFile]) -> str:
        return " union all ".join(f"select *, {f.run_id} as _run from ({segments.rows([f.in_force])})" for f in files)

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
    values = [identifier(column.name) for column in table.columns if column.name not in table.key]

    def latest(order: str) -> str:
        # arg_max skips nulls, so the rows fill each other's gaps.
        picked = [*values, "source_file", "source_line"]
        return ", ".join(f"arg_max({name}, {order}) as {name}" for name in picked)

    counts = "_run = max(_run) over same_key"
    if has_sides(table):
        one, other = SIDES
        # The latest row that fills each side counts too, if both are halves and name different accounts.
        is_half = f"({one} is null) <> ({other} is null)"
        counts += f"""
            or (
                arg_max({is_half}, _run) over same_key
                and arg_max({one}, _run) over same_key <> arg_max({other}, _run) over same_key
                and {is_half}
                and _run > coalesce(max(_run) filter (not ({is_half})) over same_key, 0)
                and _run in (
                    max(_run) filter ({one} is not null) over same_key,
                    max(_run) filter ({other} is not null) over same_key
                )
            )
        """
    return f"""
        with deliveries as (
            select {key}, _run, {latest("(source_file, source_line)")} from ({rows}) group by {key}, _run
        ),
        counted as (
            select * from deliveries window same_key as (partition by {key}) qualify {counts}
        )
        select {key}, {latest("_run")} from counted group by {key}
    """


def compacted(segments: Segments, merged: list[Segment]) -> list[Segment]:
    small = [segment for segment in merged if segment.rows < SMALL_SEGMENT_ROWS]
    if len(small) < 2:
        return merged
    return [segment for segment in merged if segment not in small] + segments.write(segments.rows(small))
