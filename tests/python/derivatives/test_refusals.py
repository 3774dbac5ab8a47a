"""What the models refuse. One book holds many faults, which also shows that none hides or crashes another.

It goes in as plain tables, so that the reader and the gate cannot refuse it first.
"""

import pytest

from support.books import merged
from support.dbt import build_book
from support.published import refused

OPENED, DAY = "2026-06-19", "2026-06-22"
ABSURD = "9" * 16


def contract(code, **terms):
    plain = {"kind": "future", "asset_class": "index", "lot": 1, "tick_size": 1, "tick_value": 1}
    return {"contracts": [{"contract": code} | plain | terms]}


def option(code, **terms):
    plain = {"kind": "margined_option", "underlying": "GOOD", "option_type": "call", "strike": 90}
    return contract(code, **plain | {"expiry_date": "2026-09-17"} | terms)


def prices(code, *days, **more):
    return {
        "published_prices": [{"trading_day": day, "instrument": code, "settlement_price": 100} | more for day in days]
    }


def trade(code, at=f"{DAY} 12:00:00", **more):
    row = {"trade_id": f"{code}@{at}", "traded_at": at, "contract": code, "price": 100, "quantity": 1}
    return {"trades": [row | {"buyer": "A101001", "seller": "B101001"} | more]}


def held(code, as_of=OPENED, sides=None):
    sides = sides or {"A101001": 2, "B101001": -2}
    return {
        "opening_positions": [{"as_of": as_of, "account": a, "contract": code, "quantity": q} for a, q in sides.items()]
    }


def order(code, action):
    row = {"order_id": code, "ordered_at": f"{DAY} 12:00:00", "account": "A101001", "contract": code}
    return {"exercise_orders": [row | {"action": action, "quantity": 1}]}


def allocation(code, kind, quantity):
    return {"allocations": f"trading_day,account,contract,kind,quantity\n{DAY},B101001,{code},{kind},{quantity}"}


def exit_into_good(code, **terms):
    window = {"exit_windows": f"trading_day,contract,target_contract\n{DAY},{code},GOOD"}
    return merged(contract(code, kind="perpetual", **terms), prices(code, DAY), window)


def fault(place, subject, cause, *parts):
    """Where the refusal points, what it must name, words of its cause, and the rows that bring it about."""
    return {"place": place, "subject": subject, "cause": cause, "book": merged(*parts)}


SOUND = merged(
    contract("GOOD"),
    prices("GOOD", OPENED, DAY),
    trade("GOOD"),
    {"accounts": "account\nA101001\nB101001", "opening_balances": f"as_of,account,amount\n{OPENED},A101001,0"},
)
NO_PRICE, NO_RATE = "published_prices.settlement_price", "indicative_rates.rate"
FAULTS = [
    fault("trades.traded_at", "2026-03-20", "earlier than the Unified", trade("GOOD", "2026-03-20 12:00:00")),
    fault("trades.traded_at", "2026-06-19", "not later than the opening", trade("GOOD", "2026-06-19 12:00:00")),
    fault("trades.traded_at", "2026-06-20", "closed", trade("GOOD", "2026-06-20 12:00:00")),
    fault("trades.quantity", "SLIP", "too large", trade("GOOD", trade_id="SLIP", quantity=9 * 10**14, price=1)),
    fault("trades.contract", "NOBODY", "unknown", trade("NOBODY")),
    fault(
        "trades.contract", "BYGONE", "later than the expiry", contract("BYGONE", expiry_date=OPENED), trade("BYGONE")
    ),
    fault(
        "trades.contract",
        "14:00:01",
        "later than the expiry",
        contract("NOON", expiry_date=DAY, expiry_time="14:00"),
        prices("NOON", DAY),
        trade("NOON"),
        trade("NOON", f"{DAY} 14:00:01"),
    ),
    fault(
        "trades.contract",
        "UNBORN",
        "first valid_from",
        contract("UNBORN", valid_from="2026-07-01"),
        prices("UNBORN", DAY),
        trade("UNBORN"),
    ),
    fault(
        "cash_movements.moved_at",
        "STALE",
        "earlier than the first day",
        {"cash_movements": f"movement_id,moved_at,account,amount\nSTALE,{OPENED} 12:00:00,A101001,1"},
    ),
    fault(
        "opening_balances.as_of",
        "B101001",
        "different days",
        {"opening_balances": "as_of,account,amount\n2026-06-20,B101001,0"},
    ),
    fault(NO_PRICE, f"UNPRICED on {DAY}", "no settlement price", contract("UNPRICED"), trade("UNPRICED")),
    fault(
        NO_PRICE,
        f"CARRIED on {OPENED}",
        "no settlement price",
        contract("CARRIED"),
        prices("CARRIED", DAY),
        held("CARRIED"),
    ),
    fault(
        NO_PRICE,
        f"LASTS on {DAY}",
        "no settlement price",
        contract("LASTS"),
        prices("LASTS", OPENED),
        held("LASTS"),
        {"quotes": f"quoted_at,instrument,last\n{DAY} 18:00:00,LASTS,100"},
    ),
    fault(NO_PRICE, f"NOVOL on {DAY}", "no settlement price", option("NOVOL"), trade("NOVOL")),
    fault(
        NO_PRICE,
        "expiry of QUOTED",
        "expiry has no price",
        contract("QUOTED", expiry_date=DAY, expiry_time="14:00"),
        trade("QUOTED"),
        {"quotes": f"quoted_at,instrument,bid,ask,last\n{DAY} 13:00:00,QUOTED,99,101,100"},
    ),
    fault(
        NO_PRICE,
        "FIXING",
        "expiry has no price",
        option("PAYOUT", kind="premium_option", underlying="FIXING", expiry_date=DAY),
        trade("PAYOUT"),
    ),
    fault(
        NO_RATE,
        f"USD on {DAY} at 19:00",
        "no rate",
        contract("OIL", tick_currency="USD"),
        prices("OIL", DAY),
        trade("OIL"),
    ),
    fault(
        NO_RATE,
        f"EUR on {DAY} at 14:00",
        "no rate",
        contract("GAS", tick_currency="EUR", expiry_date=DAY, expiry_time="14:00"),
        prices("GAS", DAY),
        trade("GAS"),
        {"indicative_rates": f"trading_day,currency,fixing,rate\n{DAY},EUR,19:00,90"},
    ),
    fault(
        NO_RATE,
        f"CNY on {OPENED}",
        "no rate",
        contract("TEA", tick_currency="CNY"),
        prices("TEA", OPENED, DAY),
        trade("TEA", taker="buyer"),
        {"indicative_rates": f"trading_day,currency,fixing,rate\n{DAY},CNY,19:00,11"},
    ),
    fault(
        "published_prices.swap_rate",
        "UNFUNDED",
        "no swap rate",
        contract("UNFUNDED", kind="perpetual", underlying="SPOT", k1_pct=1, k2_pct=2),
        prices("UNFUNDED", OPENED, DAY),
        held("UNFUNDED"),
    ),
    fault(
        NO_PRICE,
        f"NEWBORN on {OPENED}",
        "forced exit",
        contract("NEWBORN", kind="perpetual"),
        prices("NEWBORN", DAY, swap_rate=0),
        trade("NEWBORN"),
        order("NEWBORN", "exit"),
        allocation("NEWBORN", "forced", 1),
        {"exit_windows": f"trading_day,contract,target_contract\n{DAY},NEWBORN,GOOD"},
    ),
    fault(
        "contracts.expiry_date",
        "SUNDAY",
        "no clearing",
        contract("SUNDAY", expiry_date="2026-06-21"),
        prices("SUNDAY", OPENED, DAY),
        held("SUNDAY"),
    ),
    fault(
        "contracts.contract", "RELIC", "unknown or has expired", contract("RELIC", expiry_date=OPENED), held("RELIC")
    ),
    *(
        fault(f"contracts.{column}", f"NO_{column}", "option needs", option(f"NO_{column}", **{column: None}))
        for column in ("option_type", "strike", "underlying", "expiry_date")
    ),
    fault("contracts.alias", "TWIN", "two contracts", contract("ONE", alias="TWIN"), contract("TWO", alias="TWIN")),
    fault(
        "published_prices.instrument",
        "LONGNAME",
        "disagree",
        contract("LONGNAME", alias="LN"),
        prices("LONGNAME", DAY),
        prices("LN", DAY, settlement_price=101),
    ),
    fault("accounts.account", "Z101001", "not listed", trade("GOOD", f"{DAY} 13:00:00", buyer="Z101001")),
    fault(
        "accounts.pool",
        "P1",
        "different pools",
        {"accounts": "account,pool\nP101001,ordinary\nP101002,unified"},
        trade("GOOD", f"{DAY} 14:00:00", buyer="P101001", seller="P101002"),
    ),
    fault(
        "pool_obligations.settlement_code",
        "A1",
        "not in the unified pool",
        {"pool_obligations": f"obligation_id,settle_day,settlement_code,amount\nP,{DAY},A1,5"},
    ),
    fault(
        "allocations.quantity",
        "WRITTEN",
        "more than the position",
        option("WRITTEN"),
        prices("WRITTEN", OPENED, DAY),
        held("WRITTEN"),
        allocation("WRITTEN", "assigned", 3),
    ),
    fault(
        "opening_positions.quantity", "HUGE", "too large", contract("HUGE"), held("HUGE", sides={"A101001": -(2**63)})
    ),
    fault(
        "position_transfers.quantity",
        "VAST",
        "too large",
        {"position_transfers": f"transfer_id,trading_day,contract,quantity\nVAST,{DAY},GOOD,{10**18}"},
    ),
    fault(
        "trades.contract",
        "SUGAR",
        "later than the expiry",
        contract("SUGAR", expiry_date=OPENED, delivery_date=DAY),
        prices("SUGAR", DAY),
        trade("SUGAR"),
    ),
    fault(
        "contracts.delivery_date", "HASTY", "before its last", contract("HASTY", expiry_date=DAY, delivery_date=OPENED)
    ),
    fault(
        "dividend_adjustments.contract",
        "GOOD",
        "only a perpetual",
        {"dividend_adjustments": f"trading_day,contract,amount\n{DAY},GOOD,7"},
    ),
    fault("exit_windows.target_contract", "GOLDF", "class index", exit_into_good("GOLDF", asset_class="commodity")),
    fault("exit_windows.target_contract", "GLDRUBF", "on GOOD, not GL", exit_into_good("GLDRUBF")),
    fault("exit_windows.target_contract", "TENFOLD", "not about 1000", exit_into_good("TENFOLD", tick_value=10)),
    fault(
        "opening_positions.earned",
        "SLIP",
        "too large",
        contract("SLIP"),
        prices("SLIP", OPENED, DAY),
        {"opening_positions": f"as_of,account,contract,quantity,price,earned\n{OPENED},A101001,SLIP,2,100,{ABSURD}"},
    ),
    fault("allocations.quantity", "forced GOOD", "more than the position", allocation("GOOD", "forced", 1)),
    fault(
        "contracts.kind",
        "ONPERP",
        "dated future only",
        contract("PERP", kind="perpetual"),
        prices("PERP", OPENED, DAY, swap_rate=0),
        option("ONPERP", underlying="PERP"),
        prices("ONPERP", OPENED, DAY),
        held("ONPERP"),
        order("ONPERP", "exercise"),
    ),
]


@pytest.fixture(scope="module")
def refusals(tmp_path_factory):
    book = merged(SOUND, *(case["book"] for case in FAULTS))
    build = build_book(book, tmp_path_factory.mktemp("faults"), through=DAY, book="member", check=False)
    assert [node for node, result in build.results.items() if result["status"] == "error"] == []
    assert build.results["test.clearing.no_input_is_refused"]["status"] == "fail"
    return build.rows(
        "select input_name || '.' || column_name as place, concat(row_key, ' ', bad_value) as subject, cause, remedy"
        " from intermediate.int_refusals"
    )


def matches(expected, refusal):
    return expected["place"] == refusal["place"] and all(
        expected[part] in refusal[part] for part in ("subject", "cause")
    )


@pytest.mark.parametrize("expected", FAULTS, ids=lambda case: f"{case['place']}-{case['subject']}")
def test_a_fault_is_refused_once_with_a_remedy(refusals, expected):
    (refusal,) = [refusal for refusal in refusals if matches(expected, refusal)]
    assert refusal["remedy"]


def test_nothing_else_is_refused(refusals):
    assert [refusal for refusal in refusals if not any(matches(expected, refusal) for expected in FAULTS)] == []


@pytest.mark.slow
def test_faults_of_the_book_as_a_whole(tmp_path):
    book = merged(
        contract("GOOD"),
        prices("GOOD", "2026-03-20", "2026-03-23"),
        trade("GOOD", "2026-03-23 12:00:00", seller=None),
        {"opening_balances": "as_of,account,amount\n2026-03-19,A101001,0"},
        {"other_charges": f"charge_id,trading_day,account,kind,amount\nHUGE,2026-03-23,A101001,fine,{ABSURD}"},
    )
    problems = {problem.table: problem for problem in refused(book, tmp_path, "2026-03-24", book="market")}
    assert "calendar" in problems["published_prices"].cause
    assert (problems["other_charges"].key, problems["other_charges"].cause) == (
        "HUGE",
        "amount is too large to be real",
    )
    assert "one side only" in problems["trades"].cause
    opening = problems["opening_balances"]
    assert "outside the Unified Trading Session" in opening.cause
    assert (opening.file, opening.line, opening.column, opening.value) == (
        "opening_balances.csv",
        2,
        "as_of",
        "2026-03-19",
    )
