"""Undo, closed days, verify and alarms, on the toy project. A build is dear, so each test tells one long story."""

import fcntl
import json
import os
import shutil

import duckdb
import pytest

from clearing.base.database import scratch
from clearing.warehouse.integrity import sha256
from runtime.toy import night

THREE_ROWS = night(25, 1, 2, 4)


def books(site):
    names = ("marts.cash", "marts.journal", "marts.exceptions", "marts.dropped_rows", "inputs.cash_movements")
    return {name: site.query(f"from {name} order by all") for name in (*names, "reports.cash_report")}


def upgrade(site, tmp_path):
    """A release that adds a rouble to every balance and a column to the mart."""
    project = shutil.copytree(site.project, tmp_path / "upgraded")
    model, described = project / "models/marts/derivatives/cash.sql", project / "models/marts/derivatives/_cash.yml"
    model.write_text(model.read_text().replace("sum(moves.amount)::", "'new' as note, (sum(moves.amount) + 1)::"))
    described.write_text(described.read_text() + "      - {name: note, data_type: string, description: New.}\n")
    site.project = project


@pytest.mark.slow
def test_undo_puts_everything_back_and_keeps_the_files_out(site):
    states = [books(site)]
    for delivery, answer in ((THREE_ROWS, []), (night(25, 1, 2), ["--replace", "cash_movements_25.csv"])):
        site.deliver(delivery)
        ended = site.refresh("--fail-on", "dropped_row,margin_cal", *answer)
        states.append(books(site))
    assert (ended.status, "1 dropped_row" in ended.err, "names margin_cal" in ended.out) == (5, True, True)
    assert site.query("select row_key, trading_day::text from marts.dropped_rows") == [("25-2", "2026-03-25")]
    assert site.query("select reference from marts.exceptions where kind = 'dropped_row'") == [("25-2",)]

    assert site.run("undo", "--json").json["files"] == ["cash_movements_25.csv"]
    assert books(site) == states[1]
    restated = "select old_value, new_value from marts.restatements where run_id = 4 and mart = 'cash'"
    assert site.query(restated) == [("118.00", "122.00")]
    assert site.run("undo", "--to", "3").status == 2
    assert site.run("undo", "--to", "1").status == 0
    assert books(site) == states[0]
    runs = site.query("select command, undone_in_run from marts.runs order by run_id")
    assert runs == [("refresh", None), ("refresh", 5), ("refresh", 4), ("undo", None), ("undo", None)]

    assert "is undone: cash_movements_25.csv, published_prices_25.csv" in site.refresh().out
    assert books(site) == states[0]
    assert site.refresh("--add", "*_25.csv").status == 0
    assert site.cash() == [120, 115, 118]

    assert site.run("undo", "--to", "0").status == 0
    assert site.cash() == []
    assert site.run("undo").status == 2
    assert site.run("verify").status == 0


def test_closed_days_change_only_with_reopen(site):
    assert site.run("close", "--through", "2026-03-25").status == 2
    assert site.run("close", "--through", "2026-03-23").status == 0
    assert "closed through 2026-03-23" in site.run("undo").err
    assert site.run("close", "--through", "2026-03-20").status == 2

    site.deliver({"cash_movements_fix": night(23, 101)["cash_movements_23"]})
    (problem,) = site.refresh("--json").json["problems"]
    assert (problem["file"], problem["line"], problem["key"]) == ("cash_movements_fix.csv", 2, "23-0")
    assert site.cash() == [120, 115]
    summary = site.refresh("--reopen", "--json").json
    assert (site.cash(), summary["closed_through"]) == ([121, 116], "2026-03-23")


@pytest.mark.slow
def test_an_upgrade_restates_open_days_only(site, tmp_path):
    assert site.run("close", "--through", "2026-03-23").status == 0
    upgrade(site, tmp_path)
    assert "cash.amount: 1 figure moved by 1 in all" in site.refresh().out
    assert site.query("select amount, note from marts.cash order by trading_day") == [(120, None), (116, "new")]

    # This reaches the closed day, and changes nothing in it.
    site.deliver({"published_prices_more": [night(23)["published_prices_23"][0] | {"instrument": "TIN"}]})
    assert site.refresh().status == 0
    assert site.cash() == [120, 116]

    assert site.run("close", "--through", "2026-03-20", "--reopen").status == 0
    assert site.refresh().status == 0
    assert site.cash() == [121, 116]


def test_damage_is_named_and_repaired(site):
    before = books(site)
    assert site.run("verify", "--rebuild", "--json").json["differences"] == {}
    (cash,) = site.warehouse.glob("store/marts/cash/2026-03-24*")
    cash.write_bytes(cash.read_bytes()[:200])
    next(site.warehouse.glob("store/marts/journal/2026-03-23*")).unlink()
    ended = site.run("verify")
    assert (ended.status, "is missing" in ended.out, "--repair" in ended.err) == (1, True, True)
    for ended in (site.run("query", "from marts.cash"), (site.deliver(night(25, 7)), site.refresh())[1]):
        assert (ended.status, "Traceback" in ended.err) == (1, False)
    assert "clearing verify --repair" in ended.err

    (site.warehouse / "clearing.duckdb").write_text("not a database")
    assert site.run("verify", "--repair", "--json").json["outcome"] == "repaired"
    assert books(site) == before
    assert site.run("verify").status == 0

    next(site.warehouse.glob("store/landed/cash_movements/*")).write_text("")
    ended = site.run("verify", "--repair")
    assert (ended.status, "any backup" in ended.err) == (1, True)


@pytest.mark.slow
def test_a_rebuild_finds_a_figure_that_the_landed_files_do_not_give(site):
    (cash,) = site.warehouse.glob("store/marts/cash/2026-03-23*")
    duckdb.sql(f"create or replace table forged as select * replace (amount + 1 as amount) from '{cash}'")
    duckdb.sql(f"copy forged to '{cash}'")
    with duckdb.connect(site.warehouse / "clearing.duckdb") as db:
        forged = json.dumps({"hashes": {cash.relative_to(site.warehouse).as_posix(): sha256(cash)}})
        db.execute("update state.saved set document = json_merge_patch(document, ?)", [forged])
    assert site.run("verify", "--rebuild", "--json").json["differences"] == {"cash": ["2026-03-23"]}
    assert site.run("verify", "--rebuild", "--repair").status == 0
    assert site.cash() == [120, 115]


def test_a_backup_that_holds_the_lock_keeps_a_refresh_out(site):
    lock = site.warehouse / ".clearing" / "lock"
    with lock.open() as held:
        assert site.refresh().status == 0
        assert os.fstat(held.fileno()).st_ino == lock.stat().st_ino
        fcntl.flock(held, fcntl.LOCK_EX)
        assert site.refresh().status == 4


@pytest.mark.parametrize(("limit", "expected"), [("2000000000", "500MB"), ("500000000", "250MB"), ("max", "3000MB")])
def test_the_default_memory_limit_fits_the_container(tmp_path, monkeypatch, limit, expected):
    monkeypatch.setattr(scratch, "CGROUPS", tmp_path)
    monkeypatch.setattr(os, "sysconf", lambda _: 100_000)
    (tmp_path / "memory.max").write_text(f"{limit}\n")
    assert scratch.default_memory_limit() == expected
