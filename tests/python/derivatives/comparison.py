"""Where the marts and the reference calculator disagree."""

from decimal import Decimal
from fractions import Fraction

KEYS = {
    "settlement_prices": ("trading_day", "contract"),
    "positions": ("trading_day", "account", "contract"),
    "mtm_registers": ("trading_day", "account"),
    "settlement_transfers": ("settle_day", "account", "kind"),
    "balances": ("trading_day", "session", "account"),
}


def differences(mart, rows, reference):
    """One line per differing figure. A row that is absent counts as zeros, and so does an empty swap rate."""
    expected = reference.marts[mart]
    actual = {tuple(row[column] for column in KEYS[mart]): row for row in rows}
    assert len(actual) == len(rows), f"{mart} repeats a key"
    columns = next(iter(expected.values()), {})
    # The mart also prices contracts that nobody holds.
    for key in sorted(expected if mart == "settlement_prices" else expected.keys() | actual.keys()):
        for column, sample in columns.items():
            is_number = isinstance(sample, int | Fraction)
            if not is_number and (key not in expected or (key not in actual and mart != "settlement_prices")):
                continue
            want, got = (side.get(key, {}).get(column, 0) for side in (expected, actual))
            got = got or 0 if column == "swap_rate" else got
            if isinstance(got, float) or got != want:
                shown = Decimal(want.numerator) / want.denominator if is_number else want
                yield f"{mart} {' '.join(map(str, key))}: {column} is {got}, expected {shown}"
