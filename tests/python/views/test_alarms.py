"""Alarms through the command, and their log on marts that are written by hand."""

import json
import re
import shutil
from datetime import date, datetime

import duckdb
import pytest

from clearing.base.database.scratch import write_parquet
from clearing.base.database.sql import parquet, typed_rows
from clearing.base.project.files import PROJECT_DIR
from clearing.base.project.marts import marts
from clearing.running.alarms.log import update_alarms
from clearing.warehouse.folder import Folder
from clearing.warehouse.runs import next_run
from clearing.warehouse.state import Partition, State
from support.published import Published
from views.mornings import command

LOG = "select kind, reference, raised_in_run, ended_as, ended_by, reason from marts.alarms order by alarm_id"


def test_an_alarm_outlasts_a_retry_and_the_moment_that_showed_it(mornings):
    assert [mornings.ending(step)[0] for step in ("good", "open", "corrected", "retried")] == [0, 5, 5, 5]
    assert "Nothing new" in mornings.ending("retried")[1]
    warehouse = mornings.warehouse("retried")
    assert warehouse.tuples("select distinct reference from marts.exceptions") == [("2026-03-24 12:30:00",)]
    assert warehouse.tuples(LOG) == [
        (kind, "2026-03-24 11:30:00", 2, None, None, None) for kind in ("client_close_out", "client_short")
    ]


def test_acknowledging_ends_only_the_named_alarm_and_an_undo_the_rest(mornings, tmp_path):
    warehouse = shutil.copytree(mornings.warehouse("retried").folder, tmp_path / "warehouse")
    inputs = shutil.copytree(mornings.folder / "input", tmp_path / "input", ignore=lambda *_: ["trades_24.csv"])

    def run(*arguments):
        return command(*arguments, "--warehouse", warehouse)

    for wrong in (["1"], ["1", "7", "--reason", "Called."], ["--reason", "Called."]):
        assert run("alarms", "--acknowledge", *wrong).returncode == 2
    assert "close positions by" in run("alarms").stdout
    assert run("alarms", "--acknowledge", "1", "--reason", "It's closed; --").returncode == 0
    assert [each["kind"] for each in json.loads(run("alarms", "--json").stdout)["alarms"]] == ["client_short"]
    assert run("refresh", "--input", inputs).returncode == 0
    # No run watched this kind when it was raised.
    assert run("refresh", "--input", inputs, "--fail-on", "client_short").returncode == 5

    assert run("undo", "--to", "1", "--reason", "A wrong quote.").returncode == 0
    assert run("close", "--through", "2026-03-23", "--reason", "Signed.").returncode == 0
    assert [row[3:] for row in Published(warehouse).tuples(LOG)] == [
        ("acknowledged", "night_shift", "It's closed; --"),
        ("cause_gone", "night_shift", "The books no longer show it. A wrong quote."),
    ]
    assert Published(warehouse).tuples("select command, user_name, reason from marts.runs order by run_id")[2:] == [
        ("refresh", "night_shift", "The corrected run."),
        ("acknowledge", "night_shift", "It's closed; --"),
        ("undo", "night_shift", "A wrong quote."),
        ("close", "night_shift", "Signed."),
    ]


def test_the_manuals_airflow_task_fails_on_a_retry_too(mornings, tmp_path):
    manual = (PROJECT_DIR / "docs" / "operations.md").read_text(encoding="utf-8")
    task = "".join(re.findall('"(.*)"', manual.partition("bash_command=")[2].partition("retries=")[0]))
    shutil.copytree(mornings.warehouse("retried").folder, tmp_path / "warehouse")
    shutil.copytree(mornings.folder / "input", tmp_path / "inbox", ignore=lambda *_: ["trades_24.csv", "clearing.yml"])
    arguments = [each.replace("/srv/clearing", str(tmp_path)) for each in task.split()[1:]]
    assert command(*arguments).returncode == 5


class Books:
    def __init__(self, root):
        self.folder, self.state = Folder(root), State()

    def publish(self, day, as_of=None, with_alarms=True, **rows):
        """Replaces these marts whole. `day` of March is the last cleared."""
        state, before = self.state, self.state.own_files()
        state.runs.append(run := next_run(state.runs, ""))
        state.cleared_days = {"derivatives": [date(2026, 3, day)]}
        state.as_of = {"derivatives": datetime.fromisoformat(as_of)} if as_of else {}
        with duckdb.connect() as db:
            for name, given in rows.items():
                path = self.folder.new_file("marts", name, run.run_id)
                written = write_parquet(db, typed_rows(marts()[name].types, given), self.folder.root / path)
                state.marts[name] = [Partition(path, written)]
            if with_alarms:
                update_alarms(db, self.folder, state, run, before)
            files = [self.folder.root / each.path for each in state.logs.get("alarms", [])]
            select = f"select kind, raised_in_run, ended_in_run from {parquet(files)} order by alarm_id"
            return db.execute(select).fetchall() if files else []


@pytest.fixture
def books(tmp_path):
    return Books(tmp_path)


def exception(kind, day, account=None, reference=None, market="derivatives"):
    return {"market": market, "trading_day": f"2026-03-{day}", "kind": kind, "account": account, "reference": reference}


def call(day, outstanding, status="open"):
    row = {"trading_day": f"2026-03-{day}", "settlement_code": "A1", "called_on": "2026-03-23", "status": status}
    return row | {"outstanding": outstanding, "deadline": "2026-03-24 14:00:00", "is_late": status != "open"}


def short(moment, since):
    row = {"trading_day": moment[:10], "moment": moment, "account": "A101001"}
    return {"account_limits": [row], "client_calls": [row | {"since": since, "action": "notify"}] if since else []}


def test_exceptions_from_before_the_upgrade_do_not_stand_even_if_their_day_is_cleared_again(books):
    old = [exception("fallback_price", 23), exception("margin_call", 23, "A1")]
    books.publish(23, with_alarms=False, exceptions=old, margin_calls=[call(23, 100)])
    assert books.publish(23, exceptions=[*old, exception("order_void", 23)]) == [("order_void", 2, None)]


def test_an_event_stands_until_a_correction_removes_it_and_is_raised_anew_if_it_returns(books):
    event = [exception("fallback_price", 23)]
    books.publish(23, exceptions=event)
    assert books.publish(24) == [("fallback_price", 1, None)]
    assert books.publish(24, exceptions=[]) == [("fallback_price", 1, 3)]
    assert books.publish(24, exceptions=event) == [("fallback_price", 1, 3), ("fallback_price", 4, None)]


def test_a_call_stands_until_it_is_paid_and_is_overdue_once(books):
    shown = [exception("margin_call", 23, "A1")]
    books.publish(
        23, exceptions=shown, margin_calls=[call(23, 100)], accounts=[{"account": "A101001", "settlement_code": "A1"}]
    )
    for day in (24, 25):
        shown.append(exception("margin_call_overdue", day, "A1", "2026-03-23"))
        log = books.publish(day, exceptions=shown, margin_calls=[call(day, 100, "overdue")])
    assert log == [("margin_call", 1, None), ("margin_call_overdue", 2, None)]

    def deposit(amount):
        leg = {"market": "derivatives", "trading_day": "2026-03-26", "event": "cash_movement", "account": "A101001"}
        return books.publish(
            25, "2026-03-26 11:00", journal=[leg | {"amount": amount, "booked_at": "2026-03-26 10:00:00"}]
        )

    assert deposit("99.99") == log
    assert deposit("100") == [("margin_call", 1, 5), ("margin_call_overdue", 2, 5)]
    assert deposit("0")[2:] == [("margin_call", 6, None), ("margin_call_overdue", 6, None)]


def test_a_call_paid_late_within_one_day_is_still_heard_of(books):
    shown = [exception("margin_call", 23, "A1"), exception("margin_call_overdue", 24, "A1", "2026-03-23")]
    log = books.publish(24, exceptions=shown, margin_calls=[call(23, 100), call(24, 0, "repaid")])
    assert log == [("margin_call", 1, 1), ("margin_call_overdue", 1, None)]


def test_a_client_who_recovers_and_falls_short_again_has_two_alarms(books):
    first, second = "2026-03-23 19:00:00", "2026-03-25 14:00:00"
    shown = [exception("client_short", 23, "A101001", first)]
    books.publish(23, exceptions=shown, **short("2026-03-23 23:50:00", first))
    shown.append(exception("client_short", 25, "A101001", second))
    assert books.publish(25, exceptions=shown, **short("2026-03-25 23:50:00", second)) == [
        ("client_short", 1, 2),
        ("client_short", 2, None),
    ]
    assert books.publish(26, **short("2026-03-26 23:50:00", None))[1] == ("client_short", 2, 3)


def test_kase_shortages_end_when_they_are_made_good(books):
    subject = {"trading_day": "2026-03-23", "account": "OWN", "session": "first"}
    shown = [exception("shortfall", 23, "OWN", "first", "kase"), exception("overdrawn", 23, "OWN", None, "kase")]
    for day, left, ended in ((23, 5, None), (24, 0, 2)):
        days = [{"market": "kase", "trading_day": f"2026-03-{day}"}]
        log = books.publish(
            day, exceptions=shown, cleared_days=days, kase_shortfalls=[subject | {"short_at_cut_off": left}]
        )
        assert log == [("overdrawn", 1, ended), ("shortfall", 1, ended)]
