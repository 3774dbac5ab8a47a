"""Refreshes within the day, each with only the rows stamped by then."""

import shutil
from datetime import date, datetime
from decimal import Decimal
from zipfile import ZipFile

import pytest

from clearing.looking.dashboard import kase as dashboard
from clearing.looking.dashboard.questions import calls
from clearing.looking.explain import explain
from clearing.looking.explain import kase as explanation
from clearing.looking.explain.lines import rendered, walk
from clearing.publishing.exports.kase import export
from kase.books import whole_book
from kase.setting import DAYS, THROUGH
from support.moments import assert_ends_as_one_build, random_moments, replay
from support.published import Published

pytestmark = pytest.mark.slow

FRIDAY = date(2026, 5, 15)
IN_SESSION, AFTER_SESSION = datetime(2026, 5, 15, 15, 50), datetime(2026, 5, 15, 17, 10)
MOMENTS = sorted([IN_SESSION, AFTER_SESSION, *random_moments(4, f"{DAYS[0]} 09:00", f"{THROUGH} 20:00", 2)])
ARRIVES_AT = {"kase_prices": lambda row: f"{row['trading_day']} 23:59:59"}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("kase_moments")


@pytest.fixture(scope="module")
def at(folder):
    """A copy of the warehouse as it stood at each moment."""
    return {
        moment: Published(shutil.copytree(published.folder, folder / f"{moment:%d_%H%M}", symlinks=True))
        for moment, published in zip(MOMENTS, replay(whole_book(), folder, MOMENTS, ARRIVES_AT), strict=True)
    }


def packages(published, out_dir):
    with published.connect() as db:
        return {path.name: path for path in export(db, FRIDAY, out_dir)}


def test_refreshes_at_any_moments_end_as_one_build_with_no_restatement(at, folder, cleared):
    assert_ends_as_one_build(whole_book(), folder, through=None, whole=cleared)


def test_a_shortfall_shows_with_its_cure_while_there_is_time(at):
    short = at[IN_SESSION].row("from marts.kase_shortfalls where account = 'worked'")
    assert (short["outcome"], short["short_at_start"], short["to_cure"]) == ("open", 600_000, 350_000)
    assert short["cure"].startswith("Before 16:00, deposit money")
    assert at[IN_SESSION].tuples("select kind from marts.exceptions where account = 'worked'") == [("shortfall",)]


def test_the_repo_comes_only_after_the_cut_off(at):
    sql = "select repayment from marts.kase_carry_overs where account = 'worked'"
    assert at[IN_SESSION].tuples(sql) == []
    assert at[AFTER_SESSION].tuples(sql) == [(Decimal("350719.18"),)]


def test_an_open_day_has_limits_but_no_closing_balances(at):
    limit = "select withdrawable from marts.kase_withdrawal_limits where account = ? and trading_day = ? and asset = ?"
    assert at[IN_SESSION].value(limit, "after-the-fall", FRIDAY, "KZT") == 1000
    assert at[AFTER_SESSION].value("select max(trading_day) from marts.kase_balances") == date(2026, 5, 14)


def test_interest_on_securities_is_provisional_until_the_close(at):
    sql = "select price, is_provisional from marts.kase_carry_overs where account = 'no-silver'"
    assert at[AFTER_SESSION].tuples(sql) == [(100, True)]


def test_interest_on_a_security_with_no_price_is_unknown(at):
    sql = "select value, interest, repayment from marts.kase_carry_overs where account = 'no-copper'"
    assert at[AFTER_SESSION].tuples(sql) == [(None, None, None)]
    with at[AFTER_SESSION].connect() as db:
        told = "\n".join(rendered(explain(db, FRIDAY, "no-copper") + explain(db, FRIDAY, "never-priced")))
        (tile,) = dashboard.section(db, FRIDAY).tiles
    assert tile.note.template.startswith("With no price yet") and tile.note.values[0] == 1
    assert "interest on 7 COPPER with no price known yet" in told
    assert "Single Limit not known before" in told


def test_a_session_has_files_once_it_has_settled_and_they_never_change(at, cleared, tmp_path):
    assert packages(at[IN_SESSION], tmp_path / "early") == {}
    ((name, path),) = packages(at[AFTER_SESSION], tmp_path / "evening").items()
    assert name == "KASE20260515_first.zip"
    assert path.read_bytes() == packages(cleared, tmp_path / "night")[name].read_bytes()
    with ZipFile(path) as package:
        assert b"350719.18" in package.read("carry_overs.csv")


def test_explain_and_the_dashboard_show_what_is_still_to_be_found(at):
    with at[IN_SESSION].connect() as db:
        lines = [line for _, line in walk(explanation.explain(db, FRIDAY, "worked"))]
        to_cure = db.execute(calls.TO_CURE, [FRIDAY]).fetchall()
        accounts = db.execute(dashboard.accounts(is_open=True), [FRIDAY]).fetchall()
    assert {line.text: line.amount for line in lines}["KZT balance so far"] == 1_250_000
    assert any(line.text.startswith("350000 KZT is still to be found. Before 16:00") for line in lines)
    assert [line.text for line in lines if line.gap] == []
    assert ("worked", "KZT", 350_000) in [row[:3] for row in to_cure]
    assert ("worked", None, "S+", 1_250_000) in [row[:4] for row in accounts]
