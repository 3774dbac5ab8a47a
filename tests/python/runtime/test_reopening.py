"""From which day a delivery reopens the books. Cleared so far: 20 March (a Friday), and 23 to 25 March."""

import pytest

from clearing.landing.window import Window
from runtime.desk import Desk, march, price, trade, trades

NEXT_NIGHT, IN_FULL = 26, None


def contract(code, **more):
    row = {"contract": code, "kind": "future", "asset_class": "index", "lot": 1, "tick_size": 1, "tick_value": 1}
    return row | more


BOOK = {
    "contracts": [contract("GOLD")],
    "published_prices": [price(20, "GOLD"), price(24, "OIL"), price(25, "SiM6")],
    "trades": trades(20, "1") + trades(21, "2") + trades(24, "3", "5", "6"),
}
CASES = {
    "a new night": ({"trades_new": trades(26, "4")}, NEXT_NIGHT),
    "the same rows in another order": ({"trades": BOOK["trades"][::-1]}, NEXT_NIGHT),
    "a late trade": ({"trades_new": trades(25, "4")}, 25),
    "a cancelled trade": ({"trades_new": [trade("3", 24, status="cancelled")]}, 24),
    "a trade moved to a later day": ({"trades": [*BOOK["trades"][:-1], trade("6", 26)]}, 24),
    "a dropped trade": ({"trades": BOOK["trades"][:-2] + BOOK["trades"][-1:]}, 24),
    "Monday takes its weekend along": ({"trades_new": trades(23, "4")}, 21),
    "the first day": ({"trades_new": trades(20, "4")}, IN_FULL),
    "a changed contract": ({"contracts": [contract("GOLD", lot=2)]}, IN_FULL),
    "a contract's dated version": ({"contracts_new": [contract("GOLD", valid_from=march(25))]}, 25),
    "a contract never priced": ({"contracts_new": [contract("TIN")]}, NEXT_NIGHT),
    "a contract priced before": ({"contracts_new": [contract("OIL")]}, 24),
    "a contract priced by its alias": ({"contracts_new": [contract("Si-6.26", alias="SiM6")]}, 25),
    "the first list of accounts": ({"accounts": [{"account": "A100001"}]}, IN_FULL),
    "a holiday that moves a settlement": ({"calendar": [{"date": march(26), "status": "closed"}]}, IN_FULL),
    "a distant holiday": ({"calendar": [{"date": "2026-12-30", "status": "closed"}]}, NEXT_NIGHT),
}


@pytest.fixture
def desk(tmp_path):
    desk = Desk(tmp_path)
    assert desk.deliver(BOOK, cleared=[20, 23, 24, 25]) == Window()
    return desk


@pytest.mark.parametrize(("delivery", "day"), CASES.values(), ids=CASES)
def test_first_day(desk, delivery, day):
    window = desk.deliver(delivery)
    assert window.first_days.get("derivatives") == (day and march(day))
    assert (window.reason is None) == (day == NEXT_NIGHT)


def test_a_further_account_reopens_nothing(desk):
    desk.deliver({"accounts": [{"account": "A100001"}]})
    assert desk.deliver({"accounts": [{"account": "A100001"}, {"account": "B100001"}]}) == Window(
        {"derivatives": march(NEXT_NIGHT)}
    )


def test_a_window_gets_large_inputs_from_its_own_days_and_small_ones_whole(desk):
    window = desk.deliver({"trades_new": trades(23, "4")})
    assert desk.rows(window=window) == ["2", "3", "4", "5", "6"]
    assert desk.rows("day(trading_day)", "published_prices", window) == [20, 24, 25]


def test_a_correction_in_one_market_leaves_the_others_closed(desk):
    desk.deliver({"kase_prices": [{"trading_day": march(20), "security": "KZTK", "price": 1, "risk_rate_pct": 10}]})
    desk.state.cleared_days["kase"] = [march(20), march(23)]
    window = desk.deliver({"trades_new": trades(25, "4")})
    assert window == Window({"derivatives": march(25), "kase": march(24)}, "trades changed")


def test_changed_models_reopen_everything(desk):
    desk.state.fingerprint = "another"
    assert desk.deliver({}) == Window(reason="the models or their reference data changed")
