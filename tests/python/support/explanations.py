"""Checking `clearing explain` against a warehouse's balances."""

from clearing.looking.explain import derivatives
from clearing.looking.explain.lines import walk


def unexplained(published, every=1):
    """Lines whose parts do not add up, or whose total is not the mart's, for every nth closing balance."""
    balances = published.tuples(
        "select trading_day, account, money_free from marts.balances where session = 'mtm' order by all"
    )
    assert balances
    faults = []
    with published.connect() as db:
        for day, account, money_free in balances[::every]:
            lines = derivatives.explain(db, day, account)
            faults += [(day, account, line.text, line.gap) for _, line in walk(lines) if line.gap]
            faults += [(day, account, "money_free")] * (lines[1].amount != money_free)
    return faults
