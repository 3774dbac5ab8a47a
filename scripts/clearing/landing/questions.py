"""The refusals that ask what a file means. Each shows the rows at stake, and the answer to paste."""

import json
import shlex
from dataclasses import replace

from clearing.base.messages.terminal import ROWS_PER_GROUP, counted
from clearing.base.problems import Problem
from clearing.landing.segments import Segments


def listed(segments: Segments, rows: str, problem: Problem, value: str | None = None) -> list[Problem]:
    """The problem once for each of the first few rows, with its place, its key and, by default, its day."""
    found = segments.db.execute(f"""
        select source_file, source_line, {segments.key_text}, ({value or segments.day})::varchar, count(*) over ()
        from ({rows}) order by all limit {ROWS_PER_GROUP}
    """).fetchall()
    return [
        replace(problem, table=segments.table.name, file=file, line=line, key=key, value=shown, more=more)
        for place, (file, line, key, shown, total) in enumerate(found, 1)
        for more in [total - place if place == len(found) else 0]
    ]


def add_or_replace(segments: Segments, name: str, at_stake: str, is_cut_off: bool) -> list[Problem]:
    ((count, first, last),) = segments.db.execute(
        f"select count(*), min({segments.day}), max({segments.day}) from ({at_stake})"
    ).fetchall()
    if not count:
        return []
    rows = counted(count, "row") + (f" of {' to '.join(dict.fromkeys(map(str, (first, last))))}" if first else "")
    cause = f"{name} has changed, and lacks these rows of its previous version"
    remedy = (
        ("If the file is cut off, deliver it whole. " if is_cut_off else "")
        + f"To keep the {rows} beside the new ones, run again with {_flag('add', name)}. "
        f"To drop the {rows}, run again with {_flag('replace', name)}. To answer for every night, put "
        f"`changed_files: {{{json.dumps(name, ensure_ascii=False)}: add}}` in clearing.yml, or the same with `replace`."
    )
    return listed(segments, at_stake, Problem(cause, remedy))


def half_copied(segments: Segments, name: str, last_row: str) -> list[Problem]:
    cause = f"{name} stops in the middle of a line, so it may be cut off"
    remedy = f"Deliver it whole. If it is whole, end its last line, or run again with {_flag('add', name)}."
    problem = Problem(cause, remedy, segments.table.name, name)
    return listed(segments, last_row, problem) or [problem]


def split_trades(segments: Segments, name: str, rows: str) -> list[Problem]:
    cause = f"{name} has one side of these trades, and its time, contract, price, quantity or status is not the other's"
    remedy = f"Deliver both sides together. Or run again with {_flag('add', name)}, and the other side changes too."
    return listed(segments, rows, Problem(cause, remedy))


def revived(segments: Segments, name: str, rows: str) -> list[Problem]:
    cause = f"{name} brings these rows back as they were before they were corrected or dropped"
    remedy = (
        "If it is an old copy, put the current file back or take it out of the folder. If the old rows are right, "
        f"run again with {_flag('replace', name)}, which also drops the rows of its previous version that it lacks, "
        f"or with {_flag('add', name)}, which keeps them."
    )
    return listed(segments, rows, Problem(cause, remedy))


def reused_ids(segments: Segments, name: str, rows: str) -> list[Problem]:
    """`rows` have `_held_on`, the day of the row that has the id now."""
    table = segments.table
    cause = f"{name} uses ids that rows of another day already have"
    remedy = (
        f"If ids start again each day, put `daily_ids: [{table.name}]` in clearing.yml, and both days' rows are kept. "
        f"If these rows correct the others, which then go, run again with {_flag('replace', name)}."
    )
    value = f"concat({segments.day}, ', held for ', _held_on)"
    return listed(segments, rows, Problem(cause, remedy, column=table.key[0]), value)


def _flag(meaning: str, name: str) -> str:
    return f"`--{meaning} {shlex.quote(name)}`"
