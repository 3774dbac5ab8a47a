-- Each whole day from the morning balance to the close.
with turnover as (
    select
        trading_day,
        account,
        asset,
        sum(case when event = 'morning_balance' then amount end) as morning_balance,
        sum(case when event <> 'morning_balance' and pool is null then amount end) as movements,
        sum(case when pool = 'gross' then amount end) as gross_trades,
        sum(case when pool <> 'gross' then amount end) as ccp_settlements
    from {{ ref('kase_position_changes') }}
    where figure = 'current'
    group by trading_day, account, asset
)

select
    closes.trading_day,
    closes.account,
    closes.account_kind,
    closes.asset,
    money(coalesce(turnover.morning_balance, 0)) as morning_balance,
    money(coalesce(turnover.movements, 0)) as movements,
    money(coalesce(turnover.gross_trades, 0)) as gross_trades,
    money(coalesce(turnover.ccp_settlements, 0)) as ccp_settlements,
    closes.current_position as closing_balance,
    closes.unsegregated,
    closes.price,
    closes.risk_rate_pct,
    limits.withdrawable
from {{ ref('kase_positions') }} as closes
inner join {{ ref('int_kase_days') }} as days
    on closes.trading_day = days.trading_day and closes.valid_to = days.closes_at
inner join {{ ref('kase_withdrawal_limits') }} as limits
    on closes.trading_day = limits.trading_day and closes.account = limits.account and closes.asset = limits.asset
left join turnover
    on
        closes.trading_day = turnover.trading_day and closes.account = turnover.account
        and closes.asset = turnover.asset
