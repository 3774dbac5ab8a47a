"""A warehouse that release 0.1.0 wrote opens whole and goes on.

format_1.tar.xz holds `input` and `warehouse` after that release had refreshed each delivery of `NIGHTS` in turn.
"""

import tarfile
from pathlib import Path

import pytest

from clearing.base.problems import RefusedError
from clearing.base.project.files import PROJECT_DIR
from clearing.running.upkeep.closing import close
from clearing.running.upkeep.undoing import undo
from clearing.running.upkeep.verifying import verify
from clearing.warehouse.state import FORMAT_VERSION
from runtime.desk import Desk, march, price, trade, trades
from support.books import write_book
from support.published import Published, publish


def day(number):
    return trades(number, f"{number}1", f"{number}2", f"{number}3")


def prices(*numbers):
    return [price(number) | {"settlement_price": 100 + number} for number in numbers]


GOLD = {"contract": "GOLD", "kind": "future", "asset_class": "commodity", "lot": 1, "tick_size": 1, "tick_value": 1}
# The trades roll, the prices are overwritten nightly, and one trade is corrected from another file.
NIGHTS = [
    {
        "contracts": [GOLD],
        "contract_rates": [{"valid_from": march(20), "contract": "GOLD", "initial_margin": 10}],
        "opening_balances": [{"as_of": march(20), "account": each, "amount": 9000} for each in ("A100001", "B100001")],
        "trades": day(23) + day(24),
        "published_prices": prices(23, 24),
    },
    {"trades": day(24) + day(25), "published_prices": prices(25), "trades_fix": [trade("231", 23, price=101)]},
]
POSITIONS = "select day(trading_day), pos_end, vm from marts.positions where account = 'A100001' order by 1"
AFTER_NIGHT_2 = [(23, 3, 68), (24, 6, 75), (25, 9, 81)]


@pytest.fixture
def old(tmp_path):
    with tarfile.open(Path(__file__).with_name("format_1.tar.xz")) as archive:
        archive.extractall(tmp_path, filter="data")
    warehouse = Published(tmp_path / "warehouse")
    assert warehouse.value("select format_version from state.saved") == 1
    return warehouse


def test_it_can_be_verified_and_closed_before_any_refresh(old):
    marts = [name for (name,) in old.tuples("select view_name from duckdb_views() where schema_name = 'marts'")]
    before = {name: old.tuples(f"from marts.{name} order by all") for name in marts}
    assert verify(old.folder).outcome == "sound"
    assert close(old.folder, march(24)) == {"derivatives": march(24)}
    assert old.value("select format_version from state.saved") == FORMAT_VERSION
    assert {name: old.tuples(f"from marts.{name} order by all") for name in marts} == before
    assert (old.tuples(POSITIONS), old.tuples("from marts.dropped_rows")) == (AFTER_NIGHT_2, [])

    next(old.folder.glob("store/marts/positions/*")).write_bytes(b"PAR1")
    assert list(verify(old.folder).damaged_files.values()) == ["differs from its recorded hash"]


def test_a_command_that_publishes_nothing_leaves_it_as_it_was(old):
    before = {path: path.read_bytes() for path in [old.path, *old.folder.glob("store/*/*/*")]}
    assert verify(old.folder).outcome == "sound"
    assert {path: path.read_bytes() for path in [old.path, *old.folder.glob("store/*/*/*")]} == before


def test_a_file_that_was_damaged_before_it_had_a_hash_is_found(old):
    file = next(old.folder.glob("store/marts/journal/*"))
    file.write_bytes(file.read_bytes()[:40] + b"PAR1")
    assert list(verify(old.folder).damaged_files) == [file.relative_to(old.folder).as_posix()]


def test_its_files_keep_their_habits_and_its_corrections_their_force(old, tmp_path):
    desk = Desk(tmp_path)
    desk.state = desk.folder.load_state()
    with pytest.raises(RefusedError, match="as they were before they were corrected"):
        desk.deliver({"trades": NIGHTS[0]["trades"]})
    desk.deliver({"trades": day(25)})
    assert len(desk.rows()) == 9


@pytest.mark.slow
def test_it_goes_on_without_restating_a_closed_day_and_its_own_runs_can_be_undone(old, tmp_path):
    close(old.folder, march(24))
    closed_files = {path: path.read_bytes() for path in old.folder.glob("store/marts/positions/2026-03-2[34]*")}
    night = {"trades": day(25) + day(26), "published_prices": prices(26)}
    example = PROJECT_DIR / "examples" / "position_limits"
    summary = publish(write_book(tmp_path / "input", night), old.folder, models_dir=example).summary
    # The worked example of the user's own models rides on this build: 12 contracts, against a cap of 10.
    above_cap = "select account, pos_end, excess from marts.large_positions order by account"
    assert old.tuples(above_cap) == [("A100001", 12, 2), ("B100001", -12, 2)]
    assert summary.days_cleared == [march(26)]
    assert old.tuples(POSITIONS) == [*AFTER_NIGHT_2, (26, 12, 87)]
    assert all(path.read_bytes() == content for path, content in closed_files.items())
    assert old.tuples("from marts.restatements where run_id > 2 and trading_day <= '2026-03-24'") == []
    for (name,) in old.tuples("select schema_name || '.' || view_name from duckdb_views() where not internal"):
        old.tuples(f"from {name}")

    assert undo(old.folder).published_through == march(25)
    assert old.tuples(POSITIONS) == AFTER_NIGHT_2
    assert undo(old.folder, reopen=True).undone_runs == [2]
    assert old.tuples(POSITIONS) == [(23, 3, 69), (24, 6, 75)]
    assert verify(old.folder).outcome == "sound"
