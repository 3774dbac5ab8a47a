"""The shipped timetable written out a second way, as plain conditions, with random trades to compare it on."""

import random
from collections import defaultdict
from datetime import date, timedelta
from decimal import ROUND_HALF_UP, Decimal

from fx.probes import DAY, LATER, MEMBERS, NEXT_MORNING, SAME_DAY, at

QUARTER_HOUR = timedelta(minutes=15)
MORNING_ASSETS, METALS = {"CNY", "UAH", "BYR", "KZT"}, {"GLD", "SLV"}
ADDITIONAL = {"additional_first": ("17:30", "23:50"), "additional_second": ("20:00", "20:30")}


def early_settlements(member, asset):
    """The end of trading, the moment of the extract and its item, for each instruction that covers the asset."""
    if asset in MORNING_ASSETS:
        return []
    request, notice, found = at(member.request), at(member.notice), []
    if member.standing_order == "11:00" or (request and request <= at("11:00")):
        found.append((at("11:00"), at("11:15"), "4.2"))
    if member.standing_order == "15:15" and asset != "EUR":
        found.append((at("15:15"), at("15:30"), "4.3"))
    if notice and at("11:00") < request <= at("14:00"):
        found.append((notice, notice + QUARTER_HOUR, "4.4"))
    if request and at("14:00") < request <= at("15:15"):
        found.append((at("15:15"), at("15:30"), "4.5"))
    if notice and at("15:15") < request <= at("16:30") and asset != "EUR":
        found.append((notice, notice + QUARTER_HOUR, "4.7"))
    return sorted(found)


def is_allowed(member, instrument, mode, moment):
    asset = instrument[:3]
    if mode in ADDITIONAL:
        opens, closes = ADDITIONAL[mode]
        return at(opens) <= moment < at(closes)
    if "TOD" not in instrument:
        return at("10:00") <= moment < at(member.finish or "23:50")
    if mode == "one_code":
        return at("10:00") <= moment < at("23:50")
    in_book = mode == "order_book" and instrument.endswith("_TOD")
    if asset in MORNING_ASSETS:
        closes = "11:00"
    elif asset == "EUR":
        closes = "15:00" if in_book else "15:15"
    elif asset in METALS and in_book:
        return False
    else:
        closes = "17:15" if in_book else "17:30"
    return at("10:00") <= moment < min([at(closes), *(end for end, _, _ in early_settlements(member, asset))])


def extract(member, instrument, mode, moment):
    """The item of the trade's extract, and when it is issued."""
    asset, candidates = instrument[:3], []
    if "TOD" in instrument and mode != "one_code":
        candidates = [(item, issued) for _, issued, item in early_settlements(member, asset)]
        if asset in MORNING_ASSETS:
            candidates.append(("4.1", at("11:15")))
        else:
            candidates.append(("4.6", at("15:30")) if asset == "EUR" else ("4.8", at("17:45")))
    if member.finish and moment < at(member.finish):
        candidates.append(("4.9", at(member.finish) + QUARTER_HOUR))
    candidates.append(("4.10", at("19:15")) if moment < at("19:00") else ("4.11", at(NEXT_MORNING)))
    return next((item, issued) for item, issued in candidates if moment < issued)


def cents(amount):
    return amount.quantize(Decimal("0.01"), ROUND_HALF_UP)


def flows(trade):
    """What the buyer receives, as value date, asset and amount. The week of `DAY` has no holidays."""
    today = date.fromisoformat(DAY)
    dates = {"TOD": today, "TOM": today + timedelta(1), "SPT": today + timedelta(2), "LTV": trade["value_date"]}
    pair, tenor = trade["instrument"].split("_")
    base, quote, price, quantity = pair[:3], pair[3:] or "RUB", trade["price"], trade["quantity"]
    if tenor == "TODTOM":
        near, far = cents(quantity * trade["base_rate"]), cents(quantity * (trade["base_rate"] + price))
        tomorrow = dates["TOM"]
        return [(today, base, -quantity), (today, quote, near), (tomorrow, base, quantity), (tomorrow, quote, -far)]
    shares = {"USD": Decimal("0.55"), "EUR": Decimal("0.45")} if base == "BKT" else {base: 1}
    cost = cents(quantity * price / (100 if base == "KZT" else 1))
    return [(dates[tenor], quote, -cost), *((dates[tenor], a, cents(quantity * share)) for a, share in shares.items())]


def net_obligations(trades):
    net = defaultdict(Decimal)
    for trade in trades:
        for value_date, asset, amount in flows(trade):
            for code, direction in ((trade["buyer"], 1), (trade["seller"], -1)):
                if code:
                    net[code, value_date, asset] += direction * amount
    return dict(net)


def random_trades(count, seed=1):
    """Trades between the probes' members, half of them on or a second before a five-minute mark."""
    chance = random.Random(seed)
    trades = []
    for number in range(count):
        instrument = chance.choice(f"{SAME_DAY} {SAME_DAY} {LATER}".split())
        buyer, seller = chance.choice([*MEMBERS]), chance.choice([*MEMBERS, None, None])
        mode = chance.choice(["order_book"] * 4 + ["negotiated"] * 4 + [*ADDITIONAL])
        seconds = 300 * chance.randrange(169) - chance.choice([0, 1, chance.randrange(300), chance.randrange(300)])
        is_swap = instrument.endswith("TODTOM")
        trades.append(
            {
                "trade_id": f"random-{number}",
                "traded_at": at("09:55") + timedelta(seconds=seconds),
                "instrument": instrument,
                "mode": mode,
                "buyer": buyer,
                "seller": buyer if chance.random() < 0.15 else seller,
                "price": Decimal(chance.randrange(-(10**5), 10**5) if is_swap else chance.randrange(1, 10**8)) / 10**6,
                "quantity": Decimal(chance.randrange(1, 10**9)) / 100,
                "base_rate": Decimal(chance.randrange(10**4, 10**6)) / 10**4 if is_swap else None,
                "value_date": date(2021, 3, chance.randint(1, 5)) if instrument.endswith("LTV") else None,
            }
        )
    return trades


RANDOM_TRADES = random_trades(3000)
