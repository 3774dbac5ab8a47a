"""The KASE stock market: shortfalls, repos to repay, what falls due next, withdrawals and Single Limits."""

from datetime import date

from duckdb import DuckDBPyConnection

from clearing.dashboard.parts import Section, Tile, accounts, cell, chart, table
from clearing.warehouse.queries import rows

CHARTED_ACCOUNTS = 15

IS_OPEN = """
    select trading_day from marts.kase_positions where trading_day = ?
    except
    select trading_day from marts.cleared_days where market = 'kase'
"""
SHORTFALLS = """
    select
        account as "Account", asset as "Asset", session as "Session", short_at_start as "Short at start",
        cured as "Cured", short_at_cut_off as "Left at cut-off", outcome as "Outcome"
    from marts.kase_shortfalls
    where trading_day = ?
    order by outcome, account, asset, session
"""
TO_CURE = """
    select account as "Account", asset as "Asset", to_cure as "To find", cut_off_at as "Cut-off", cure as "How"
    from marts.kase_shortfalls
    where trading_day = ? and to_cure > 0
    order by account, asset
"""
REPOS = """
    select
        account as "Account", asset as "Asset", amount as "Carried", interest as "Interest, ₸",
        repayment as "To repay, ₸", closing_day as "Due", days_running as "Days running", is_default as "Default"
    from marts.kase_carry_overs
    where trading_day = ?
    order by days_running desc, value desc, repo_id
"""
REPOS_IN_ALL = """
    select sum(value) as value, count(*) filter (is_default) as defaults
    from marts.kase_carry_overs
    where trading_day = ?
"""
LADDER = """
    select
        settle_day as "Due", account as "Account", asset as "Asset", net as "Net", planned_position as "Planned then"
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
        account as "Account", name as "Name", kind as "Kind", coalesce(closing_balance, 0) as "Money, ₸",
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


def section(db: DuckDBPyConnection, day: date) -> Section:
    repos = table(db, "Carry-over repos", REPOS, day, when_empty="Nothing was carried over.")
    (carried,) = rows(db, REPOS_IN_ALL, day)
    note = f"worth {cell(carried.value)} ₸; {carried.defaults:,} in default"
    tiles = [
        Tile("KASE carry-overs", f"{repos.total_rows:,}", note, "bad" if carried.defaults else "warning")
        if repos.total_rows
        else Tile("KASE carry-overs", "0", "Nothing was carried over", "good")
    ]
    is_open = bool(rows(db, IS_OPEN, day))
    urgent = []
    if is_open and (to_cure := table(db, "To cure before the cut-off", TO_CURE, day)).total_rows:
        urgent.append(to_cure)
        tiles.insert(0, Tile("KASE shortfalls", f"{to_cure.total_rows:,}", "to cure before the cut-off", "bad"))
    by_account = ACCOUNTS.format(balances=BALANCES_SO_FAR if is_open else BALANCES_AT_THE_CLOSE)
    limits = f"""select '', "Account", "Single Limit, ₸", "Money, ₸" from ({by_account}) limit {CHARTED_ACCOUNTS}"""
    return Section(
        title="KASE stock market",
        tiles=tiles,
        tables=[
            *urgent,
            table(db, "Shortfalls", SHORTFALLS, day, when_empty="No account was short."),
            repos,
            table(db, "Due on later days, shortages first", LADDER, day, when_empty="Nothing is due."),
            table(db, "Withdrawal instructions", WITHDRAWALS, day),
        ],
        charts=[chart(db, f"KASE Single Limit, lowest {CHARTED_ACCOUNTS}", "bars", limits, day)],
        accounts=accounts(db, "KASE, lowest Single Limit first", by_account, day),
    )
