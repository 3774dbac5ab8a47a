"""The shipped project is compiled once. Other tests show that a planned build gives the marts of plain dbt."""

import re
from graphlib import TopologicalSorter
from types import SimpleNamespace
from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.agreement import agreeing_rows
from clearing import FailedError, refresh
from clearing.building.folding import MODELS_PER_STEP, fold
from clearing.building.plan import plan_of
from clearing.building.planned_dbt import PlannedDbt
from clearing.synthetic import BookSize, write_book


class Config(dict):
    materialized, contract = "table", SimpleNamespace(enforced=False)


def manifest_of(parents):
    nodes = {
        name: SimpleNamespace(
            unique_id=name,
            name=name,
            relation_name=name,
            resource_type="model",
            compiled_code="select 1",
            config=Config(),
            depends_on=SimpleNamespace(nodes=list(own)),
        )
        for name, own in parents.items()
    }
    return SimpleNamespace(nodes=nodes)


@given(st.lists(st.sets(st.integers(0, 60), max_size=3), min_size=4, max_size=60))
def test_folding_builds_each_model_once_and_after_its_parents(picks):
    parents = {f"m{at}": {f"m{pick % at}" for pick in own if at} for at, own in enumerate(picks)}
    manifest = manifest_of(parents)
    folded_in = fold(manifest, alone="m3")
    assert folded_in["m3"] == []

    waits_for = {name: node.depends_on.nodes for name, node in manifest.nodes.items()}
    sure_after, built = {}, []
    for name in TopologicalSorter(waits_for).static_order():
        sure = set().union(*(sure_after[each] for each in waits_for[name]))
        for model in [*re.findall(r"table (m\d+)", manifest.nodes[name].config["sql_header"]), name]:
            assert parents[model] <= sure
            sure.add(model)
            built.append(model)
        sure_after[name] = sure
    assert sorted(built) == sorted(parents)


def test_a_chain_is_folded_as_far_as_allowed():
    manifest = manifest_of({f"m{at}": [f"m{at - 1}"] if at else [] for at in range(2 * MODELS_PER_STEP)})
    fold(manifest, alone="exceptions")
    assert len(manifest.nodes) == 2


@pytest.mark.slow
def test_one_plan_serves_every_night_and_a_damaged_cache_is_made_again(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    book, nightly, whole = (tmp_path / name for name in ("book", "nightly", "whole"))
    first_day, _ = write_book(book, BookSize(50, 20, 1, days=2), markets=["fx"])
    with patch("clearing.building.planned_dbt.plan_of", side_effect=plan_of) as planning:
        refresh(book, nightly, first_day)
        refresh(book, nightly)
        assert planning.call_count == 1

        cached = list((tmp_path / "cache").glob("clearing/*/*"))
        assert {file.parent.name for file in cached} == {"dbt", "views", "yaml"}
        for file in cached:
            file.write_bytes(file.read_bytes()[:100])
        refresh(book, whole)
        assert planning.call_count == 2
    assert agreeing_rows(nightly, whole) > 100


@pytest.mark.slow
@pytest.mark.parametrize(
    ("select", "said"),
    [
        ("select error('broken') as market", r"in model int_run \("),
        ("select *, 0.5::double as share from ({}\n)", r"(?s)nothing_is_floating_point fails.*int_run +share"),
    ],
    ids=["an error", "a float"],
)
def test_a_fault_in_a_model_that_is_folded_and_freed_is_named(tmp_path, select, said):
    write_book(tmp_path / "book", BookSize(50, 20, 1), markets=["fx"])
    sound_plan = PlannedDbt._plan

    def broken_plan(dbt):
        plan = sound_plan(dbt)
        model = plan.manifest.nodes["model.clearing.int_run"]
        model.raw_code = model.compiled_code = select.format(model.compiled_code)
        return plan

    with patch.object(PlannedDbt, "_plan", broken_plan), pytest.raises(FailedError, match=said):
        refresh(tmp_path / "book", tmp_path / "warehouse")
