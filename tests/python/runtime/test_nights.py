"""The commands, night after night, on the toy project."""

import hashlib
import shutil

import pytest

from runtime.toy import night


def test_nothing_new_starts_neither_dbt_nor_the_gate(site):
    with site.start("-X", "importtime") as process:
        out, imports = process.communicate()
    assert out.startswith("Nothing new; cleared through 2026-03-24.")
    modules = {line.split("|")[-1].strip() for line in imports.splitlines()}
    assert "duckdb" in modules
    assert not modules & {"dbt", "great_expectations", "pandas"}


def test_a_night_publishes_only_its_own_days(site):
    marts_before = {path for path in site.stored() if "marts" in path.parts}
    shutil.rmtree(site.input)
    site.deliver(night(25, 7) | night(26, -2) | night(27, 1))
    summary = site.refresh("--through", "2026-03-26", "--json").json
    assert summary["days_cleared"] == ["2026-03-25", "2026-03-26"]
    assert summary["money_moved"] == [{"market": "derivatives", "asset": "RUB", "received": "7.00", "paid": "2.00"}]
    assert (summary["exceptions"], summary["restated_figures"]) == ({"withdrawal": 1}, 0)
    assert site.stored() > marts_before

    assert "takes nothing back" in site.refresh("--through", "2026-03-24").out
    assert "Cleared 1 trading day: 2026-03-27" in site.refresh().out
    assert site.cash() == [120, 115, 122, 120, 121]


def test_a_correction_is_restated_and_recorded(site):
    site.deliver({"cash_movements_fix": night(24, -6)["cash_movements_24"]})
    assert "cash_movements changed; 4 figures changed" in site.refresh("--through", "2026-03-23").out
    figures = "select run_id, row_key, column_name, old_value, new_value from marts.restatements where mart = 'cash'"
    assert site.query(figures) == [(2, "trading_day=2026-03-24, account=A100001", "amount", "115.00", "114.00")]
    sha256 = hashlib.sha256((site.input / "cash_movements_fix.csv").read_bytes()).hexdigest()
    run = """
        select files ->> 'cash_movements_fix.csv', first_day::text, days_cleared,
            land_seconds + check_seconds + build_seconds + publish_seconds is not null
        from marts.runs where run_id = 2
    """
    assert site.query(run) == [(sha256, "2026-03-24", 1, True)]
    assert site.query("select distinct run_id from marts.quality_results order by 1") == [(1,), (2,)]


def test_a_later_run_does_not_parse_the_project_again(site):
    site.deliver(night(25, 7))
    assert site.refresh(killed_at="dbt.parser.manifest.ManifestLoader.parse_project").status == 0


def test_a_window_may_hold_no_day(site):
    site.deliver({"cash_movements_25": night(25, 7)["cash_movements_25"]})
    assert "No further day can be cleared yet; cleared through 2026-03-24" in site.refresh().out
    assert site.cash() == [120, 115]


@pytest.mark.slow
def test_another_kind_of_book_reopens_every_day_and_a_chosen_one_is_remembered(site):
    site.deliver(night(25, 1, account="M100001"))
    assert site.refresh("--json").json["reopened_because"] == "the kind of book changed"
    assert site.query("select distinct book from marts.cash") == [("member",)]

    assert site.refresh("--book", "market", "--json").json["reopened_because"] == "--book changed"
    site.deliver(night(26, 1))
    assert site.refresh("--json").json["days_cleared"] == ["2026-03-26"]
    assert site.query("select distinct book from marts.cash") == [("market",)]


def test_check_publishes_nothing(site):
    published = site.published_bytes()
    site.deliver(night(25, 666))
    assert site.run("check").status == 2
    site.deliver(night(25, 7))
    assert site.run("check", "--json").json["outcome"] == "accepted"
    assert site.published_bytes() == published
    assert site.outcomes() == ["published"]


def test_the_warehouse_may_lie_in_the_input_folder(site):
    site.warehouse = site.warehouse.rename(site.input / "warehouse")
    assert "Nothing new" in site.refresh().out


def test_a_missing_or_empty_folder_is_refused(site):
    shutil.rmtree(site.warehouse)
    shutil.rmtree(site.input)
    assert "the folder cannot be opened" in site.refresh().err
    site.input.mkdir()
    ended = site.refresh()
    assert (ended.status, "the folder holds no rows" in ended.err) == (2, True)
    assert not (site.warehouse / "clearing.duckdb").exists()
