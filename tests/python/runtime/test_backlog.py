"""A long window is cleared in stretches, and ends as one build does."""

import re
from collections import Counter
from datetime import datetime

import pytest

from clearing.base.project.marts import marts
from clearing.building import backlog
from clearing.building.backlog import Backlog
from clearing.building.build import Built
from clearing.landing.window import Window
from clearing.warehouse.state import Request, Segment, State
from runtime.desk import march
from support.published import publish


def stretch_ends(rows_a_day, request):
    segments = [Segment(f"{day}", rows_a_day, march(day), march(day), ()) for day in range(23, 28)]
    plan, ends = Backlog(State(inputs={"trades": segments}), Window(), request), []
    while end := plan.next_stretch().end:
        ends.append(end.day)
        plan.add(Built({}, "market", [("derivatives", end)], {"positions": []}, {}))
    return ends


@pytest.mark.parametrize(
    ("rows_a_day", "through", "ends"),
    [(1000, None, []), (800_000, None, [24, 26]), (9_000_000, None, [23, 24, 25, 26]), (9_000_000, "2026-03-24", [23])],
)
def test_only_a_large_backlog_is_split_and_never_past_the_runs_end(rows_a_day, through, ends):
    assert stretch_ends(rows_a_day, Request(datetime(2026, 4, 1), through)) == ends


@pytest.mark.slow
def test_the_demo_in_stretches_is_the_demo(demo, demo_input, tmp_path, monkeypatch):
    monkeypatch.setattr(backlog, "ROWS_AT_ONCE", 200)
    said = []
    stretched = publish(demo_input, tmp_path, progress=said.append)
    assert len([line for line in said if line.startswith("build:")]) > 1
    days = stretched.summary.days_cleared
    so_far = re.findall(r"built so far: (\d+) trading days?, through (\S+)", "\n".join(said))
    assert so_far
    assert [str(days[int(count) - 1]) for count, _ in so_far] == [day for _, day in so_far]
    assert days == [day for (day,) in demo.tuples("select distinct trading_day from marts.cleared_days order by 1")]
    for name in marts().keys() & {name for (name,) in demo.tuples("select view_name from duckdb_views()")}:
        ours, whole = (Counter(each.tuples(f"from marts.{name}")) for each in (stretched, demo))
        assert (name, list(ours - whole)[:3], list(whole - ours)[:3]) == (name, [], [])
