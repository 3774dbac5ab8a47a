"""Whatever stops a refresh, the published marts stay whole and the next run needs no help."""

import signal

import pytest

from runtime.toy import night

BEFORE, AFTER = [120, 115], [120, 114, 121]
CORRECTION_AND_NEW_NIGHT = night(24, -6) | night(25, 7)
BEFORE_THE_RENAME = [
    "clearing.running.pipeline.read_delivery",
    "clearing.landing.store.measure_change",
    "clearing.building.quality.gate.run_gate",
    "dbt.task.run.ModelRunner.after_execute",
    "clearing.warehouse.publishing.Publication.record_days",
    "clearing.warehouse.catalog.mart_definition",
    "clearing.warehouse.folder.sync",
]


@pytest.mark.slow
def test_kill_at_each_stage(site):
    site.deliver(CORRECTION_AND_NEW_NIGHT)
    published = site.published_bytes()
    for function in BEFORE_THE_RENAME:
        assert site.refresh(killed_at=function).status == -signal.SIGKILL, function
        assert site.published_bytes().items() >= published.items(), function
        assert site.cash() == BEFORE

    assert site.refresh(killed_at="clearing.warehouse.runs.RunLog.clear").status == -signal.SIGKILL
    assert site.cash() == AFTER
    assert "Nothing new" in site.refresh().out
    assert site.run("verify", "--json").json["files_checked"] == len(site.stored())
    assert site.cash() == AFTER
    outcomes = ["published", *["interrupted"] * len(BEFORE_THE_RENAME), "published"]
    assert site.query("select outcome from marts.runs order by run_id") == [(outcome,) for outcome in outcomes]


@pytest.mark.slow
def test_a_full_disk(site):
    site.deliver(CORRECTION_AND_NEW_NIGHT)
    published = site.published_bytes()
    stages = [
        "clearing.running.refreshing.scan",
        "clearing.running.pipeline.read_delivery",
        "clearing.building.build.Dbt",
    ]
    stages += [
        "clearing.building.build.Build.export",
        "clearing.running.pipeline.Publication",
        "clearing.running.pipeline.write_catalog",
    ]
    for function, largest_file in [*((function, 100) for function in stages), (stages[-1], 100_000)]:
        ended = site.refresh(disk_full_at=(function, largest_file))
        assert (ended.status, "Traceback" in ended.err) == (1, False), ended.err
        assert "File too large" in ended.err
        assert site.published_bytes() == published
    assert site.refresh().status == 0
    assert site.cash() == AFTER


def test_a_failed_invariant(site):
    site.deliver(night(25, 13))
    published = site.published_bytes()
    ended = site.refresh("--json")
    assert (ended.status, ended.json["outcome"]) == (1, "failed")
    assert "no_amount_is_unlucky fails on 1 row" in ended.err
    assert "25-0         A100001  13.00" in ended.err
    assert site.published_bytes() == published
    assert site.outcomes() == ["published", "failed"]

    # The failed invariant makes dbt skip the refusals, which must still come first.
    site.deliver(night(25, 13, 666))
    assert site.refresh().status == 2


@pytest.mark.slow
def test_a_build_that_runs_out_of_memory_says_what_to_do(site):
    site.deliver(night(25, 88))
    ended = site.refresh()
    assert ended.status == 1
    assert "Raise --memory-limit" in ended.err


def test_a_refusal_reports_every_layer_and_leaves_no_trace(site):
    site.deliver(night(25, "1.234", 666) | {"cash_movements_24": night(24, 1)["cash_movements_24"]})
    published = site.published_bytes()
    ended = site.refresh("--json")
    assert ended.status == 2
    problems = [(problem["file"], problem["line"], problem["value"]) for problem in ended.json["problems"]]
    assert problems == [("cash_movements_25.csv", 2, "1.234"), ("cash_movements_25.csv", 3, "666.00")]
    assert "the amount is 666" in site.run("status").out
    assert site.published_bytes() == published

    site.deliver(CORRECTION_AND_NEW_NIGHT)
    assert site.refresh().status == 0
    assert site.cash() == AFTER
    assert site.query("select run_id, outcome from marts.runs") == [(1, "published"), (2, "refused"), (3, "published")]


@pytest.mark.slow
def test_a_second_refresh_exits_4_and_the_gate_dies_with_the_first(site):
    site.deliver(CORRECTION_AND_NEW_NIGHT)
    with site.start() as first:
        try:
            assert first.stderr.readline().startswith("land")
            first.send_signal(signal.SIGSTOP)
            second = site.refresh("--json")
            assert (second.status, second.json["outcome"]) == (4, "busy")
            assert site.outcomes() == ["published", "running"]
        finally:
            first.kill()
        # The gate's worker shares the pipe, so this returns only when it has gone too.
        first.communicate(timeout=120)
    assert site.outcomes() == ["published", "interrupted"]

    with site.start() as again:
        out, err = again.communicate()
    assert again.returncode == 0, err
    assert "Cleared 2 trading days: 2026-03-24 to 2026-03-25" in out
    assert site.cash() == AFTER
