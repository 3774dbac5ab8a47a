"""Ids that start again each day: noticing them, and telling them apart once the user has said so."""

import re
from pathlib import Path

from clearing.base.database.scratch import write_parquet
from clearing.base.database.sql import identifier
from clearing.base.problems import RefusedError
from clearing.base.project.declaration import Input, inputs
from clearing.base.settings import Settings
from clearing.landing.segments import Segments, may_share_keys, select_rows
from clearing.warehouse.state import Segment, State

DATED_ID = re.compile(r"\d{4}-\d\d-\d\d/")


def has_ids(table: Input) -> bool:
    """Whether its rows are dated events, each known by one id."""
    return len(table.key) == 1 and table.column(table.key[0]).kind == "id" and table.dated_by is not None


def daily_id_inputs(settings: Settings, state: State) -> list[str]:
    """The warehouse remembers them: without the setting, a row delivered again would no longer match its id."""
    named = settings.section("daily_ids", list[str]) or []
    possible = [name for name, table in inputs().items() if has_ids(table)]
    if wrong := [name for name in named if name not in possible]:
        cause, remedy = "it is not an input with ids", f"Choose from {', '.join(possible)}."
        raise RefusedError(settings.problem("daily_ids", cause, remedy, name) for name in wrong)
    return sorted({*state.daily_ids, *named})


def date_ids(segments: Segments, file: Path, held: list[Segment]) -> None:
    """Rewrites id 7 of 24 March as `2026-03-24/7`. A row that was landed before the setting keeps its plain id."""
    name, day = identifier(segments.table.key[0]), segments.day
    plain = segments.rows(each for each in held if not all(map(DATED_ID.match, each.key_ranges[0])))
    keeps_its_id = f"starts_with({name}, {day} || '/') or ({name}, {day}) in (select {name}, {day} from ({plain}))"
    dated = f"case when {keeps_its_id} then {name} else coalesce({day} || '/' || {name}, {name}) end"
    draft = file.with_suffix(".dated")
    write_parquet(
        segments.db, f"select * replace ({dated} as {name}) from ({select_rows(segments.table, [file])})", draft
    )
    draft.replace(file)


def reused_ids(segments: Segments, new: Segment, held: list[Segment]) -> str | None:
    """A select of the new rows that would take the place of another day's, unless they plainly correct its date."""
    table = segments.table
    near = [each for each in held if may_share_keys(each, new)]
    if not has_ids(table) or not near:
        return None
    moment = identifier(str(table.dated_by))
    segments.db.execute(f"""
        create or replace temp table moved_rows as
        select
            l.*, r.{moment}::date as _held_on,
            {segments.same(but=[table.dated_by, "status"])} as _is_alike, l.{moment} < r.{moment} as _moves_back
        from ({segments.rows([new])}) as l
        join ({segments.rows(near)}) as r on {segments.same_key} and l.{moment}::date <> r.{moment}::date
    """)
    if not segments.count("from moved_rows"):
        return None
    # On a day that the input has not reached, it may as well be that day's first row.
    is_reached = f"{segments.day} <= (select max(_held_on) from held)"
    leaves_most = "2 * count(*) over (partition by _held_on) < _of_the_day"
    return f"""
        with held as (
            select {segments.day} as _held_on, count(*) as _of_the_day from ({segments.rows(held)}) group by _held_on
        )
        select * from moved_rows join held using (_held_on)
        qualify not (_is_alike and (_moves_back or ({is_reached} and {leaves_most})))
    """
