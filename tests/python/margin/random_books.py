"""A member's random book for margin: spreads, options, expiries, changing risk parameters and thin cash."""

import random
from datetime import date, datetime, time, timedelta
from decimal import Decimal

AS_OF = date(2026, 9, 3)
DAYS = [date(2026, 9, day) for day in (4, 7, 8, 9, 10)]
FAR, FARTHER = date(2026, 12, 17), date(2027, 3, 18)
TRADERS = [f"{firm}0100{number}" for firm in ("A1", "B2", "C3", "D4") for number in (1, 2, 3)]
# The first holds every trade of TRADERS[0] twice over. The second undoes each of them at once.
DOUBLE, FLAT = "Z901001", "Z901002"
FUTURES_ONLY = TRADERS[-3:]


def _contract(code, kind, level, tick="1", value="1", **terms):
    sizes = {"lot": 1, "tick_size": Decimal(tick), "tick_value": Decimal(value), "level": Decimal(level)}
    return {"contract": code, "kind": kind, "asset_class": "currency", "expiry_date": FAR, **sizes, **terms}


def _contracts():
    dollars = {"tick": "10", "value": "0.2", "tick_currency": "USD"}
    rows = [
        _contract("Si-9.26", "future", 86000, expiry_date=DAYS[2], expiry_time="14:00"),
        _contract("Si-12.26", "future", 88000),
        _contract("Si-3.27", "future", 89500, expiry_date=FARTHER, delivery_date=FARTHER + timedelta(days=1)),
        _contract("USDRUBF", "perpetual", 86000, expiry_date=None, asset="Si", underlying="USD_TOM"),
        _contract("RTS-12.26", "future", 112000, **dollars),
        _contract("RTS-3.27", "future", 113000, **dollars, expiry_date=FARTHER),
        _contract("GL-9.26", "future", 11000, "0.1", "0.1", expiry_date=DAYS[3], expiry_time="19:00"),
        _contract("GL-12.26", "future", 11400, "0.1", "0.1"),
        _contract("GL-3.27", "future", 11800, "0.1", "0.1", expiry_date=FARTHER),
        _contract("CNY-call", "premium_option", 400, underlying="CNYFIX", option_type="call", strike=12),
    ]
    for future in (rows[1], rows[2], rows[4]):
        for option_type, share in (("call", "1"), ("call", "1.4"), ("put", "0.95"), ("put", "1.05")):
            option = {"contract": f"{future['contract']}{option_type}{share}", "kind": "margined_option"}
            terms = {"underlying": future["contract"], "option_type": option_type, "delivery_date": None}
            rows.append(future | option | terms | {"strike": future["level"] * Decimal(share), "level": 3000})
    return rows


def _risk_inputs(rng, contracts):
    given = {"GL-9.26": (1300, 1250), "GL-12.26": (1400, None), "GL-3.27": (1500, 1450), "CNY-call": (90, 10)}
    options = [row["contract"] for row in contracts if row["kind"] == "margined_option"]
    given |= dict.fromkeys(options[::2], (5000, 4000))
    rates = [
        {"valid_from": AS_OF, "contract": row["contract"], "exercise_fee": 0}
        | dict(zip(("initial_margin", "long_margin"), given.get(row["contract"], ()), strict=False))
        | {"margin_addon_pct": "0.7" if row["contract"] == "RTS-3.27" else None}
        for row in contracts
    ]
    return {
        "contract_rates": [*rates, {"valid_from": DAYS[3], "contract": "GL-12.26", "initial_margin": 1700}],
        "risk_parameters": [
            {"valid_from": AS_OF, "asset": "Si", "margin_rate_pct": rng.randint(10, 15)},
            {"valid_from": DAYS[3], "asset": "Si", "margin_rate_pct": 18, "volatility_shift_pct": 40},
            {"valid_from": AS_OF, "asset": "RTS", "margin_rate_pct": "12.5", "currency_addon_pct": 5}
            | {"spread_contracts": 1, "short_option_floor_pct": 20},
            {"valid_from": DAYS[1], "asset": None, "spread_contracts": 3},
        ],
        "interest_risks": [
            {"valid_from": day, "asset": "Si", "days": days, "rate_pct": Decimal(rng.randint(100, 900)) / 100}
            for day, terms in ((AS_OF, (60, 90, 180)), (DAYS[2], (30, 120)))
            for days in terms
        ],
        "stress_shocks": [
            {"shock": "All up 10%", "direction": "up", "move_pct": 0},
            {"shock": "All up 20%", "asset": "GL", "direction": "down", "move_pct": 5, "valid_from": DAYS[-1]},
            {"shock": "Si soars", "asset": "Si", "direction": "up", "move_pct": 100},
        ],
        "asset_spots": [{"trading_day": day, "asset": "Si", "spot": rng.randint(85000, 87000)} for day in DAYS[::2]],
        "volatilities": [
            {"trading_day": day, "contract": code, "volatility_pct": Decimal(rng.randint(1200, 3500)) / 100}
            for day in (AS_OF, *DAYS)
            for code in options
            if rng.random() < 0.85
        ],
    }


def random_book(seed):
    rng = random.Random(seed)
    contracts = _contracts()

    def price(row):
        ticks = row["level"] / row["tick_size"]
        return round(ticks * rng.randint(970, 1030) / 1000) * row["tick_size"]

    def moment(day, last_hour=22):
        return datetime.combine(day, time(rng.randint(10, last_hour), rng.randint(1, 59), rng.randint(0, 59)))

    trades = []
    for day in DAYS:
        for _ in range(60):
            account = rng.choice(TRADERS)
            row = rng.choice([each for each in contracts if account not in FUTURES_ONLY or "strike" not in each])
            if day > (row["expiry_date"] or day):
                continue
            trade = {"traded_at": moment(day, 13 if day == row["expiry_date"] else 22), "contract": row["contract"]}
            trade |= {"price": price(row), "quantity": rng.randint(1, 6)}
            side, other = rng.sample(["buyer", "seller"], 2)
            trades.append(trade | {side: account})
            if account == TRADERS[0]:
                doubled = trade | {side: DOUBLE, "quantity": 2 * trade["quantity"]}
                trades += [doubled, trade | {side: FLAT}, trade | {other: FLAT}]
    return _risk_inputs(rng, contracts) | {
        "contracts": [{key: value for key, value in row.items() if key != "level"} for row in contracts],
        "trades": [trade | {"trade_id": number} for number, trade in enumerate(trades, 1)],
        "published_prices": [
            {"trading_day": day, "instrument": row["contract"], "settlement_price": price(row)}
            | {"swap_rate": 0 if row["kind"] == "perpetual" else None}
            for day in (AS_OF, *DAYS)
            for row in contracts
            if day <= (row["expiry_date"] or day)
        ],
        "indicative_rates": [
            {
                "trading_day": day,
                "currency": "USD",
                "fixing": "19:00",
                "rate": Decimal(rng.randint(850000, 870000)) / 10000,
            }
            for day in (AS_OF, *DAYS)
        ],
        "opening_balances": [
            {"as_of": AS_OF, "account": account, "amount": rng.randint(50, 400) * 1000}
            for account in (*TRADERS, DOUBLE, FLAT)
        ],
        "opening_positions": [
            {"as_of": AS_OF, "account": TRADERS[1], "contract": code, "quantity": quantity}
            for code, quantity in (("Si-9.26", 3), ("Si-12.26", -2), ("Si-12.26call1", 4))
        ],
        "cash_movements": [
            {"movement_id": number, "moved_at": moment(rng.choice(DAYS)), "account": rng.choice(TRADERS)}
            | {"amount": rng.choice([-1, 2, 4, 8]) * rng.randint(10, 60) * 1000}
            for number in range(1, 16)
        ],
        "limit_requests": [{"moment": moment(day)} for day in DAYS[1:4]],
        "published_margins": [{"trading_day": DAYS[2], "code": TRADERS[4], "initial_margin": 123456}],
    }
