"""What a delivery really changed in an input table, and the first day that it affects."""

from dataclasses import dataclass, field
from datetime import date, timedelta
from pathlib import Path

from clearing.base.database.sql import identifier, parquet
from clearing.base.problems import Problem
from clearing.base.project.declaration import Input, inputs
from clearing.landing.merging import Merge
from clearing.landing.questions import listed
from clearing.landing.segments import Segments, select_rows
from clearing.warehouse.folder import Folder
from clearing.warehouse.state import Segment, State

ALWAYS = date(1900, 1, 1)


@dataclass(frozen=True)
class Change:
    table: str
    added: int
    corrected: int
    dropped: int
    # None if no day is affected.
    first_day: date | None
    # The corrected and dropped rows, as they were.
    superseded: list[Segment] = field(default_factory=list)
    # The places of the first few changed rows that reach a closed day.
    in_closed_days: list[Problem] = field(default_factory=list)


def measure_change(segments: Segments, merge: Merge, earlier_rows: str | None, folder: Folder, state: State) -> Change:
    """`earlier_rows` selects the table before the delivery. `state` already holds every input after it."""
    table, db = segments.table, segments.db
    if merge.before is None:
        changed = f"select *, 1 as _side from ({merge.after})"
        added, corrected, dropped = segments.count(merge.after), 0, 0
    else:
        columns = ", ".join(segments.stated(column.name) for column in table.columns)
        named = ", ".join(f"{segments.stated(column.name)} as {identifier(column.name)}" for column in table.columns)
        db.execute(f"""
            create or replace temp table changed_rows as
            select
                {named}, min(source_file) as source_file, min(source_line) as source_line, sum(_side) as _side
            from (select *, -1 as _side from ({merge.before}) union all select *, 1 from ({merge.after}))
            group by {columns} having sum(_side) <> 0
        """)
        changed = "select * from changed_rows"
        ((added, corrected, dropped),) = db.execute(f"""
            select count(*) filter (net > 0), count(*) filter (net = 0), count(*) filter (net < 0)
            from (select sum(_side) as net from changed_rows group by {segments.key})
        """).fetchall()

    day = f"coalesce({identifier(table.dated_by)}::date, date '{ALWAYS}')" if table.dated_by else f"date '{ALWAYS}'"
    days = f"select {day} as day from ({changed})"
    # The first delivery of a reference table may describe things that the books already hold.
    if table.first_used_in is not None and earlier_rows is not None:
        subject = identifier(table.key[0])
        is_known = f"{subject} in (select {subject} from ({earlier_rows}))"
        days += f" where {is_known}"
        if mentions := _mentions(table, folder, state):
            days += "".join(
                f" union all select greatest({day}, mentions._day) from ({changed}) as changed"
                f" join ({mentions}) as mentions on mentions._name = changed.{identifier(name)} where not {is_known}"
                for name in _names_of(table)
            )
    if table.name == "published_prices" and (calendar := state.marts.get("calendar")):
        days += f" union all {_days_found_trading(changed, [folder.root / each.path for each in calendar])}"
    first_day = db.execute(f"select min(day) from ({days})").fetchall()[0][0]
    if first_day is not None:
        first_day = max(first_day, ALWAYS) - timedelta(days=table.reaches_back_days)
    superseded = (
        segments.write(f"select * exclude (_side) from ({changed}) where _side < 0") if corrected or dropped else []
    )
    closed = max(state.closed.values(), default=None)
    reaching = []
    if closed and first_day and first_day <= closed:
        rows = f"select distinct on ({segments.key}) * from ({changed})"
        rows += f" where {day} - {table.reaches_back_days} <= date '{closed}'"
        reaching = listed(segments, f"{rows} order by _side desc", Problem("", ""))
    return Change(table.name, added, corrected, dropped, first_day, superseded, reaching)


def _days_found_trading(prices: str, calendar: list[Path]) -> str:
    """Past the known calendar, a price makes a trading day of a day off, and so reaches back as a calendar row does."""
    return f"""
        select "date" - {inputs()["calendar"].reaches_back_days} from {parquet(calendar)}
        where is_assumed and (status <> 'trading' or isodow("date") > 5)
            and "date" in (select trading_day from ({prices}))
    """


def _names_of(table: Input) -> list[str]:
    """The columns by which other inputs may name a row, such as a contract's code and its alias."""
    targets = (target for other in inputs().values() for column in other.columns for target in column.references)
    referenced = (target.removeprefix(f"{table.name}.") for target in targets if target.startswith(f"{table.name}."))
    return list(dict.fromkeys([table.key[0], *referenced]))


def _mentions(table: Input, folder: Folder, state: State) -> str:
    selects = []
    for place in table.first_used_in or ():
        name, column = place.split(".")
        user = inputs()[name]
        if files := [folder.root / segment.path for segment in state.inputs.get(name, [])]:
            day = f"{identifier(user.dated_by)}::date" if user.dated_by else f"date '{ALWAYS}'"
            selects.append(f"select {identifier(column)} as _name, {day} as _day from ({select_rows(user, files)})")
    return " union all ".join(selects)
