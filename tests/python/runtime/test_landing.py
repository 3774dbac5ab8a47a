"""What the models are given after a sequence of deliveries."""

import os
import shutil

import duckdb
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from clearing.landing import arrivals
from clearing.landing.arrivals import Hashes
from clearing.landing.segments import may_share_keys
from clearing.landing.window import Window
from clearing.problems import RefusedError
from runtime.desk import Desk, march, trade, trades


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path)


def test_old_files_may_stay_go_or_be_renamed(desk):
    desk.deliver({"trades_a": trades(23, "1"), "trades_b": trades(24, "2"), "trades_c": trades(24, "3")})
    desk.deliver({"trades_fix": [trade("2", 24, price=7)]})
    (desk.input / "trades_a.csv").unlink()
    (desk.input / "archive").mkdir()
    (desk.input / "trades_b.csv").rename(desk.input / "archive" / "trades_b.csv")
    desk.deliver({"trades_d": trades(25, "4")})
    assert desk.read == ["trades_d.csv"]
    assert desk.rows("trade_id, price") == [("1", 100), ("2", 7), ("3", 100), ("4", 100)]


def test_a_renamed_file_is_still_replaced_by_its_edit(desk):
    desk.deliver({"trades_a": trades(23, "1", "2")})
    (desk.input / "trades_a.csv").rename(desk.input / "trades_b.csv")
    desk.deliver({})
    desk.deliver({"trades_b": trades(23, "1")})
    assert desk.rows() == ["1"]


def test_equal_bytes_under_another_tables_name_are_new(desk):
    rows = [{"trading_day": "2026-03-23", "account": "A100001", "amount": 1, "kind": "fee", "charge_id": "1"}]
    rows[0]["adjustment_id"] = "1"
    desk.deliver({"other_charges": rows})
    shutil.copy(desk.input / "other_charges.csv", desk.input / "adjustments.csv")
    desk.deliver({})
    assert desk.rows("amount", "adjustments") == [1]


def test_a_file_that_goes_back_is_a_change_and_every_version_is_kept(desk):
    for price in (1, 2, 1):
        desk.deliver({"trades": [trade("1", 23, price)]})
        assert desk.rows("price") == [price]
    paths = [str(desk.folder.root / file.content.path) for file in desk.state.landed]
    assert duckdb.read_parquet(paths).select("price").fetchall() == [(1,), (2,), (1,)]
    assert [file.replaced_in_run for file in desk.state.landed] == [2, 3, None]


def test_a_withdrawn_correction_brings_back_the_original(desk):
    desk.deliver({"trades": trades(23, "1", "2")})
    desk.deliver({"trades_fix": [trade("1", 23, price=7), trade("2", 23, price=8)]})
    desk.deliver({"trades_fix": [trade("2", 23, price=8)]})
    assert desk.rows("price") == [8, 100]


def days(*numbers):
    """A trade a day: trade 3 on the 23rd, and so on."""
    return [trade(str(number), 20 + number) for number in numbers]


LATE = trade("9", 24, traded_at="2026-03-24 20:00:00")
ONE_NAME = {
    "an edit drops a row": ([trades(23, "1", "2", "3"), trades(23, "2")], "2"),
    "an edit drops the last day": ([trades(23, "1") + trades(24, "2", "3"), trades(23, "1")], "1"),
    "a growing file drops a row": ([trades(23, "1", "2", "3"), trades(23, "2", "3") + trades(24, "4")], "234"),
    "an edit drops the first day": ([days(3, 4), days(4)], "4"),
    "an export of the last two days": ([days(3), days(3, 4), days(4, 5), days(5, 6), days(6, 7)], "34567"),
    "the export rolls on over a weekend": ([days(3, 4, 5), days(4, 5, 6), days(5, 6), days(6)], "3456"),
    "the export drops a row of a day that it covers": (
        [days(3, 4), days(4, 5) + trades(25, "9"), days(5, 6)],
        "3456",
    ),
    "the export drops a row and keeps its start": (
        [days(3, 4), days(4, 5) + trades(25, "9"), days(4, 5, 6)],
        "3456",
    ),
    "the export starts within a day": (
        [[*days(3, 4), LATE], [LATE, *days(5)]],
        "3459",
    ),
    "an old export is sent again": ([days(3, 4), days(4, 5), days(5, 6), days(4, 5)], "3456"),
    "an export's first day is dropped in two steps": ([days(3, 4), days(4, 5), days(3, 4, 5), days(4, 5)], "45"),
    "a night corrects one that had a late trade": (
        [days(3, 4) + trades(24, "9"), [trade("4", 24, 7), *days(5)]],
        "3459",
    ),
    "each night brings only its own": ([trades(23, "1", "2"), trades(24, "3"), trades(25, "4")], "1234"),
    "a night also corrects the last": ([trades(23, "1", "2", "3"), [trade("1", 23, 7), trade("4", 24)]], "1234"),
    "a night brings a late trade": ([trades(23, "1"), trades(23, "2") + trades(24, "3")], "123"),
    "one night is sent again": ([trades(23, "1", "2"), trades(24, "3"), trades(25, "4"), trades(23, "2")], "234"),
    "a missed night comes late": ([trades(23, "1"), trades(25, "3"), trades(24, "2")], "123"),
}


@pytest.mark.parametrize(("versions", "ids"), ONE_NAME.values(), ids=ONE_NAME)
def test_versions_of_one_name(desk, versions, ids):
    for rows in versions:
        desk.deliver({"trades": rows})
    assert desk.rows() == list(ids)


def test_the_run_says_what_became_of_an_earlier_version(desk):
    desk.deliver({"trades": trades(23, "1", "2")})
    desk.deliver({"trades": [trade("1", 23, price=7)]})
    assert desk.notices == ["trades: 1 row corrected, 1 dropped."]
    desk.deliver({"trades": trades(24, "3")})
    assert "the earlier rows are kept" in desk.notices[0]


def test_a_rolling_export_is_named_once_and_reopens_only_what_it_corrects(desk):
    desk.deliver({"trades": days(3, 4)}, cleared=[23, 24])
    assert desk.deliver({"trades": days(4, 5) + trades(25, "9")}, cleared=[23, 24, 25]) == Window(
        {"derivatives": march(25)}
    )
    assert "export of the last few days" in desk.notices[0]
    assert desk.deliver({"trades": [*days(5, 6), trade("9", 25, price=7)]}) == Window(
        {"derivatives": march(25)}, "trades changed"
    )
    assert desk.notices == ["trades: 1 row corrected, 0 dropped."]
    # A row that has left the export still comes back when its correction is withdrawn.
    desk.deliver({"trades_fix": [trade("3", 23, price=7)]})
    desk.empty("trades_fix.csv")
    desk.deliver({})
    assert desk.rows("trade_id, price") == [("3", 100), ("4", 100), ("5", 100), ("6", 100), ("9", 7)]


def test_an_edit_that_might_be_a_rolling_export_says_why_rows_are_dropped(desk):
    desk.deliver({"trades": days(3, 4)})
    desk.deliver({"trades": days(4)})
    assert "as it adds no later day, and drops 1 row" in desk.notices[0]


def test_a_file_with_nothing_to_add_rolls_with_the_rest_of_its_delivery(desk):
    def charges(*numbers):
        row = {"account": "A100001", "kind": "fee", "amount": 1}
        return [row | {"charge_id": number, "trading_day": march(20 + number)} for number in numbers]

    desk.deliver({"other_charges": charges(3, 4), "trades": days(3, 4)})
    desk.deliver({"other_charges": charges(4), "trades": days(4, 5)})
    assert desk.rows("charge_id", "other_charges") == ["3", "4"]


def test_a_later_opening_state_keeps_no_row_of_the_earlier_one(desk):
    for day, accounts in ((20, ["A100001", "B100001"]), (23, ["A100001"])):
        desk.deliver({"opening_balances": [{"as_of": march(day), "account": each, "amount": 1} for each in accounts]})
    assert desk.rows("account", "opening_balances") == ["A100001"]


def test_an_editors_backup_is_not_the_file_under_a_new_name(desk):
    desk.deliver({"trades": trades(23, "1", "2")})
    (desk.input / "trades.csv").rename(desk.input / "trades.csv.bak")
    desk.deliver({"trades": trades(23, "1")})
    assert desk.rows() == ["1"]
    assert "trades.csv.bak: left out" in desk.notices[0]


def test_a_refusal_comes_with_the_notes_that_may_explain_it(desk, capsys):
    desk.input.mkdir()
    (desk.input / "trades.csv.part").touch()
    with pytest.raises(RefusedError):
        desk.deliver({})
    assert "Note: trades.csv.part: left out" in capsys.readouterr().out


@pytest.mark.parametrize(("with_new_day", "ids"), [(True, ["1"]), (False, [])])
def test_an_emptied_file_is_a_quiet_night_only_beside_a_new_day(desk, with_new_day, ids):
    def price(day):
        return [{"trading_day": march(day), "instrument": "GOLD", "settlement_price": 1}]

    desk.deliver({"trades": trades(23, "1"), "published_prices": price(23)}, cleared=[23])
    desk.empty("trades.csv")
    desk.deliver({"published_prices": price(24)} if with_new_day else {})
    assert desk.rows() == ids


BUY, SELL = trade("1", 23, seller=None, buyer_fee=1), trade("1", 23, buyer=None, seller_fee=2)
HALVES = {
    "in two files": ([{"trades_b": [BUY], "trades_s": [SELL]}], ("A100001", "B100001", 1, 2)),
    "in two deliveries": ([{"trades_b": [BUY]}, {"trades_s": [SELL]}], ("A100001", "B100001", 1, 2)),
    "one is edited": (
        [{"trades_b": [BUY], "trades_s": [SELL]}, {"trades_s": [SELL | {"seller": "C100001"}]}],
        ("A100001", "C100001", 1, 2),
    ),
    "one is dropped": (
        [{"trades_b": [BUY], "trades_s": [SELL]}, {"trades_s": trades(23, "2")}],
        ("A100001", None, 1, None),
    ),
    "the side was wrong": (
        [{"trades_b": [BUY]}, {"trades_fix": [SELL | {"seller": "A100001"}]}],
        (None, "A100001", None, 2),
    ),
    "a whole row is corrected": ([{"trades": trades(23, "1")}, {"trades_fix": [BUY]}], ("A100001", None, 1, None)),
}


@pytest.mark.parametrize(("deliveries", "sides"), HALVES.values(), ids=HALVES)
def test_halves_of_a_trade(desk, deliveries, sides):
    for book in deliveries:
        desk.deliver(book)
    assert [row[1:] for row in desk.rows("trade_id, buyer, seller, buyer_fee, seller_fee") if row[0] == "1"] == [sides]


def test_a_night_neither_reads_nor_rewrites_earlier_nights(desk):
    desk.deliver({"trades_23": trades(23, "1", "9")}, cleared=[23])
    (first,) = desk.state.inputs["trades"]
    (desk.folder.root / first.path).write_text("not Parquet")
    window = desk.deliver({"trades_24": trades(24, "10", "25")})
    assert desk.rows(window=window) == ["10", "25"]
    assert desk.state.inputs["trades"][0] == first
    assert not may_share_keys(*desk.state.inputs["trades"])


def test_a_settled_file_is_hashed_once_and_any_write_is_seen(tmp_path, monkeypatch):
    path, read = tmp_path / "trades.csv", []
    path.write_text("one")
    monkeypatch.setattr(arrivals, "SETTLED_NANOSECONDS", -(10**9))
    monkeypatch.setattr(arrivals, "_sha256", lambda file: read.append(file) or file.read_text())
    first, second = (Hashes(tmp_path, [path], tmp_path / "cache") for _ in range(2))
    assert (first.by_name, second.by_name, read) == ({"trades.csv": "one"}, {"trades.csv": "one"}, [path])

    # As rsync does it: the same size and modification time.
    before, draft = path.stat(), tmp_path / "draft"
    draft.write_text("two")
    os.utime(draft, ns=(before.st_atime_ns, before.st_mtime_ns))
    draft.replace(path)
    assert [problem.file for problem in second.still_written(["trades.csv"])] == ["trades.csv"]
    assert Hashes(tmp_path, [path], tmp_path / "cache").by_name == {"trades.csv": "two"}


def test_a_name_in_another_encoding_is_refused(tmp_path):
    path = tmp_path / os.fsdecode("trades_май.csv".encode("cp1251"))
    with pytest.raises(RefusedError) as refusal:
        Hashes(tmp_path, [path])
    assert refusal.value.problems[0].file == r"trades_\xec\xe0\xe9.csv"


ROWS = st.dictionaries(st.sampled_from(["8", "9", "10", "11"]), st.tuples(st.integers(24, 26), st.integers(1, 2)))


@settings(max_examples=20, deadline=None, derandomize=True)
@given(st.lists(st.tuples(st.sampled_from("abc"), ROWS), min_size=3, max_size=6))
def test_any_deliveries_leave_the_latest_row_of_each_key_and_reopen_its_day(tmp_path_factory, deliveries):
    desk = Desk(tmp_path_factory.mktemp("desk"))
    desk.deliver({"trades": trades(23, "0")}, cleared=[23, 24, 25, 26])
    files, expected = {}, {"0": (23, 100)}
    for name, drawn in deliveries:
        # Every version ends on the same day, so each is an edit of the last.
        rows = dict(sorted(drawn.items())) | {name: (27, 1)}
        if files.get(name) != rows:
            files.pop(name, None)
            files[name] = rows
        before = expected
        expected = {"0": (23, 100)} | {key: row for file in files.values() for key, row in file.items()}

        window = desk.deliver({f"trades_{name}": [trade(key, *row) for key, row in rows.items()]})

        assert desk.rows("trade_id, day(traded_at), price") == sorted((key, *row) for key, row in expected.items())
        first_day = min((day for _, (day, _) in before.items() ^ expected.items()), default=27)
        assert window == Window({"derivatives": march(first_day)}, "trades changed" if first_day < 27 else None)
