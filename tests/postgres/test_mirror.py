"""Nights, corrections and failures, through the command and the toy project."""

import json
import shutil
import signal
from concurrent.futures import ThreadPoolExecutor

import psycopg
import pytest

from clearing.publishing.mirror import mirror
from clearing.publishing.mirror.mirroring import publish_mirror
from runtime.toy import night

BEHIND = 6


def test_only_changed_days_are_sent_through_a_night_a_correction_and_an_undo(site, database):
    (site.input / "clearing.yml").write_text(f"publish_to: {database.url}")
    assert site.refresh("--json").json["mirror"]["outcome"] == "published"
    assert database.cash() == [120, 115]
    database.execute("create view public.mine as select sum(amount) from reports.cash_report")
    first = database.writers()

    site.deliver(night(25, 7))
    assert "shows run 2" in site.refresh().out
    assert database.cash() == [120, 115, 122]
    second, reported = database.writers(), database.writers("reports.cash_report")
    assert [day for day in second if second[day] != first.get(day)] == [25]
    assert reported == second

    # Both days are cleared again, but only the first ends with other cash.
    site.deliver(night(24, -6) | night(25, 8))
    assert site.refresh().status == 0
    assert database.cash() == [120, 114, 122]
    assert [day for day, writer in database.writers().items() if writer != second[day]] == [24]
    assert database.differences(site.warehouse) == []

    # The password is found again in the settings that named the mirror.
    assert site.run("undo", "--to", "1").status == 0
    assert database.cash() == [120, 115]
    assert database.differences(site.warehouse) == []
    assert database.column("select * from public.mine") == [235]
    assert site.files_holding(database.server.password) == []


def test_every_command_that_publishes_reaches_the_remembered_mirror_or_exits_6(site, database, monkeypatch):
    site.deliver(night(25, 7))
    assert site.refresh("--publish-to", database.url).status == 0
    undone = site.run("undo", "--json")
    assert (undone.status, undone.json["outcome"], undone.json["mirror"]["outcome"]) == (BEHIND, "undone", "behind")
    assert "--forget" in undone.err
    assert site.run("close", "--through", "2026-03-23").status == BEHIND
    max(site.warehouse.glob("store/marts/cash/*")).write_bytes(b"cut short")
    assert site.run("verify", "--repair").status == BEHIND
    assert site.refresh().status == BEHIND
    assert database.cash() == [120, 115, 122]

    monkeypatch.setenv("PGPASSWORD", database.server.password)
    assert publish_mirror(site.warehouse).outcome == "published"
    assert database.differences(site.warehouse) == []
    assert site.run("publish", "--forget").status == 0
    assert site.refresh("--json").json["mirror"] is None


def test_a_copy_of_a_warehouse_sends_nothing_to_the_mirror_of_the_original(site, database, tmp_path):
    (site.input / "clearing.yml").write_text(f"publish_to: {database.url}")
    site.refresh()
    site.warehouse = shutil.copytree(site.warehouse, tmp_path / "copy")
    ended = site.run("undo")
    assert (ended.status, "may be a copy" in ended.err, database.cash()) == (BEHIND, True, [120, 115])


def test_a_mistyped_address_does_not_take_the_place_of_the_mirror(site, database, new_database):
    database.publish(site.warehouse)
    assert site.run("publish", "--to", f"{database.url}x").status == BEHIND
    (notice,) = new_database().publish(site.warehouse).notices
    assert f"/{database.name}, which later commands no longer bring up" in notice


def test_a_users_model_is_mirrored_and_follows_a_new_column(site, database, tmp_path):
    model = tmp_path / "models" / "monthly.sql"
    model.parent.mkdir()
    options = ("--models", str(model.parent), "--publish-to", database.url)
    for more in ("", ", count(*) as days"):
        model.write_text(f"select account, max(amount) as most{more} from {{{{ ref('cash') }}}} group by account")
        assert site.refresh(*options).status == 0
    assert database.execute("select * from marts.monthly") == [("A100001", 120, 2)]


def test_a_server_that_is_down_leaves_the_warehouse_published_and_the_next_run_catches_up(site, database):
    database.publish(site.warehouse)
    site.deliver(night(25, 7))
    database.server.stop()
    try:
        ended = site.refresh("--publish-to", database.url, "--json")
    finally:
        database.server.start()
    assert (ended.status, ended.json["outcome"], ended.json["mirror"]["outcome"]) == (BEHIND, "published", "behind")
    assert f"/{database.name} is behind" in ended.err
    assert database.server.password not in ended.out + ended.err
    assert (site.cash(), database.cash()) == ([120, 115, 122], [120, 115])

    again = site.refresh("--publish-to", database.url, "--json")
    assert (again.status, again.json["outcome"], again.json["mirror"]["outcome"]) == (0, "unchanged", "published")
    assert database.differences(site.warehouse) == []
    assert site.run("publish", "--to", database.url, "--json").json["outcome"] == "unchanged"


def test_readers_see_one_whole_night_whether_the_run_is_killed_or_ends(site, database, monkeypatch):
    database.publish(site.warehouse)
    site.deliver(night(23, 101, 20) | night(25, 7))
    killed = site.refresh("--publish-to", database.url, killed_at="clearing.publishing.mirror.ledger.write_source")
    assert (killed.status, site.cash(), database.cash()) == (-signal.SIGKILL, [121, 116, 123], [120, 115])

    totals = "select (select sum(amount) from marts.cash), (select sum(amount) from reports.cash_report)"
    with database.connect(autocommit=True, options="-c lock_timeout=1") as pooled, database.connect() as long_report:
        long_report.isolation_level = psycopg.IsolationLevel.REPEATABLE_READ
        long_report.execute("select from marts.runs")
        seen, send_rows = set(), mirror.send_rows

        def send_and_look(*arguments):
            rows = send_rows(*arguments)
            seen.add(pooled.execute(totals).fetchone())
            return rows

        monkeypatch.setattr(mirror, "send_rows", send_and_look)
        assert database.publish(site.warehouse).outcome == "published"
        assert seen == {(235, 235)}
        assert long_report.execute(totals).fetchone() == (235, 235)
        assert pooled.execute(totals).fetchone() == (360, 360)


def test_two_publishers_take_turns(site, database):
    with ThreadPoolExecutor(2) as pool:
        outcomes = pool.map(lambda _: database.publish(site.warehouse).outcome, range(2))
    assert sorted(outcomes) == ["published", "unchanged"]
    assert database.cash() == [120, 115]


def test_a_schema_of_someone_elses_is_refused_but_an_empty_one_is_taken(site, database):
    database.execute("create schema reports; create table reports.payroll as select 1 as pay")
    ended = site.run("publish", "--to", database.url)
    assert ended.status == BEHIND
    assert "schema reports was not made by `clearing publish`, and holds payroll" in ended.err
    assert database.column("select count(*) from pg_namespace where nspname in ('marts', 'clearing_mirror')") == [0]
    database.execute("drop table reports.payroll")
    assert database.publish(site.warehouse).outcome == "published"


def test_a_copy_that_went_its_own_way_is_another_warehouse(site, database, tmp_path):
    backup = shutil.copytree(site.warehouse, tmp_path / "backup")
    site.deliver(night(25, 7))
    assert site.refresh("--publish-to", database.url).status == 0
    assert "mirrors another warehouse" in database.publish(backup).message

    site.warehouse = backup
    site.deliver(night(25, 9))
    assert site.refresh("--publish-to", database.url).status == BEHIND
    assert database.cash() == [120, 115, 122]
    assert site.run("publish", "--to", database.url, "--take-over").status == 0
    assert database.cash() == [120, 115, 124]


def test_what_was_damaged_on_the_server_is_sent_again(site, database):
    database.publish(site.warehouse)
    database.execute("drop table marts.journal; alter table marts.cash drop column book")
    database.publish(site.warehouse)
    assert database.differences(site.warehouse) == []
    database.execute("insert into marts.cash values ('2020-01-01', 'X', 1)")
    assert site.run("publish", "--to", database.url, "--full").status == 0
    assert database.differences(site.warehouse) == []


def test_a_damaged_store_changes_nothing_in_the_mirror(site, database):
    database.publish(site.warehouse)
    max(site.warehouse.glob("store/marts/cash/*")).write_bytes(b"cut short")
    assert "The warehouse cannot be read" in database.publish(site.warehouse, full=True).message
    assert database.cash() == [120, 115]


@pytest.mark.parametrize(
    "address",
    [
        "postgresql://postgres:hunter2@{place}/postgres",
        "postgresql://postgres@{place}/postgres?password=hunter2",
        "postgresql://postgres:a@hunter2@{place}/postgres",
        "postgresql://postgres:a/hunter2@{place}/postgres",
        "postgresql://postgres:%hunter2@{place}/postgres",
        "postgresq://postgres:hunter2@{place}/postgres",
        "host=127.0.0.1 port={port} user=postgres password=hunter2",
        "postgresql://postgres@{place}/postgres&password=hunter2",
        "postgresql://postgres@{place}/postgres;hunter2",
        "postgresql://postgres@{place}/postgres?sslmode=require;hunter2",
        "postgresql://postgres@{place}/postgres?schema=raw;password=hunter2",
        "postgresql://postgres;hunter2:x@{place}/postgres",
        "postgresql://hunter2:postgres@{place}/postgres",
        "postgresql://hunter2" + "_" * 70 + ":x@{place}/postgres",
        "postgresql//postgres:hunter2@{place}/postgres",
        "postgres:hunter2@{place}/postgres",
        "postgres/hunter2@{place}",
    ],
)
def test_a_wrong_address_is_reported_without_its_password(site, server, address):
    address = address.format(place=f"127.0.0.1:{server.port}", port=server.port)
    published = site.run("publish", "--to", address, "--json")
    site.input = address
    read = site.refresh("--json")
    for ended in (published, read):
        assert ended.status in (1, BEHIND)
        assert json.loads(ended.out)["message"]
        assert "hunter2" not in ended.out + ended.err
        assert "Traceback" not in ended.err
    assert site.files_holding("hunter2") == []


@pytest.mark.parametrize(
    "arguments",
    [
        ("publish", "{url}"),
        ("undo", "--to", "{url}"),
        ("refresh", "--settings={url}"),
        ("publish", "--to", "host=127.0.0.1", "password=hunter2"),
        ("publish", "--to", "postgresql://postgres:", "hunter2@127.0.0.1/postgres"),
    ],
)
def test_an_address_in_the_wrong_place_is_not_repeated(site, server, arguments):
    url = f"postgresql://postgres:hunter2@127.0.0.1:{server.port}/postgres"
    ended = site.run(*(word.format(url=url) for word in arguments))
    assert (ended.status, "hunter2" in ended.out + ended.err, "is not shown" in ended.err) == (2, False, True)


def test_an_address_that_became_a_key_of_the_settings_is_not_repeated(site):
    (site.input / "clearing.yml").write_text("database: {url:postgresql://postgres:hunter2@127.0.0.1/postgres}")
    ended = site.refresh()
    assert (ended.status, "hunter2" in ended.err, "no such setting" in ended.err) == (2, False, True)


@pytest.mark.parametrize("place", ["PGPASSWORD", "PGPASSFILE"])
def test_the_password_comes_from_libpqs_usual_places(site, database, place, tmp_path, monkeypatch):
    password, password_file = database.server.password, tmp_path / "pgpass"
    password_file.touch(mode=0o600)
    password_file.write_text(f"*:*:*:postgres:{password}\n")
    monkeypatch.setenv(place, password if place == "PGPASSWORD" else str(password_file))
    database.url = database.url.replace(f":{password}", "")
    assert database.publish(site.warehouse).outcome == "published"
