"""The derivatives market's random books, with a broker's clients, tariffs and moves added."""

from datetime import timedelta
from decimal import Decimal
from random import Random

from derivatives.random_books import ACCOUNTS, AS_OF, DAYS, random_book
from derivatives.reference.inputs import at

ODD_NAME = '=1+1 <script>alert("Әлия")</script> & Co'
OWNERS = dict(zip(ACCOUNTS, ["FUND", "FUND", "ODD", "SOLO", None, "THIN", "THIN"], strict=True))
TARIFFS = dict(zip(ACCOUNTS, ["tiers", "share", "tiers", None, "share", "tiers", "share"], strict=True))
# It passes to another client, and to another settlement code.
MOVED, MOVED_ON = "A101007", DAYS[4]


def client_book(seed):
    rng, book = Random(seed), random_book(seed, member=True)

    def amount(low, high, places=2):
        return Decimal(rng.randint(low * 10**places, high * 10**places)).scaleb(-places)

    book["clients"] = [
        {"client": "FUND", "name": "The fund", "tax_id": "0012345678", "risk_category": "elevated"},
        {"client": "ODD", "name": ODD_NAME},
        {"client": "SOLO", "name": "The first owner"},
        {"client": "HEIR", "name": "The second owner"},
        {"client": "THIN", "name": "The speculator"},
    ]
    book["accounts"] = [{"account": each, "client": OWNERS[each], "tariff": TARIFFS[each]} for each in ACCOUNTS]
    book["accounts"].append(
        {"account": MOVED, "valid_from": MOVED_ON, "client": "HEIR", "tariff": "tiers", "settlement_code": "K9"}
    )
    book["commission_tariffs"] = [
        {
            "tariff": tariff,
            "valid_from": day,
            "from_contracts": tier,
            "per_contract": amount(0, 2, 3),
            "fee_pct": amount(0, 120, 1) if tariff == "share" else None,
            "per_exercise": amount(0, 5, 3),
            "monthly_minimum": amount(2000, 3000) if tariff == "tiers" else 1,
        }
        for tariff, day, tiers in (
            ("tiers", AS_OF, (0, 60, 120)),
            ("tiers", DAYS[5], (0, 90)),
            ("share", DAYS[1], (0,)),
        )
        for tier in tiers
    ]
    for row in book["opening_balances"]:
        # About what their positions will block, so that they are short some of the time.
        row |= {"amount": amount(300_000, 1_500_000), "commission_due": amount(0, 900)}
    for row in book["opening_positions"]:
        row |= rng.choice([{}, {"price": amount(1, 999, 5)}, {"price": amount(1, 999), "earned": amount(-999, 999)}])
    _add_ties(book, rng)
    for day in DAYS:
        giver, taker, payer = rng.sample(ACCOUNTS, 3)
        moved, noon = amount(1, 9000), at(day, "12:00")
        book["cash_movements"] += [
            {"movement_id": f"{name}{day}", "moved_at": noon, "account": account, "amount": size, "kind": kind}
            | {"purpose": f"{ODD_NAME} {name}"}
            for name, account, size, kind in (
                ("out", giver, -moved, "internal"),
                ("in", taker, moved, "internal"),
                ("fee", payer, -amount(1, 300), "commission"),
            )
        ]
    moments = {row["moved_at"] - timedelta(seconds=1) for row in book["cash_movements"] if row["amount"] < 0}
    book["limit_requests"] = [{"moment": moment} for moment in sorted(moments | {at(DAYS[2], "23:55")})]
    return book


def _add_ties(book, rng):
    """Trades with oneself, and trades of one second whose ids sort differently as text. No position changes."""
    live = [row for row in book["trades"] if not row["status"]]
    for number, trade in enumerate(rng.sample(live, 40), 1):
        account = trade["buyer"] or trade["seller"]
        twin = {key: trade[key] for key in ("traded_at", "contract", "price")} | {"quantity": rng.randint(1, 30)}
        book["trades"] += [
            twin | {"trade_id": str(1000 + number), "buyer": account, "seller": account},
            twin | {"trade_id": str(900 + number), "seller": account},
            twin | {"trade_id": str(10_000 + number), "buyer": account},
        ]
