"""An account's initial margin at the close: its groups, then the contracts under the gross rule."""

from datetime import date
from decimal import Decimal
from types import SimpleNamespace

from duckdb import DuckDBPyConnection

from clearing.looking.explain.lines import Line, number
from clearing.warehouse.queries import has_table, rows

HELD = """
    select positions.pos_end, days.kind, days.settlement_price, days.point_value, days.volatility_pct, margins.*
    from marts.positions
    inner join marts.contract_days as days using (trading_day, contract)
    inner join marts.contract_margins as margins using (trading_day, contract)
    where trading_day = ? and account = ? and pos_end <> 0
    order by contract
"""
GROUPS = "from marts.margin_groups where trading_day = ? and account = ? order by margin_group"
GAP = "from marts.margin_gaps where trading_day = ? and level = ? and code = ?"


def margin_lines(db: DuckDBPyConnection, day: date, account: str) -> list[Line]:
    """They add up to minus our estimate, without undelivered bond lots."""
    if not has_table(db, "marts", "contract_margins"):
        return [Line("refresh the warehouse to see its parts")]
    held = rows(db, HELD, day, account)
    groups = [
        _group(group, [each for each in held if each.margin_group == group.margin_group])
        for group in rows(db, GROUPS, day, account)
    ]
    return groups + [_position(each) for each in held if each.margin_group is None]


def gap_notes(db: DuckDBPyConnection, day: date, level: str, code: str) -> list[Line]:
    """Our estimate, to stand under a published figure. Empty where none is published."""
    return [
        Line(f"our estimate is {gap.estimated_margin:,.2f}, a gap of {gap.gap:+,.2f}")
        for gap in (rows(db, GAP, day, level, code) if has_table(db, "marts", "margin_gaps") else [])
    ]


def _group(group: SimpleNamespace, held: list[SimpleNamespace]) -> Line:
    parts = list(map(_position, held))
    if group.saving:
        parts.append(Line("saved, as the positions offset one another", group.saving))
    if group.short_option_floor > group.worst_loss:
        rule = f"the floor for short options, as the worst scenario loses only {group.worst_loss:,.2f}"
    elif group.has_options:
        rule = f"the loss in the worst scenario, u = {group.worst_scenario}"
    else:
        rule = f"the larger side, its {'longs' if group.worst_scenario < 0 else 'shorts'}"
    return Line(f"group {group.margin_group}: {rule}", -group.margin, parts)


def _position(held: SimpleNamespace) -> Line:
    if held.kind == "premium_option" and held.pos_end > 0:
        return Line(f"{held.contract}: a long premium option needs none", Decimal(0))
    side, rate = ("long", held.long_margin) if held.pos_end > 0 else ("short", held.short_margin)
    notes = [Line(note) for note in _origin(held, side)]
    return Line(f"{held.contract}: {abs(held.pos_end)} {side} x {number(rate)}", -abs(held.pos_end) * rate, notes)


def _origin(held: SimpleNamespace, side: str) -> list[str]:
    if held.margin_source == "missing":
        return ["there is no rate in contract_rates and no margin_rate_pct, so zero is assumed"]
    if held.margin_source == "scenarios":
        return [f"one contract alone, in 11 scenarios of price around a volatility of {number(held.volatility_pct)}%"]
    if held.margin_source == "given":
        return [] if held.gap is None else [f"given; the formula gives {held.estimated_margin} for a short"]
    formula = "(F + move) x e^x - F" if side == "short" else "F - (F - move) x e^-x"
    return [
        f"({formula} + addon) x k x (1 + {number(held.currency_addon_pct)}%), rounded up",
        f"F {number(held.settlement_price)}, k {number(held.point_value)}; move {number(held.margin_rate_pct)}% and "
        f"addon {number(held.margin_addon_pct)}% of spot {number(held.spot)}; "
        f"x from {number(held.interest_risk_pct)}% a year for {held.days_to_delivery} days",
    ]
