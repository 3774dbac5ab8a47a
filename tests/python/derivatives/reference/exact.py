import math
from fractions import Fraction


def rounded(number, places=0):
    """Halves go away from zero."""
    whole = math.floor(abs(Fraction(number)) * 10**places + Fraction(1, 2))
    return Fraction(whole if number >= 0 else -whole, 10**places)


def to_tick(price, tick):
    return rounded(price / tick) * tick


def pro_rata(total, weights):
    """Whole shares rounded down, then one each by largest remainder, then by account."""
    whole = sum(weights.values())
    shares = {account: total * weight // whole for account, weight in weights.items()}
    queue = sorted(weights, key=lambda account: (-(total * weights[account] % whole), account))
    for account in queue[: total - sum(shares.values())]:
        shares[account] += 1
    return shares
