"""What the models are given after a sequence of deliveries."""

import os
import shutil

import pytest

from clearing.base.problems import RefusedError
from clearing.landing import arrivals
from clearing.landing.arrivals import Hashes
from clearing.landing.segments import may_share_keys
from clearing.running.refreshing import refresh
from clearing.warehouse.folder import Folder
from runtime.desk import march, trade, trades
from support.books import write_book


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
    desk.deliver({"trades_a": trades(23, "1", "2", "3")})
    (desk.input / "trades_a.csv").rename(desk.input / "trades_b.csv")
    desk.deliver({})
    desk.deliver({"trades_b": trades(23, "1", "3")})
    assert desk.rows() == ["1", "3"]


def test_equal_bytes_under_another_tables_name_are_new(desk):
    rows = [{"trading_day": "2026-03-23", "account": "A100001", "amount": 1, "kind": "fee", "charge_id": "1"}]
    rows[0]["adjustment_id"] = "1"
    desk.deliver({"other_charges": rows})
    shutil.copy(desk.input / "other_charges.csv", desk.input / "adjustments.csv")
    desk.deliver({})
    assert desk.rows("amount", "adjustments") == [1]


def test_a_later_opening_state_keeps_no_row_of_the_earlier_one(desk):
    for day, accounts in ((20, ["A100001", "B100001"]), (23, ["A100001"])):
        rows = [{"as_of": march(day), "account": each, "amount": 1} for each in accounts]
        desk.deliver({"opening_balances": rows}, replace=["opening_balances.csv"])
    assert desk.rows("account", "opening_balances") == ["A100001"]


def test_an_editors_backup_is_not_the_file_under_a_new_name(desk):
    desk.deliver({"trades": trades(23, "1", "2", "3")})
    (desk.input / "trades.csv").rename(desk.input / "trades.csv.bak")
    desk.deliver({"trades": trades(23, "1", "3")})
    assert desk.rows() == ["1", "3"]
    assert "trades.csv.bak: left out" in desk.notices[0]


def test_a_refusal_comes_with_the_notes_that_may_explain_it(desk, capsys):
    desk.input.mkdir()
    (desk.input / "trades.csv.part").touch()
    with pytest.raises(RefusedError):
        refresh(desk.input, desk.folder.root, progress=print)
    assert "Note: trades.csv.part: left out" in capsys.readouterr().out


BUY, SELL = trade("1", 23, seller=None, buyer_fee=1), trade("1", 23, buyer=None, seller_fee=2)
OTHERS = trades(23, "2", "3")
HALVES = {
    "in two files": ([{"trades_b": [BUY], "trades_s": [SELL]}], ("A100001", "B100001", 1, 2)),
    "in two deliveries": ([{"trades_b": [BUY]}, {"trades_s": [SELL]}], ("A100001", "B100001", 1, 2)),
    "under one nightly name": ([{"trades": [BUY]}, {"trades": [SELL, trade("2", 24)]}], ("A100001", "B100001", 1, 2)),
    "one is edited": (
        [{"trades_b": [BUY], "trades_s": [SELL]}, {"trades_s": [SELL | {"seller": "C100001"}]}],
        ("A100001", "C100001", 1, 2),
    ),
    "one is dropped": (
        [{"trades_b": [BUY], "trades_s": [SELL, *OTHERS]}, {"trades_s": OTHERS}],
        ("A100001", None, 1, None),
    ),
    "the side was wrong": (
        [{"trades_b": [BUY]}, {"trades_fix": [SELL | {"seller": "A100001"}]}],
        (None, "A100001", None, 2),
    ),
    "one side of a whole row is corrected": (
        [{"trades": trades(23, "1")}, {"trades_fix": [BUY | {"buyer": "C100001"}]}],
        ("C100001", "B100001", 1, None),
    ),
    "one of a night's two comes again": (
        [{"trades_b": [BUY], "trades_s": [SELL]}, {"trades_b_24": [BUY, trade("2", 24)]}],
        ("A100001", "B100001", 1, 2),
    ),
    "a file that had both brings one with the next night": (
        [{"trades": [BUY, SELL]}, {"trades": [BUY | {"buyer_fee": 3}, trade("2", 24)]}],
        ("A100001", "B100001", 3, 2),
    ),
    "one side of a trade with oneself comes again": (
        [{"trades": [BUY, SELL | {"seller": "A100001"}]}, {"trades_fix": [BUY | {"buyer_fee": 3}]}],
        ("A100001", "A100001", 3, 2),
    ),
}


@pytest.mark.parametrize(("deliveries", "sides"), HALVES.values(), ids=HALVES)
def test_halves_of_a_trade(desk, deliveries, sides):
    for book in deliveries:
        desk.deliver(book)
    assert [row[1:] for row in desk.rows("trade_id, buyer, seller, buyer_fee, seller_fee") if row[0] == "1"] == [sides]


def test_a_side_that_disagrees_with_the_other_is_asked_about(desk):
    desk.deliver({"trades_b": [BUY], "trades_s": [SELL]})
    with pytest.raises(RefusedError, match="Deliver both sides together"):
        desk.deliver({"trades_b": [BUY | {"quantity": 5}]})
    desk.deliver({"trades_s": [SELL | {"quantity": 5}]})
    desk.deliver({"trades_b": [BUY | {"quantity": 7}]}, add=["trades_b.csv"])
    assert desk.rows("buyer, seller, quantity") == [("A100001", "B100001", 7)]


def test_a_side_that_an_edit_removes_is_recorded_as_dropped(desk):
    desk.deliver({"trades": [BUY, SELL, *OTHERS]})
    desk.deliver({"trades": [BUY, *OTHERS]})
    assert (desk.rows("trade_id, seller")[0], [row[3] for row in desk.dropped]) == (("1", None), ["1"])


@pytest.mark.parametrize(("flag", "held"), [("add", ["1", "2", "3"]), ("replace", ["3"])])
def test_a_rename_over_another_file_is_a_new_version_of_that(desk, flag, held):
    desk.deliver({"trades": trades(23, "1", "2"), "trades_right": trades(23, "3")})
    (desk.input / "trades_right.csv").replace(desk.input / "trades.csv")
    with pytest.raises(RefusedError, match="lacks these rows of its previous version"):
        desk.deliver({})
    desk.deliver({}, **{flag: ["trades.csv"]})
    assert desk.rows() == held


def test_files_may_be_rotated_each_night(desk):
    desk.deliver({"trades": trades(23, "1")})
    for day, trade_id in ((24, "2"), (25, "3"), (26, "4")):
        (desk.input / "trades.csv").replace(desk.input / "trades_previous.csv")
        desk.deliver({"trades": trades(day, trade_id)})
    assert (desk.rows(), desk.read) == (["1", "2", "3", "4"], ["trades.csv"])


def test_an_old_file_that_comes_back_after_a_correction_is_asked_about(desk):
    desk.deliver({"trades_23": trades(23, "1")})
    original = (desk.input / "trades_23.csv").replace(desk.input.parent / "kept.csv")
    desk.deliver({"trades_fix": [trade("1", 23, price=7)]})
    original.replace(desk.input / "trades_again.csv")
    with pytest.raises(RefusedError, match="as they were before they were corrected"):
        desk.deliver({})
    desk.deliver({}, add=["trades_again.csv"])
    assert desk.rows("price") == [100]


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
    monkeypatch.setattr(arrivals, "sha256", lambda file: read.append(file) or file.read_text())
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


def test_a_warehouse_in_the_input_folder_is_passed_over_but_not_a_folder_named_like_part_of_it(desk):
    desk.folder = Folder(desk.input)
    desk.deliver({"trades": trades(23, "1")})
    write_book(desk.input / "store_2", {"trades": trades(24, "2")})
    desk.deliver({})
    assert desk.read == ["store_2/trades.csv"]


def test_a_link_to_nothing_is_no_stored_file(desk):
    desk.deliver({"trades": trades(23, "1")})
    (landed,) = desk.state.own_files()
    assert desk.folder.stored_files() == {landed}
    (desk.folder.root / landed).unlink()
    (desk.folder.root / landed).symlink_to("nothing")
    assert desk.folder.stored_files() == set()
