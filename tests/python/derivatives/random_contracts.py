"""The contracts of a random book. Their expiries are drawn; their kinds are always all there."""

from datetime import date, timedelta
from decimal import Decimal

AS_OF = date(2026, 4, 27)
THROUGH = date(2026, 5, 15)
FAR = date(2026, 6, 18)
WEEKEND_SESSIONS = [date(2026, 5, 1), date(2026, 5, 2), date(2026, 5, 3)]
DAYS = [
    day
    for day in (AS_OF + timedelta(days=offset) for offset in range(1, (THROUGH - AS_OF).days + 1))
    if day.weekday() < 5 and day not in WEEKEND_SESSIONS
]


def contract(code, kind, asset_class, lot, tick_size, tick_value, level, **terms):
    """A row of `contracts`, plus `level`: the price that it wanders around."""
    sizes = {"lot": lot, "tick_size": Decimal(tick_size), "tick_value": Decimal(tick_value), "level": Decimal(level)}
    return {"contract": code, "kind": kind, "asset_class": asset_class, "expiry_date": None, **sizes, **terms}


def random_contracts(rng):
    """Contracts by code, each future before its options."""

    def expiring(time, settlement="cash"):
        return {"expiry_date": rng.choice(DAYS[6:-1]), "expiry_time": time, "settlement": settlement}

    far = {"expiry_date": FAR, "expiry_time": "19:00", "settlement": "cash"}
    funded = {"k1_pct": "0.05", "k2_pct": "0.35"}
    rows = [
        contract("Si-6.26", "future", "currency", 1000, "1", "1", "82000", **far, max_spread=30, alias="SiM6"),
        contract("GL-6.26", "future", "commodity", 1, "0.1", "0.1", "11400", **far, max_spread=3),
        contract("RTS-5.26", "future", "index", 1, "10", "0.2", "112500", **expiring("19:00"), tick_currency="USD"),
        contract("BR-5.26", "future", "commodity", 10, "0.01", "0.1", "86", **expiring("14:00"), tick_currency="USD"),
        contract("SBRF-5.26", "future", "equity", 100, "1", "1", "31250", **expiring("19:00", "delivery")),
        contract("SPREAD-6.26", "future", "interest", 1, "0.005", "0.00731", "0", **far, tick_currency="CNY"),
        contract("GLDRUBF", "perpetual", "commodity", 1, "0.1", "0.1", "11200", underlying="GLDRUB_TOM", **funded),
        contract("USDRUBF", "perpetual", "currency", 1000, "0.01", "10", "81.9", underlying="USDRUB_TOM", **funded),
        contract("IMOEXF", "perpetual", "index", 10, "0.5", "5", "2800", underlying="IMOEX", **funded, max_spread=15),
        contract("SBERF", "perpetual", "equity", 100, "0.01", "1", "312", underlying="SBER", **funded),
        contract("BTC-5.26", "future", "index", 1, "1", "0.001", "77000", **expiring("unknown"), tick_currency="USD"),
        contract("SUGR-5.26", "future", "commodity", 1016, "0.01", "10.16", "35", **expiring("19:00")),
    ]
    contracts = {row["contract"]: row for row in rows}
    contracts["IMOEXF"] |= expiring("19:00")
    contracts["SUGR-5.26"]["delivery_date"] = DAYS[DAYS.index(contracts["SUGR-5.26"]["expiry_date"]) + 1]
    for code, style in [
        ("Si-6.26", "american"),
        ("RTS-5.26", "american"),
        ("BR-5.26", "european"),
        ("SBRF-5.26", "american"),
    ]:
        future = contracts[code]
        expiry = rng.choice(DAYS[8:]) if future["expiry_date"] == FAR else future["expiry_date"]
        for option_type in ("call", "put"):
            for step in (-1, 0, 1) if code == "Si-6.26" else (rng.choice([-1, 0, 1]),):
                strike = future["level"] + step * 50 * future["tick_size"]
                option = future | {"contract": f"{code}-{option_type}-{strike}", "kind": "margined_option", "lot": 1}
                option |= {"underlying": code, "option_type": option_type, "strike": strike, "exercise_style": style}
                option |= {"expiry_date": expiry, "settlement": "delivery", "alias": None, "max_spread": None}
                contracts[option["contract"]] = option | {"level": 90 * future["tick_size"]}
    for time, currency in (("14:00", "RUB"), ("19:00", "USD")):
        terms = expiring(time) | {"underlying": f"FIX{time[:2]}", "strike": Decimal("12.5"), "tick_currency": currency}
        for option_type in ("call", "put"):
            code = f"CNY{time[:2]}-{option_type}"
            contracts[code] = contract(code, "premium_option", "currency", 100, "0.001", "0.1", "0.4", **terms)
            contracts[code] |= {"option_type": option_type, "exercise_style": "european"}
    return contracts
