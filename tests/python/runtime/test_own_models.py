"""The user's own dbt models, on the toy project."""

import pytest

from runtime.toy import night

MONTHLY = """
select date_trunc('month', trading_day)::date as month, account, sum(amount) as moved, count(*) as legs
from {{ ref('journal') }} where account <> 'EXTERNAL' group by all
"""
# Counts its builds: rows that are continued keep the number of the run that made them.
INCREMENTAL = """
{{ config(materialized='incremental') }}
select trading_day, (select max(run_id) from {{ ref('runs') }}) as run_id from {{ ref('cash_report') }}
{% if is_incremental() %} where trading_day > (select max(trading_day) from {{ this }}) {% endif %}
"""


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return str(folder)


def moved(site):
    return site.query("select moved from marts.monthly")[0][0]


@pytest.mark.slow
def test_a_monthly_roll_up_is_right_after_a_night_a_correction_and_an_undo(site, tmp_path):
    models = write(tmp_path / "my models [1]", {"monthly.sql": MONTHLY})
    summary = site.refresh("--models", models, "--json", killed_at="clearing.running.pipeline.Pipeline.land").json
    assert (summary["days_cleared"], summary["own_models"], moved(site)) == ([], ["monthly"], 115)
    assert "Nothing new" in site.refresh("--models", models).out

    site.deliver(night(25, 7))
    assert (site.refresh().status, moved(site)) == (0, 122)
    site.deliver(night(23, 100, 30))
    assert (site.refresh().status, moved(site)) == (0, 132)
    assert (site.run("undo").status, moved(site)) == (0, 122)

    assert site.refresh("--no-models").status == 0
    assert site.query("from duckdb_views() where view_name = 'monthly'") == []


@pytest.mark.slow
def test_seeds_tests_descriptions_and_increments(site):
    files = {
        "days.sql": INCREMENTAL,
        "rates.csv": "account,rate\nA100001,2\n",
        "deep/charged.sql": "select sum(rate) as lots, money(sum(amount * rate)) as amount"
        " from {{ source('inputs', 'cash_movements') }} join {{ ref('rates') }} using (account)",
        "deep/_charged.yml": "models: [{name: charged, description: It's ours.,"
        " columns: [{name: lots, description: N.}]}]",
        "tests/is_small.sql": "select amount from {{ ref('charged') }} where amount > 1000",
    }
    write(site.input / "ours", files)
    (site.input / "clearing.yml").write_text("models: ours")
    assert site.refresh().status == 0
    assert site.query("select typeof(lots), amount from marts.charged") == [("BIGINT", 230)]
    assert site.query("select comment from duckdb_views() where view_name = 'charged'") == [("It's ours.",)]

    site.deliver(night(25, 1000))
    ended = site.refresh()
    assert (ended.status, "Your test is_small fails on 1 row" in ended.err, site.cash()) == (1, True, [120, 115])
    site.deliver(night(25, 7))
    assert site.refresh().status == 0
    assert site.query("select run_id from marts.days order by trading_day") == [(2,), (2,), (4,)]
    site.deliver(night(25, 8))
    assert site.refresh().status == 0
    assert site.query("select run_id from marts.days") == [(5,)] * 3


def test_a_taken_name_or_a_missing_folder_is_refused(site, tmp_path):
    assert "is missing" in site.refresh("--models", str(tmp_path / "none")).err
    ended = site.refresh("--models", write(tmp_path / "ours", {"journal.sql": "select 1"}))
    assert (ended.status, "journal.sql" in ended.err) == (2, True)


@pytest.mark.slow
def test_a_whole_dbt_project_keeps_its_vars_snapshots_python_and_increments(site, tmp_path):
    files = {
        "dbt_project.yml": "name: desk\nprofile: desk\nmodel-paths: [sql]\nvars: {rate: 2}\n"
        "models: {desk: {+schema: office}}",
        "sql/fees.sql": "select trading_day, account, {{ tools.twice('amount') }} * {{ var('rate', 1) }} as fee"
        " from {{ ref('cash') }}",
        "sql/counted.py": "def model(dbt, session):\n    return dbt.ref('cash').aggregate('count(*) as days')",
        "sql/moves.sql": """
            {{ config(materialized='incremental') }}
            select moved_at::date as day, sum(amount) as amount from {{ source('inputs', 'cash_movements') }}
            {% if is_incremental() %} where moved_at::date > (select max(day) from {{ this }}) {% endif %} group by all
        """,
        "sql/latest.sql": "select account, arg_max(amount, trading_day) as amount from {{ ref('cash') }} group by all",
        "snapshots/history.yml": "snapshots: [{name: history, relation: ref('latest'),"
        " config: {schema: kept, unique_key: account, strategy: check, check_cols: [amount]}}]",
        "dbt_packages/tools/macros/twice.sql": "{% macro twice(name) %}2 * {{ name }}{% endmacro %}",
        "helper.py": "raise SystemExit",
    }
    models = write(tmp_path / "desk", files)
    # The movement of the 25th waits for its price.
    site.deliver({"cash_movements_25": night(25, 7)["cash_movements_25"]})
    assert site.refresh("--models", models, "--json").json["own_models"] == [
        "counted",
        "fees",
        "history",
        "latest",
        "moves",
    ]
    assert site.query("select fee from marts.fees order by trading_day") == [(480,), (460,)]
    assert site.query("from marts.counted") == [(2,)]

    assert site.run("close", "--through", "2026-03-23").status == 0
    site.deliver(night(25, 8))
    assert site.refresh().status == 0
    assert site.query("select amount from marts.moves order by day") == [(120,), (-5,), (8,)]
    assert site.query("from marts.restatements") == []

    write(tmp_path / "desk", {"dbt_project.yml": files["dbt_project.yml"].replace("rate: 2", "rate: 3")})
    assert "changed 1 figure of closed days" in site.refresh().out
    restated = site.query("select mart, trading_day::text, account, column_name, difference from marts.restatements")
    assert restated == [("fees", "2026-03-23", "A100001", "fee", 240)]

    assert site.refresh("--no-models").status == site.refresh("--models", models).status == 0
    assert site.query("select amount from marts.history order by dbt_valid_from") == [(115,), (123,)]
