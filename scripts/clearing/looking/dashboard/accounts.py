"""Every account, and what choosing one shows. The browser unpacks only the rows that it needs."""

from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from clearing.base.database.sql import identifier
from clearing.looking.dashboard import kase
from clearing.looking.dashboard.parts import Column, Words, columns_of, words
from clearing.looking.dashboard.scope import Scope

# Balances are most of a large page, so a large book shows fewer closes.
MOST_CLOSES, FEWEST_CLOSES, BALANCE_ROWS = 10, 3, 450_000
EXCEPTION_DAYS = 31

# Each query names the account first.
DERIVATIVES = """
    with limits as (from account_limits where moment = ?)
    select
        account as "Account", name as "Name", limits.settlement_code as "Code", money_amount as "Money",
        initial_margin as "Initial margin", money_free as "Free money", rmt_vm as "Revaluation",
        npr1 - coalesce(commission_due, 0) as "NPR1", npr2 - coalesce(commission_due, 0) as "NPR2",
        may_withdraw as "May withdraw", nullif(commission_due, 0) as "Commission due"
    from limits
    left join accounts using (account)
    order by "NPR1", account
"""
POSITIONS = """
    select
        account as "Account", contract as "Contract", pos_end as "Position", average_price as "Entry price",
        settlement_price as "Settlement price", open_result as "Open result", vm + premium as "That day's result"
    from marts.positions
    left join (from position_results where trading_day = $1) using (trading_day, account, contract)
    left join marts.settlement_prices using (trading_day, contract)
    where trading_day = $1 and (pos_beg <> 0 or pos_end <> 0 or vm + premium <> 0)
    order by account, contract
"""
BALANCES = """
    select
        account as "Account", trading_day as "Day", amount_end as "Cash",
        vm_mtm + premium_mtm + charges_mtm as "Registers", initial_margin as "Initial margin",
        money_free as "Free money"
    from balances
    where trading_day between $1 and $2 and session = 'mtm'
    order by account, trading_day desc
"""
EXCEPTIONS = f"""
    select account as "Account", trading_day as "Day", kind as "Kind", message as "What happened"
    from marts.exceptions
    where trading_day between $1 - {EXCEPTION_DAYS} and $1 and account is not null
    order by account, trading_day desc, kind, message
"""
FIRST_RECENT_DAY = """
    select min(trading_day) from (
        select trading_day from marts.cleared_days where market = ? and trading_day <= ?
        order by trading_day desc limit ?
    )
"""


@dataclass(frozen=True)
class Sheet:
    """Rows about accounts. A list is searched whole; other sheets are cut by the account's last character."""

    title: str | Words
    columns: list[Column]
    is_list: bool
    # Each is a JSON array of columns, which compress better than rows.
    pieces: dict[str, str]


def sheets(db: DuckDBPyConnection, scope: Scope) -> list[Sheet]:
    found = []
    ((accounts,),) = db.execute("select count(*) from dim_accounts").fetchall()
    closes = max(FEWEST_CLOSES, min(MOST_CLOSES, BALANCE_ROWS // max(accounts, 1)))

    def add(title: str | Words, select: str, *parameters: object, is_list: bool = False) -> None:
        found.append(_sheet(db, title, select, list(parameters), is_list))

    def recent(market: str) -> tuple[object, object]:
        ((first,),) = db.execute(FIRST_RECENT_DAY, [market, scope.last_days[market], closes]).fetchall()
        return first, scope.last_days[market]

    if scope.limits_at:
        title = words("Derivatives: limits at {0}", scope.limits_at)
        add(title, DERIVATIVES, scope.limits_at, is_list=True)
    if day := scope.last_days.get("derivatives"):
        add(words("Positions at the close of {0}", day), POSITIONS, day)
        add("Balances at the last closes", BALANCES, *recent("derivatives"))
    if day := scope.days.get("kase"):
        add(
            words("KASE: limits on {0}", day),
            kase.accounts(is_open=day != scope.last_days.get("kase")),
            day,
            is_list=True,
        )
        add("KASE positions", kase.POSITIONS, day)
    if "kase" in scope.last_days:
        add("KASE money at the last closes", kase.BALANCES, *recent("kase"))
    add("Exceptions of the last month", EXCEPTIONS, max(scope.days.values(), default=None))
    return [sheet for sheet in found if sheet.pieces]


def _sheet(db: DuckDBPyConnection, title: str | Words, select: str, parameters: list[object], is_list: bool) -> Sheet:
    columns = columns_of(db.execute(f"{select} limit 0", parameters))
    cells = ", ".join(f"{identifier(column.name)}::varchar" for column in columns)
    piece = "''" if is_list else 'right("Account", 1)'
    gathered = f"""
        with pieces as (
            select {piece} as piece, list([{cells}] order by place) as cells
            from (select *, row_number() over () as place from ({select}))
            group by piece
        )
        select piece, to_json([{", ".join(f"[each[{at + 1}] for each in cells]" for at in range(len(columns)))}])
        from pieces
        order by piece
    """
    return Sheet(title, columns, is_list, dict(db.execute(gathered, parameters).fetchall()))
