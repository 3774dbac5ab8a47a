"""A derivatives firm or settlement code, from its free money down to its accounts."""

from datetime import date
from types import SimpleNamespace

from duckdb import DuckDBPyConnection

from clearing.looking.explain.lines import Line
from clearing.looking.explain.margin import gap_notes
from clearing.warehouse.queries import rows

# The first that has the code is taken: a margin call is made on a settlement code.
LEVELS = {
    "settlement_code": "settlement_code = $2",
    "clearing_firm": "$2 in (clearing_firm, clearing_firm || '00', clearing_firm || '00000')",
    "brokerage_firm": "$2 in (brokerage_firm, brokerage_firm || '000')",
}
CLOSE = "trading_day = $1 and session = 'mtm'"


def explain(db: DuckDBPyConnection, day: date, code: str) -> list[Line]:
    for level, has_code in LEVELS.items():
        for total in rows(db, f"from marts.{level}_balances where {CLOSE} and {has_code}", day, code):
            name = getattr(total, level)
            accounts = rows(db, f"from marts.balances where {CLOSE} and {level} = $2 order by account", day, name)
            title = f"{level.replace('_', ' ').capitalize()} {name} after the mark-to-market session of {day}"
            free_money = _free_money(total, accounts, gap_notes(db, day, level, name))
            return [Line(f"{title}, in roubles; explain an account for more"), free_money]
    return []


def _free_money(total: SimpleNamespace, accounts: list[SimpleNamespace], margin_notes: list[Line]) -> Line:
    def summed(figure: str, sign: int = 1) -> Line:
        parts = [Line(each.account, sign * amount) for each in accounts if (amount := getattr(each, figure))]
        return Line(figure, sign * getattr(total, figure), parts)

    margin = summed("initial_margin", -1)
    if total.initial_margin != sum(each.initial_margin for each in accounts):
        margin = Line("initial_margin, as published by the clearing house", margin.amount, margin_notes)
    funds = list(map(summed, ("amount_end", "vm_mtm", "premium_mtm", "charges_mtm", "collateral")))
    parts = [Line("money_amount", total.money_amount, funds), summed("net_option_value"), margin]
    return Line("money_free", total.money_free, parts)
