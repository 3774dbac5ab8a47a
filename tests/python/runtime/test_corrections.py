"""What a changed file is taken to mean, and when the run asks instead."""

import json

import duckdb
import pytest

from clearing.base.database.sql import parquet
from clearing.base.problems import RefusedError
from clearing.landing.window import Window
from runtime.desk import Desk, march, price, trade, trades
from support.books import write_book


def days(*numbers):
    """A trade a day: trade 3 on the 23rd, and so on."""
    return [trade(str(number), 20 + number) for number in numbers]


def at(hour, trade_id):
    return trade(trade_id, 24, traded_at=f"2026-03-24 {hour}:00:00")


def ids(desk):
    return "".join(desk.rows())


def asked(desk, book, **flags):
    with pytest.raises(RefusedError) as refusal:
        desk.deliver(book, **flags)
    return refusal.value.problems


EVIDENT = {
    "an edit drops a row": ([trades(23, *"123"), trades(23, *"13")], "13"),
    "an edit drops the first day": ([days(3, 4, 5), days(4, 5)], "45"),
    "a growing file drops a row": ([trades(23, *"123"), trades(23, *"23") + days(4)], "234"),
    "an export rolls on, and over a weekend": ([days(3, 4, 5), days(4, 5, 6), days(5, 6), days(6)], "3456"),
    "the export drops a row of a day that it covers": (
        [days(3) + trades(24, *"489"), trades(24, *"49") + days(5)],
        "3459",
    ),
    "the export starts within a day": ([[*days(3, 4), at(20, "9")], [at(20, "9"), *days(5)]], "3459"),
    "a night also corrects the last": ([trades(23, *"123"), [trade("1", 23, 7), *days(4)]], "1234"),
    "a night brings a late trade": ([trades(23, *"12"), trades(23, "3") + days(4)], "1234"),
    "a nightly name turns cumulative": (
        [trades(23, *"12"), days(4), trades(23, *"12") + days(4), days(4) + trades(23, "2")],
        "24",
    ),
}
# The versions, the rows at stake, and what --add and --replace leave.
IN_DOUBT = {
    "the right file over a wrong one": ([days(3), trades(24, *"89"), days(4)], "89", "3489", "34"),
    "most rows are gone": ([trades(23, *"123"), trades(23, "2")], "13", "123", "2"),
    "it stops short": ([trades(23, *"12345"), trades(23, *"123")], "45", "12345", "123"),
    "it lacks only its last row": ([trades(23, *"123"), trades(23, *"12")], "3", "123", "12"),
    "a missed night comes late": ([days(3), days(5), days(4)], "5", "345", "34"),
    "an export of the last hours": (
        [[at(10 + n, str(n)) for n in range(5)], [at(10 + n, str(n)) for n in range(2, 6)]],
        "01",
        "012345",
        "2345",
    ),
}


@pytest.mark.parametrize(("versions", "held"), EVIDENT.values(), ids=EVIDENT)
def test_an_ordinary_version_needs_no_flag(desk, versions, held):
    for rows in versions:
        desk.deliver({"trades": rows})
    assert ids(desk) == held


@pytest.mark.parametrize(("versions", "at_stake", "added", "replaced"), IN_DOUBT.values(), ids=IN_DOUBT)
def test_a_version_in_doubt_is_refused_until_a_flag_says(desk, versions, at_stake, added, replaced):
    for rows in versions[:-1]:
        desk.deliver({"trades": rows})
    problems = asked(desk, {"trades": versions[-1]})
    assert "".join(problem.key for problem in problems) == at_stake
    assert "`--add trades.csv`" in problems[0].remedy
    assert "`--replace trades.csv`" in problems[0].remedy
    desk.deliver({}, add=["trades.csv"])
    assert ids(desk) == added
    desk.undo()
    desk.deliver({}, replace=[str(desk.input / "trades.csv")])
    assert ids(desk) == replaced


def test_the_standing_line_in_a_refusal_can_be_pasted(desk):
    desk.deliver({"trades [1] день": trades(23, "1")})
    (problem,) = asked(desk, {"trades [1] день": trades(23, "2")})
    (desk.input / "clearing.yml").write_text(problem.remedy.split("put `")[1].split("`")[0], encoding="utf-8")
    desk.deliver({})
    assert ids(desk) == "12"
    assert "names no file" in asked(desk, {}, add=["trade.csv"])[0].cause


def test_a_quiet_night_keeps_the_last_but_an_emptied_file_is_asked_about(desk):
    desk.deliver({"trades": trades(23, *"12")}, cleared=[23])
    desk.empty("trades.csv")
    assert len(asked(desk, {})) == 2
    desk.deliver({"published_prices_24": [price(24)]}, cleared=[23, 24])
    desk.deliver({"trades": trades(25, *"34"), "trades_test": trades(25, "9")}, cleared=[23, 24, 25])
    desk.empty("trades_test.csv")
    night = {"trades": [trade("3", 25, status="cancelled")], "published_prices_26": [price(26)]}
    assert [problem.key for problem in asked(desk, night)] == ["9"]
    desk.deliver({}, replace=["trades_test.csv"])
    assert desk.rows("trade_id, status") == [("1", None), ("2", None), ("3", "cancelled"), ("4", None)]


def test_a_file_that_stops_within_a_line_is_refused_whatever_the_standing_line(desk):
    desk.deliver({"trades": days(3)})
    (desk.input / "clearing.yml").write_text("changed_files: {'trades*': replace}")
    path = write_book(desk.input, {"trades": [*days(3), trade("4", 24, quantity=150)]}) / "trades.csv"
    path.write_bytes(path.read_bytes()[:-2])
    (problem,) = asked(desk, {})
    assert (problem.line, "may be cut off" in problem.cause) == (3, True)


def test_a_new_file_that_stops_within_a_line_is_refused_unless_the_others_do(desk):
    desk.deliver({"trades_23": days(3)})
    for day, flags in ((4, {"add": ["trades_24.csv"]}), (5, {})):
        path = write_book(desk.input, {f"trades_2{day}": days(day)}) / f"trades_2{day}.csv"
        path.write_bytes(path.read_bytes().rstrip())
        if flags:
            assert "may be cut off" in asked(desk, {})[0].cause
        desk.deliver({}, **flags)
    assert ids(desk) == "345"


def test_a_dropped_row_is_recorded_whole(desk):
    desk.deliver({"trades": trades(23, *"123")})
    desk.deliver({"trades": [trade("1", 23, price=7), trade("3", 23)]})
    assert desk.notices == ["trades: 1 row corrected, 1 dropped."]
    (row,) = desk.dropped
    assert row[:8] == (2, "derivatives", "trades", "2", march(23), None, "trades.csv", 3)
    assert (row[8], json.loads(row[9])["buyer"]) == ("An edit of trades.csv no longer has it.", "A100001")


def test_rows_that_move_to_another_file_are_not_at_stake(desk):
    desk.deliver({"trades": trades(23, *"123")})
    desk.deliver({"trades": trades(23, "1"), "trades_rest": trades(23, *"23")})
    assert (ids(desk), desk.dropped) == ("123", [])


def test_a_restored_file_revives_nothing_unasked_and_every_version_is_kept(desk):
    original = trades(23, *"12")
    desk.deliver({"trades": original})
    desk.deliver({"trades": [trade("1", 23, 7), original[1]]})
    assert [each.key for each in asked(desk, {"trades_copy": original})] == ["1"]
    for name in ("trades", "trades_copy"):
        assert ("1", f"{name}.csv") in [(each.key, each.file) for each in asked(desk, {name: original[::-1]})]
    (desk.input / "trades_copy.csv").unlink()
    desk.deliver({}, replace=["trades.csv"])
    assert desk.rows("price") == [100, 100]
    landed = parquet(desk.folder.root / file.content.path for file in desk.state.landed)
    assert duckdb.sql(f"select price from {landed} where trade_id = '1'").fetchall() == [(100,), (7,), (100,)]


def test_a_correction_outlives_an_export_that_still_has_the_old_row_until_it_is_withdrawn(desk):
    desk.deliver({"trades": days(3)})
    desk.deliver({"trades_fix": [trade("3", 23, price=7)]})
    for rows in (days(3, 4), days(3, 4, 5)):
        desk.deliver({"trades": rows})
        assert desk.rows("trade_id, price")[0] == ("3", 7)
    desk.empty("trades_fix.csv")
    desk.deliver({}, replace=["trades_fix.csv"])
    assert desk.rows("trade_id, price") == [("3", 100), ("4", 100), ("5", 100)]


def test_a_rolling_export_is_named_once_and_reopens_only_what_it_corrects(desk):
    def charges(*numbers):
        row = {"account": "A100001", "kind": "fee", "amount": 1}
        return [row | {"charge_id": number, "trading_day": march(20 + number)} for number in numbers]

    desk.deliver({"trades": days(3, 4), "other_charges": charges(2, 3, 4)}, cleared=[23, 24])
    night = {"trades": days(4, 5) + trades(25, "9"), "other_charges": charges(3, 4)}
    assert desk.deliver(night, cleared=[23, 24, 25]) == Window({"derivatives": march(25)})
    assert "export of the last few days" in desk.notices[0]
    assert desk.rows("charge_id", "other_charges") == ["2", "3", "4"]
    assert desk.deliver({"trades": [*days(5, 6), trade("9", 25, price=7)]}) == Window(
        {"derivatives": march(25)}, "trades changed"
    )
    assert desk.notices == ["trades: 1 row corrected, 0 dropped."]


def test_a_mended_year_is_an_edit(desk):
    desk.deliver({"published_prices": [price(24) | {"trading_day": "2027-03-24"}]})
    desk.deliver({"published_prices": [price(24)]})
    assert desk.rows("trading_day", "published_prices") == [march(24)]


def test_ids_that_restart_are_refused_until_the_setting_keeps_both_days(desk):
    desk.deliver({"trades_23": trades(23, *"12")})
    for flags in ({}, {"add": ["trades_24.csv"]}):
        assert "`daily_ids: [trades]`" in asked(desk, {"trades_24": trades(24, *"12")}, **flags)[0].remedy
    (desk.input / "clearing.yml").write_text("daily_ids: [trades]")
    desk.deliver({"trades_25": trades(25, "1")})
    (desk.input / "clearing.yml").unlink()
    desk.deliver({"trades_fix": [trade("1", 23, 7), trade("1", 24, 8)]})
    assert dict(desk.rows("trade_id, price")) == {
        "1": 7,
        "2": 100,
        "2026-03-24/1": 8,
        "2026-03-24/2": 100,
        "2026-03-25/1": 100,
    }


def test_one_row_of_a_day_may_be_given_another_date(desk):
    desk.deliver({"trades": trades(23, *"123") + days(4)})
    assert "`--replace trades_fix.csv`" in asked(desk, {"trades_fix": trades(25, "2")})[0].remedy
    desk.deliver({"trades_fix": trades(24, "2")})
    assert desk.rows("trade_id, day(traded_at)") == [("1", 23), ("2", 24), ("3", 23), ("4", 24)]


def test_a_flag_overrules_what_a_landed_version_was_taken_for(desk):
    desk.deliver({"trades": trades(23, *"123")})
    desk.deliver({"trades": trades(23, *"13")})
    desk.deliver({}, add=["trades.csv"])
    assert ids(desk) == "123"
    desk.deliver({"trades": days(4)})
    for _ in range(2):
        desk.deliver({}, replace=["trades.csv"])
        assert ids(desk) == "24"
    desk.deliver({"trades_fix": [trade("4", 24, price=7)]})
    desk.deliver({}, add=["trades*"])
    assert desk.rows("price") == [7, 100]
    desk.deliver({}, add=["trades.csv"])
    assert desk.rows("price") == [100, 100]


def test_a_snapshot_speaks_only_from_its_first_day_on(tmp_path):
    desk = Desk(tmp_path)
    desk.deliver({"trades": days(3) + trades(24, *"45678")}, snapshots={"trades.csv": None})
    desk.deliver({"trades": trades(24, *"456") + trades(25, "9")}, snapshots={"trades.csv": march(24)})
    assert ids(desk) == "34569"
    desk.deliver(
        {"trades": trades(24, *"456") + trades(25, "9", "0")}, replace=["trades.csv"], snapshots={"trades.csv": None}
    )
    assert ids(desk) == "04569"


@pytest.mark.parametrize(("cleared", "target"), [([23], "GL-6.26"), ([20], "GL-9.26")], ids=["moved", "called off"])
def test_an_exit_day_is_not_kept_on_a_guess(tmp_path, cleared, target):
    def window(day, target):
        return {"exit_windows": f"trading_day,contract,target_contract\n{march(day)},GLDRUBF,{target}"}

    desk = Desk(tmp_path)
    desk.deliver(window(23, "GL-6.26"), cleared=cleared)
    assert "--replace" in asked(desk, window(24, target))[0].remedy
    desk.deliver(window(24, target), replace=["exit_windows.csv"], cleared=[24])
    desk.deliver(window(25, "GL-12.26"))
    assert desk.rows("trading_day", "exit_windows") == [march(24), march(25)]


def test_the_earlier_version_may_be_put_back_after_an_undo(desk):
    desk.deliver({"trades": trades(23, *"12")})
    desk.deliver({"trades": trades(23, *"123")})
    desk.undo()
    desk.deliver({"trades": trades(23, *"12")})
    assert ids(desk) == "12"
