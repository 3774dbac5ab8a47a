"""The KASE stock market: shortfalls, repos to repay, what falls due next, withdrawals and Single Limits."""

from datetime import date

from duckdb import DuckDBPyConnection

from clearing.looking.dashboard.parts import Section, Tile, table, words
from clearing.warehouse.queries import rows

SHORTFALLS = """
    select
        account as "Account", asset as "Asset", session as "Session", short_at_start as "Short at start",
        cured as "Cured", short_at_cut_off as "Left at cut-off", outcome as "Outcome"
    from marts.kase_shortfalls
    where trading_day = ?
    order by outcome, account, asset, session
"""
REPOS = """
    select
        account as "Account", asset as "Asset", amount as "Carried", interest as "Interest, ₸",
        repayment as "To repay, ₸", closing_day as "Due on", days_running as "Days running", is_default as "In default"
    from marts.kase_carry_overs
    where trading_day = ?
    order by days_running desc, value desc, repo_id
"""
REPOS_IN_ALL = """
    select sum(value) as value, count(*) - count(value) as unpriced, count(*) filter (is_default) as defaults
    from marts.kase_carry_overs
    where trading_day = ?
"""
LADDER = """
    select
        settle_day as "Due on", account as "Account", asset as "Asset", net as "Net", planned_position as "Planned then"
    from marts.kase_ladder
    where trading_day = ? and valid_to = trading_day + 1 and net <> 0
    order by planned_position >= 0, settle_day, account, asset
"""
WITHDRAWALS = """
    select
        instruction_id as "Instruction", sent_at as "Sent", account as "Account", asset as "Asset",
        requested as "Requested", verdict as "Verdict", explanation as "Why"
    from marts.kase_withdrawals
    where trading_day = ?
    order by verdict desc, sent_at, instruction_id
"""
ACCOUNTS = """
    with money as (select account, closing_balance, withdrawable {balances} and asset = 'KZT')
    select
        account as "Account", name as "Name", kind as "Type", coalesce(closing_balance, 0) as "Money, ₸",
        securities_value as "Securities after risk, ₸", single_limit as "Single Limit, ₸",
        coalesce(withdrawable, 0) as "May withdraw, ₸"
    from marts.kase_single_limits as limits
    inner join inputs.kase_accounts using (account)
    left join money using (account)
    where limits.trading_day = $1 and valid_to = $1 + 1
    order by single_limit, account
"""
BALANCES_AT_THE_CLOSE = "from marts.kase_balances where trading_day = $1"
BALANCES_SO_FAR = """
    from (select *, current_position as closing_balance from marts.kase_positions)
    left join marts.kase_withdrawal_limits using (trading_day, account, asset)
    where trading_day = $1 and valid_to = $1 + 1
"""
POSITIONS = """
    select
        account as "Account", asset as "Asset", current_position as "Position", planned_position as "Planned",
        price as "Price"
    from marts.kase_positions
    where trading_day = $1 and valid_to = $1 + 1 and (current_position <> 0 or planned_position <> 0)
    order by account, asset
"""
BALANCES = """
    select account as "Account", trading_day as "Day", closing_balance as "Money, ₸", withdrawable as "May withdraw, ₸"
    from marts.kase_balances
    where trading_day between $1 and $2 and asset = 'KZT'
    order by account, trading_day desc
"""


def accounts(is_open: bool) -> str:
    return ACCOUNTS.format(balances=BALANCES_SO_FAR if is_open else BALANCES_AT_THE_CLOSE)


def section(db: DuckDBPyConnection, day: date) -> Section:
    repos = table(db, "Carry-over repos", REPOS, day)
    (carried,) = rows(db, REPOS_IN_ALL, day)
    note = (
        words("With no price yet: {0}. In default: {1}.", carried.unpriced, carried.defaults)
        if carried.unpriced
        else words("Worth {0} ₸. In default: {1}.", carried.value, carried.defaults)
    )
    tile = (
        Tile("Carry-overs", str(repos.total_rows), note, "bad" if carried.defaults else "warning")
        if repos.rows
        else Tile("Carry-overs", "0", "Nothing was carried over.", "good")
    )
    tables = [
        table(db, "Shortfalls", SHORTFALLS, day),
        repos,
        table(db, "Due on later days, shortages first", LADDER, day),
        table(db, "Withdrawal instructions", WITHDRAWALS, day),
    ]
    return Section("KASE", [tile], tables)
