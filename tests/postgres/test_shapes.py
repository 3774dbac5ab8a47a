"""Tables whose types, names, columns and keys are awkward, or change."""

import glob
from dataclasses import replace
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal

import duckdb
import pytest

from clearing.base.project.marts import marts
from clearing.publishing.mirror import mirror, published

AWKWARD_TEXTS = ["", None, "\\.", "\\N", 'a,"b"\r\nc', " счёт ", "'); drop table marts.cash; --"]


@pytest.fixture
def show(site, database):
    """Publishes a select as `marts.mine`, and mirrors it."""

    def show(select):
        site.edit_catalog(f"create or replace table marts.mine as {select}")
        return database.publish(site.warehouse)

    return show


def test_values_arrive_exactly(show, database):
    values = {
        "'-1234567890123456789012345678.0123456789'::decimal(38,10)": Decimal(
            "-1234567890123456789012345678.0123456789"
        ),
        f"{2**127 - 1}::hugeint": 2**127 - 1,
        "0.1::double + 0.2::double": 0.1 + 0.2,
        "timestamp '2026-03-24 18:58:00.000001'": datetime(2026, 3, 24, 18, 58, 0, 1),
        "timestamptz '2026-03-24 18:58:00+03'": datetime(2026, 3, 24, 15, 58, tzinfo=UTC),
        "date '2026-03-04'": date(2026, 3, 4),
        "interval 90 minutes": timedelta(minutes=90),
        r"'\x00\xff'::blob": b"\0\xff",
        "[{'a': 1}]": [{"a": 1}],
        "'a' || chr(0)": "a\ufffd",
    }
    show(f"select {', '.join(f'{value} as c{at}' for at, value in enumerate(values))}")
    with database.connect() as connection:
        row = connection.execute("select * from marts.mine", binary=True).fetchone()
    assert list(row) == list(values.values())


def test_names_texts_and_comments_stay_what_they_are(site, database):
    table, column, comment = 'marts."Моя ""т""; %s"', '"a"" text); --%"', "it's \\ 100%"
    site.edit_catalog(f"""
        create table {table} ({column} varchar);
        comment on column {table}.{column} is 'it''s \\ 100%'
    """)
    for text in AWKWARD_TEXTS:
        site.edit_catalog(f"insert into {table} values ({'null' if text is None else f'$${text}$$'})")
    assert database.publish(site.warehouse).outcome == "published"
    assert sorted(database.column(f"select {column} from {table}"), key=str) == sorted(AWKWARD_TEXTS, key=str)
    assert database.column(f"select col_description('{table}'::regclass, 1)") == [comment]
    assert database.publish(site.warehouse).outcome == "unchanged"


def test_a_name_that_postgres_would_cut_short_is_refused(show):
    assert "over PostgreSQL's 63 bytes" in show(f"select 1 as {'я' * 32}").message


def test_the_smallest_change_of_a_wide_decimal_is_noticed(show, database):
    for amount in ("0", "-0.01"):
        show(f"select {amount}::decimal(38,2) as amount")
    assert database.column("select amount from marts.mine") == [Decimal("-0.01")]


def test_rows_without_a_day_are_followed_too(show, database):
    for amount in (1, 2):
        sent = show(f"from (values (date '2026-03-23', 5), (null, {amount})) as given(paid_on, amount)")
    assert (sent.rows, database.column("select amount from marts.mine order by 1")) == (1, [2, 5])


def test_columns_come_change_and_go_while_views_and_grants_stay(show, site, database):
    show("select 'A' as account, 1.5::decimal(9,2) as wider, 1 as retyped, 1 as gone")
    reader = database.as_new_role("shape_reader")
    database.execute("""
        create view public.accounts as select account from marts.mine;
        grant usage on schema marts to shape_reader;
        grant select on marts.mine, public.accounts to shape_reader;
        alter table marts.mine add column firm text generated always as (left(account, 1)) stored
    """)
    assert show("select 'BC' as account, 1e12::decimal(18,2) as wider, 'x' as retyped, true as new").notices == []
    assert reader.execute("select * from marts.mine") == [("BC", 10**12, "x", "B", True)]
    assert reader.column("select * from public.accounts") == ["BC"]

    site.edit_catalog("drop table marts.mine")
    assert "marts.mine is no longer in the warehouse" in database.publish(site.warehouse).notices[0]
    assert reader.column("select * from public.accounts") == []
    show("select 'D' as account")
    assert reader.column("select * from public.accounts") == ["D"]


def test_a_table_that_nothing_depends_on_goes_with_its_model(show, site, database):
    show("select 1 as one")
    site.edit_catalog("drop table marts.mine")
    assert database.publish(site.warehouse).notices == []
    assert database.column("select to_regclass('marts.mine')") == [None]


def test_a_users_view_is_never_dropped_to_make_way(show, database):
    show("select 1 as kept, 2 as used")
    database.execute("create view public.report as select used from marts.mine")
    assert "view report depends on column" in show("select 3 as kept, 'x' as used").message
    assert database.execute("select * from marts.mine") == [(1, 2)]
    assert "marts.mine.used is no longer in the warehouse" in show("select 3 as kept").notices[0]
    assert database.execute("select * from marts.mine") == [(3, None)]


def test_a_users_table_is_not_overwritten(show, site, database):
    database.publish(site.warehouse)
    database.execute("create table marts.mine as select 'theirs' as whose")
    assert "did not make" in show("select 'ours' as whose").message
    assert database.column("select whose from marts.mine") == ["theirs"]


def test_a_new_column_gives_way_to_readers(show, database, monkeypatch):
    show("select 1 as one")
    seen = []
    with database.connect() as forgotten, database.connect(autocommit=True, options="-c lock_timeout=1") as pooled:
        forgotten.execute("select from marts.mine")
        with monkeypatch.context() as patch:
            patch.setattr(mirror, "WAIT_SECONDS", 0)
            assert "keeps a transaction open" in show("select 2 as one, 3 as two").message

        def between_tries(_):
            seen.append(pooled.execute("select * from marts.mine").fetchall())
            forgotten.rollback()

        monkeypatch.setattr(mirror.time, "sleep", between_tries)
        assert show("select 2 as one, 3 as two").outcome == "published"
        assert (seen, pooled.execute("select * from marts.mine").fetchall()) == ([[(1,)]], [(2, 3)])


def test_a_key_is_as_strong_as_the_rows_allow(show, database, monkeypatch):
    declared = replace(marts()["journal"], name="mine", day=None, key=("code",))
    monkeypatch.setattr(published, "marts", lambda: {"mine": declared})
    strength = "select indisprimary, indisunique from pg_index where indrelid = 'marts.mine'::regclass"
    for codes, expected in (("1, 2", (True, True)), ("1, null", (False, True)), ("1, 1", (False, False))):
        sent = show(f"select unnest([{codes}]) as code")
        assert (sent.outcome, database.execute(strength)) == ("published", [expected])
    assert "repeats its key" in sent.notices[0]


def test_a_report_follows_a_changed_row_of_an_undated_mart(site, database):
    site.edit_catalog("""
        create table marts.owners as select 'A100001' as account, 'Old' as owner;
        create view reports.owned as select trading_day, owner from marts.cash join marts.owners using (account)
    """)
    database.publish(site.warehouse)
    site.edit_catalog("insert into marts.owners values ('B100001', 'Other')")
    assert database.publish(site.warehouse).tables == 1
    site.edit_catalog("update marts.owners set owner = 'New'")
    database.publish(site.warehouse)
    assert database.column("select owner from reports.owned") == ["New", "New"]


def test_an_older_file_may_lack_a_column_in_a_folder_of_any_name(site, database):
    site.warehouse = site.warehouse.rename(site.warehouse.with_name("books[1] it's"))
    oldest = min(site.warehouse.rglob("marts/cash/*"))
    duckdb.read_parquet(glob.escape(str(oldest))).select("* exclude (book)").to_parquet(str(oldest.with_name("cut")))
    oldest.with_name("cut").replace(oldest)
    assert database.publish(site.warehouse).outcome == "published"
    assert database.column("select book from marts.cash order by trading_day") == [None, "market"]
