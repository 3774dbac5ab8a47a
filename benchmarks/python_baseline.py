"""Baseline: one day's positions and variation margin in plain Python, and nothing else.

Arguments: the book's folder, the day, a CSV of settlement prices and swap rates, and the CSV to write.
"""

import csv
import sys
from collections import defaultdict
from collections.abc import Iterator
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path

KOPECK = Decimal("0.01")
FIVE_PLACES = Decimal("0.00001")


def rows(path: Path) -> Iterator[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as lines:
        yield from csv.DictReader(lines)


def rounded(number: Decimal, step: Decimal = KOPECK) -> Decimal:
    return number.quantize(step, ROUND_HALF_UP)


def clear(book: Path, day: str, closes_file: Path, out: Path) -> None:
    fixings = rows(book / f"indicative_rates_{day}.csv")
    rates = {"RUB": Decimal(1)} | {row["currency"]: Decimal(row["rate"]) for row in fixings if row["fixing"] == "19:00"}
    closes = {row["contract"]: row for row in rows(closes_file)}
    terms = {}
    for contract in rows(book / "contracts.csv"):
        if close := closes.get(contract["contract"]):
            tick_value = rounded(Decimal(contract["tick_value"]) * rates[contract["tick_currency"]], FIVE_PLACES)
            point = rounded(tick_value / Decimal(contract["tick_size"]), FIVE_PLACES)
            price = Decimal(close["settlement_price"])
            funding = rounded(Decimal(close["swap_rate"] or 0) * Decimal(contract["lot"]))
            terms[contract["contract"]] = (
                contract["kind"] == "perpetual",
                point,
                price,
                rounded(price * point),
                funding,
            )

    positions: dict[tuple[str, str], int] = defaultdict(int)
    margins: dict[tuple[str, str], Decimal] = defaultdict(Decimal)
    for trade in rows(book / f"trades_{day}.csv"):
        is_perpetual, point, price, value, funding = terms[trade["contract"]]
        traded_at = Decimal(trade["price"])
        margin = rounded((price - traded_at) * point - funding) if is_perpetual else value - rounded(traded_at * point)
        quantity = int(trade["quantity"])
        for account, signed in ((trade["buyer"], quantity), (trade["seller"], -quantity)):
            key = account, trade["contract"]
            positions[key] += signed
            margins[key] += signed * margin

    with out.open("w", encoding="utf-8", newline="") as lines:
        writer = csv.writer(lines, lineterminator="\n")
        writer.writerow(["account", "contract", "pos_end", "vm"])
        writer.writerows((*key, position, margins[key]) for key, position in positions.items())


if __name__ == "__main__":
    clear(Path(sys.argv[1]), sys.argv[2], Path(sys.argv[3]), Path(sys.argv[4]))
