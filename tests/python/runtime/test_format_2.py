"""A warehouse that release 0.2.0 wrote opens whole and goes on, though it took fees and margin as zero.

format_2.tar.xz holds `input` and `warehouse` after that release had refreshed `BOOK`.
"""

import tarfile
from pathlib import Path

import pytest

from analytics.star import joined_counts
from clearing.base.problems import RefusedError
from clearing.looking.explain import explain
from clearing.publishing.statements import Choice, write_statements
from clearing.running.upkeep.verifying import verify
from clearing.warehouse.state import FORMAT_VERSION
from runtime.desk import Desk, march, trade
from runtime.test_format_1 import GOLD, day, prices
from support.books import write_book
from support.published import Published, publish

BOOK = {
    "contracts": [GOLD],
    "opening_balances": [{"as_of": march(20), "account": each, "amount": 9000} for each in ("A100001", "B100001")],
    "trades": day(23) + day(24),
    "published_prices": prices(23, 24),
}
POSITIONS = "select day(trading_day), pos_end, vm from marts.positions where account = 'A100001' order by 1"


@pytest.fixture
def old(tmp_path):
    with tarfile.open(Path(__file__).with_name("format_2.tar.xz")) as archive:
        archive.extractall(tmp_path, filter="data")
    warehouse = Published(tmp_path / "warehouse")
    assert warehouse.value("select format_version from state.saved") == 2
    return warehouse


def test_it_gives_statements_and_explanations_before_any_refresh(old, tmp_path):
    (page,) = write_statements(old.folder, Choice(account="A100001"), tmp_path / "statement.html")
    assert "GOLD" in page.read_text(encoding="utf-8")
    with old.connect() as db:
        assert explain(db, march(24), "A100001")


def test_a_growing_file_without_fee_columns_reopens_nothing(old, tmp_path):
    assert verify(old.folder).outcome == "sound"
    desk = Desk(tmp_path)
    desk.state = desk.folder.load_state()
    window = desk.deliver({"trades": BOOK["trades"] + day(25)})
    assert (window.first_days, window.reason, desk.notices) == ({"derivatives": march(25)}, None, [])


@pytest.mark.slow
def test_only_new_days_need_what_was_missing(old, tmp_path):
    def refresh(files):
        return publish(write_book(tmp_path / "input", files), old.folder, assume_zero=None).summary

    stored = {path: path.read_bytes() for path in old.folder.glob("store/marts/*/2026-03-2[34]*")}
    with pytest.raises(RefusedError) as refusal:
        refresh({"trades_25": day(25), "published_prices_25": prices(25)})
    assert {problem.key for problem in refusal.value.problems} == {"trades on 2026-03-25", "GOLD on 2026-03-25"}

    rates = [{"valid_from": march(25), "contract": "GOLD", "initial_margin": 10}]
    summary = refresh({"trades_25": [row | {"taker": "buyer"} for row in day(25)], "contract_rates": rates})
    assert (summary.days_cleared, summary.restated_figures) == ([march(25)], 0)
    assert all(path.read_bytes() == content for path, content in stored.items())
    assert old.value("select format_version from state.saved") == FORMAT_VERSION
    for (name,) in old.tuples("select schema_name || '.' || view_name from duckdb_views() where not internal"):
        old.tuples(f"from {name}")
    for fact in ("daily_results", "trade_sides", "daily_balances"):
        ((rows, first_day),) = old.tuples(f"select count(*), min(trading_day) from marts.{fact}")
        assert (joined_counts(old, fact), first_day) == ({"derivatives": rows}, march(23))
    statements = write_statements(old.folder, Choice(), tmp_path / "statements")
    assert [path.name for path in statements] == [f"statement_{each}100001_2026-03-23_2026-03-25.xlsx" for each in "AB"]
    assert refresh({}).outcome == "unchanged"

    refresh({"trades_fix": [trade("231", 23, price=101)]})
    assert old.tuples(POSITIONS) == [(23, 3, 68), (24, 6, 75), (25, 9, 81)]
    assert old.tuples("from marts.alarms where kind = 'no_margin_rate'") == []
