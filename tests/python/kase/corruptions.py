from support.corruptions import Corruption

FRIDAY_MONEY = "trading_day = '2026-06-12' and account = 'OWN-PLUS' and asset = 'KZT'"

CORRUPTIONS = [
    Corruption(
        "kase_assets_are_conserved",
        "a security from nowhere",
        "update marts.kase_balances set closing_balance = closing_balance + 1 where asset = 'ALTN'",
    ),
    Corruption("kase_assets_are_conserved", "client money lost", "update marts.kase_balances set unsegregated = 0"),
    Corruption(
        "kase_balances_follow_the_journal",
        "a leg on the wrong account",
        "update marts.journal set account = 'FUND-PLUS' where market = 'kase' and reference = 'M2' and amount > 0",
    ),
    Corruption(
        "kase_balances_follow_the_journal",
        "a position a tiyn above its legs",
        f"update marts.kase_positions set current_position = current_position + 0.01 where {FRIDAY_MONEY}",
    ),
    Corruption(
        "kase_sessions_net_to_zero",
        "a tiyn kept",
        f"update marts.kase_net_obligations set settled = settled - 0.01 where {FRIDAY_MONEY}",
    ),
    Corruption("kase_sessions_net_to_zero", "interest waived", "update marts.kase_carry_overs set interest = 0"),
    Corruption(
        "kase_trades_are_in_one_pool", "a lost trade", "delete from marts.kase_trade_pools where reference = 'K4'"
    ),
    Corruption(
        "kase_trades_are_in_one_pool",
        "a trade in both pools",
        "update marts.kase_trade_pools set pool = 'second' where reference = 'K5' and account = 'OWN-PLUS'",
    ),
    Corruption(
        "kase_trades_are_in_one_pool",
        "no pool and no exception",
        "update marts.kase_trade_pools set pool = 'none' where reference = 'K7'",
    ),
    Corruption(
        "kase_settled_balances_are_not_negative",
        "settled without the repo",
        f"update marts.kase_positions set current_position = current_position - 350000 where {FRIDAY_MONEY}",
    ),
    Corruption(
        "kase_close_is_the_next_morning",
        "a tiyn gained over the weekend",
        f"update marts.kase_balances set closing_balance = closing_balance - 0.01 where {FRIDAY_MONEY}",
    ),
    Corruption("kase_close_is_the_next_morning", "a lost day", f"delete from marts.kase_balances where {FRIDAY_MONEY}"),
    Corruption(
        "kase_repos_are_closed_or_open",
        "a carry-over never repaid",
        "delete from marts.journal where event = 'carry_over_closing'",
    ),
    Corruption(
        "kase_repos_are_closed_or_open",
        "an open repo forgotten",
        "delete from marts.kase_position_changes where event = 'repo_closing' and reference = 'K8'",
    ),
    Corruption(
        "kase_shortfalls_are_carried", "a repo left out", f"delete from marts.kase_carry_overs where {FRIDAY_MONEY}"
    ),
]
