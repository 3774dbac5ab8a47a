"""Inputs read from tables, views and queries, through the command and the toy project."""

import shutil
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime

import duckdb
import pytest

from clearing.base.failures import FailedError
from clearing.base.problems import RefusedError
from clearing.base.settings import Settings
from clearing.landing.postgres import fetching
from clearing.landing.postgres.entry import fetch_inputs
from clearing.warehouse.folder import Folder
from clearing.warehouse.state import State
from runtime.toy import night

TABLES = """
    create schema raw;
    create table raw.cash_movements (movement_id text, moved_at timestamptz, account char(7), amount numeric);
    create table raw.closes (day date);
    create view raw.published_prices as
        select day as trading_day, 'GOLD' as instrument, 0.1::float8 as settlement_price from raw.closes
"""


@pytest.fixture
def books(database):
    database.execute(TABLES)
    return database


def book_night(books, day, *amounts):
    books.execute(f"insert into raw.closes values ('2026-03-{day}')")
    for at, amount in enumerate(amounts):
        books.execute(
            f"insert into raw.cash_movements values ('{day}-{at}', '2026-03-{day} 00:30+03', 'A100001', {amount})"
        )


@pytest.fixture
def fetch(books, tmp_path):
    """The rows fetched for each input, as the file reader gets them."""

    def fetch(address=books.url, **setting):
        folder = Folder(tmp_path / "warehouse")
        with folder.locked():
            settings = Settings(tmp_path / "clearing.yml", {"database": setting})
            fetched = fetch_inputs(address, settings, folder, State(), full=False)
            return {read.name: duckdb.read_parquet(str(read.path)).fetchall() for read in fetched.reads}

    return fetch


def refusal(fetch, **setting):
    with pytest.raises(RefusedError) as refused:
        fetch(**setting)
    return refused.value.problems[0]


def test_a_schema_gets_the_checks_audit_trail_and_corrections_of_files(empty_site, books):
    site, site.input = empty_site, books.url
    books.execute(f"alter database {books.name} set datestyle = 'SQL, DMY'")
    book_night(books, 23, 100, 20, 3)
    book_night(books, 24, -5)
    assert site.refresh().status == 0
    assert site.cash() == [123, 118]
    assert site.query("select min(moved_at), min(source_file) from inputs.cash_movements") == [
        (datetime(2026, 3, 23, 0, 30), "raw.cash_movements")
    ]
    assert site.query("select file, row_count from marts.landed_files order by 1") == [
        ("raw.cash_movements", 4),
        ("raw.published_prices", 2),
    ]

    # An update moves a row to the end of its table.
    books.execute("update raw.cash_movements set amount = amount where movement_id = '23-0'")
    assert site.refresh("--json").json["outcome"] == "unchanged"

    books.execute("update raw.cash_movements set amount = 20.001 where movement_id = '23-1'")
    refused = site.refresh("--json")
    (problem,) = refused.json["problems"]
    assert (refused.status, problem["file"], problem["key"]) == (2, "raw.cash_movements", "23-1")

    books.execute("update raw.cash_movements set amount = 21 where movement_id = '23-1'")
    books.execute("delete from raw.cash_movements where movement_id = '24-0'")
    assert site.refresh().status == 0
    assert site.cash() == [124, 124]
    assert site.query("select count(*) from marts.dropped_rows") == [(1,)]

    assert site.run("undo").status == 0
    assert (site.refresh("--json").json["outcome"], site.cash()) == ("unchanged", [123, 118])
    assert site.files_holding(books.server.password) == []


def test_a_table_that_is_emptied_every_night_loses_no_history(empty_site, books):
    site, site.input = empty_site, books.url
    for day in (23, 24):
        books.execute("truncate raw.cash_movements, raw.closes")
        book_night(books, day, 10)
        assert site.refresh().status == 0
    assert site.cash() == [10, 20]


def test_a_night_fetches_only_the_days_that_changed_however_old_they_are(empty_site, books):
    site = empty_site
    (site.input / "clearing.yml").write_text(f"""
        database:
          url: {books.url}
          inputs:
            cash_movements:
              query: select * from raw.cash_movements where movement_id like '%-%' -- ours
              look_back_days: 1
    """)

    def landed_rows():
        landed = "select row_count from marts.landed_files where file = 'query.cash_movements' order by run_id"
        return [rows for (rows,) in site.query(landed)]

    for days in ((20, 23, 24), (25,)):
        for day in days:
            book_night(books, day, 10, 1)
            site.deliver({name: rows for name, rows in night(day).items() if name.startswith("published")})
        assert site.refresh().status == 0
    assert (site.cash(), landed_rows()) == ([11, 22, 33, 44], [6, 2])

    books.execute("update raw.cash_movements set amount = 110 where movement_id = '20-0'")
    assert (site.refresh().status, site.cash()) == (0, [111, 122, 133, 144])
    books.execute("delete from raw.cash_movements where movement_id like '24-%'")
    assert (site.refresh().status, site.cash(), landed_rows()[-1]) == (0, [111, 122, 122, 133], 4)
    assert site.refresh("--full-read", "--json").json["outcome"] == "unchanged"

    # The oldest day is archived, which takes nothing out of the books, even if the digests are lost.
    books.execute("delete from raw.cash_movements where movement_id like '20-%'")
    assert (site.refresh().status, site.cash()) == (0, [111, 122, 122, 133])
    shutil.rmtree(site.warehouse / ".clearing" / "database")
    books.execute("update raw.cash_movements set amount = 2 where movement_id = '25-1'")
    assert (site.refresh().status, site.cash()) == (0, [111, 122, 122, 134])


def test_a_snapshot_is_complete_for_its_days_and_a_doubt_at_its_ends_is_asked(empty_site, books):
    site, site.input = empty_site, books.url
    book_night(books, 23, 1, 20, 300)
    site.refresh()
    # In a file, so few repeated rows would look like the next night's export.
    books.execute("delete from raw.cash_movements where amount > 1")
    book_night(books, 24, 5, 5)
    assert (site.refresh().status, site.cash()) == (0, [1, 11])

    books.execute("delete from raw.cash_movements where amount = 5")
    assert "--replace raw.cash_movements" in site.refresh().err
    # It may have been emptied, and filled with the next night and one late row.
    books.execute("truncate raw.cash_movements")
    books.execute("insert into raw.cash_movements values ('late', '2026-03-23 20:00+03', 'A100001', 7)")
    book_night(books, 25, 100)
    assert site.refresh().status == 2
    assert (site.refresh("--add", "raw.cash_movements").status, site.cash()) == (0, [8, 18, 118])


RELOAD = "truncate raw.closes; insert into raw.closes values ('2026-03-24')"


@pytest.mark.parametrize("setting", [{}, {"inputs": {"published_prices": "select day from raw.closes"}}])
def test_a_table_that_a_loader_is_refilling_is_waited_for(fetch, books, setting, monkeypatch):
    book_night(books, 23, 100)
    snapshot = fetching.snapshot

    def commit_once_waited_for():
        deadline = time.monotonic() + 60
        while not books.execute("select 1 from pg_locks where not granted") and time.monotonic() < deadline:
            time.sleep(0.05)
        loader.commit()

    def snapshot_during_a_reload(*arguments):
        loader.execute(RELOAD)
        pool.submit(commit_once_waited_for)
        return snapshot(*arguments)

    monkeypatch.setattr(fetching, "snapshot", snapshot_during_a_reload)
    with books.connect() as loader, ThreadPoolExecutor(1) as pool:
        (prices,) = (rows for name, rows in fetch(**setting).items() if name.endswith("prices"))
    assert [row[0] for row in prices] == ["2026-03-24"]


def test_a_reloaded_table_that_could_not_be_locked_is_not_taken_for_an_empty_one(fetch, books, monkeypatch):
    books.execute("""
        create function raw.days() returns setof raw.closes language plpgsql
        as 'begin return query select * from raw.closes; end'
    """)
    digests = fetching._Fetcher._digests

    def digests_after_a_reload(*arguments):
        books.execute(RELOAD)
        return digests(*arguments)

    monkeypatch.setattr(fetching._Fetcher, "_digests", digests_after_a_reload)
    with pytest.raises(FailedError, match="a table was reloaded"):
        fetch(schema="public", inputs={"published_prices": "select * from raw.days()"})


def test_all_tables_are_read_in_one_snapshot(fetch, books, monkeypatch):
    book_night(books, 23, 100)
    download = fetching._Fetcher._download

    def download_while_others_write(*arguments):
        book_night(books, 24, 5)
        return download(*arguments)

    monkeypatch.setattr(fetching._Fetcher, "_download", download_while_others_write)
    assert [len(rows) for rows in fetch().values()] == [1, 1]


def test_a_moment_becomes_its_markets_local_time(fetch):
    moment = "select timestamptz '2026-03-23 22:00+00' as traded_at"
    rows = fetch(inputs={"trades": moment, "kase_trades": moment})
    assert (rows["query.trades"], rows["query.kase_trades"]) == ([("2026-03-24 01:00:00",)], [("2026-03-24 03:00:00",)])


@pytest.mark.parametrize(
    ("amount", "text"),
    [
        ("0.1::float8", "0.1"),
        ("1234567890123.45::float8", "1234567890123.45"),
        ("81.25::real", "81.25"),
        ("7.000", "7"),
        ("1.234", "1.2340"),
        ("'1234.50'::money", "1234.5"),
    ],
)
def test_an_exact_number_is_passed_on_beyond_doubt(fetch, amount, text):
    assert fetch(inputs={"cash_movements": f"select {amount} as amount"})["query.cash_movements"] == [(text,)]


@pytest.mark.parametrize(
    "amount", ["0.1::float8 + 0.2::float8", "1.005::float8", "1e17::float8", "1000000.01::real", "'NaN'::float8"]
)
def test_any_other_float_is_refused_with_its_key(fetch, amount):
    problem = refusal(fetch, inputs={"cash_movements": f"select 'M1' as movement_id, {amount} as amount"})
    assert (problem.file, problem.column, problem.key) == ("query.cash_movements", "amount", "M1")
    assert "float" in problem.cause


def test_names_stay_identifiers(fetch, books):
    schema = '"Back ""office""; --"'
    books.execute(f"""create schema {schema}; create table {schema}."Trades" as select 'a,"b' as "x"")%s", '' as y""")
    expected = {'Back "office"; --.Trades': [('a,"b', None)]}
    assert fetch(schema='Back "office"; --') == expected
    assert fetch(f"{books.url}?schema=Back%20%22office%22;%20--") == expected


def test_a_table_named_almost_like_an_absent_input_is_refused_until_it_is_ignored(fetch, books):
    books.execute("create table raw.trade (id int); create table raw.cash_movements_old (id int)")
    assert refusal(fetch).file == "raw.trade"
    assert list(fetch(ignore=["trade"])) == ["raw.cash_movements", "raw.published_prices"]


def test_a_part_of_an_input_is_refused_unless_a_view_or_a_query_reads_it(fetch, books):
    books.execute("create table raw.cash_movements_march (like raw.cash_movements)")
    assert refusal(fetch).file == "raw.cash_movements_march"
    both = "table raw.cash_movements union all table raw.cash_movements_march"
    assert "query.cash_movements" in fetch(inputs={"cash_movements": both})


def test_rows_that_a_policy_hides_are_not_left_out(fetch, books):
    desk = books.as_new_role("desk")
    books.execute("""
        grant usage on schema raw to desk;
        grant select on raw.cash_movements, raw.published_prices to desk;
        alter table raw.cash_movements enable row level security;
        create policy small on raw.cash_movements using (amount < 10)
    """)
    problem = refusal(fetch, address=desk.url)
    assert (problem.file, "row-level security" in problem.cause) == ("raw.cash_movements", True)
    books.execute("alter role desk bypassrls")
    assert "raw.cash_movements" in fetch(desk.url)


@pytest.mark.parametrize(
    ("setting", "said"),
    [
        ({"schema": "absent"}, "the schema is missing"),
        ({"inputs": {"trads": "select 1"}}, "The nearest is trades"),
        ({"inputs": {"trades": "select from nowhere"}}, '"nowhere" does not exist'),
        ({"inputs": {"trades": "select nextval('raw.numbers')"}}, "read-only transaction"),
        ({"inputs": {"trades": "select from raw.closes"}}, "no columns"),
        ({"inputs": {"trades": "select repeat('x', 3000000) as scan"}}, "too long"),
        ({"inputs": {"contracts": {"look_back_days": "3"}}}, "always read whole"),
        ({"look_back_days": "-1"}, "greater than or equal to 0"),
    ],
)
def test_a_wrong_setting_is_refused(fetch, books, setting, said):
    books.execute("create sequence raw.numbers")
    problem = refusal(fetch, **setting)
    assert said in f"{problem.cause} {problem.remedy}"


def test_a_table_that_the_role_may_not_read_is_not_taken_for_an_empty_one(fetch, books):
    clerk = books.as_new_role("clerk")
    books.execute("grant usage on schema raw to clerk; grant select on raw.published_prices to clerk")
    problem = refusal(fetch, address=clerk.url)
    assert (problem.file, "permission denied" in problem.cause) == ("raw.cash_movements", True)
