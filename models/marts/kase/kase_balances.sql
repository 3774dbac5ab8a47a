with turnover as (
    select
        trading_day,
        account,
        asset,
        money(coalesce(sum(case when figure = 'current' and event = 'morning_balance' then amount end), 0)) as morning_balance,
        money(coalesce(sum(case when figure = 'current' and event <> 'morning_balance' and pool is null then amount end), 0))
            as movements,
        money(coalesce(sum(case when figure = 'current' and pool = 'gross' then amount end), 0)) as gross_trades,
        money(coalesce(sum(case when figure = 'current' and pool <> 'gross' then amount end), 0)) as ccp_settlements
    from {{ ref('kase_position_changes') }}
    group by trading_day, account, asset
),

closes as (
    select
        positions.*,
        coalesce(prices.price, 0) as price,
        coalesce(prices.risk_rate_pct, 0) as risk_rate_pct,
        limits.single_limit,
        positions.limit_value - limits.single_limit as value_to_keep
    from {{ ref('kase_positions') }} as positions
    inner join {{ ref('int_kase_days') }} as days
        on positions.trading_day = days.trading_day and positions.valid_to = days.closes_at
    inner join {{ ref('kase_single_limits') }} as limits
        on positions.account = limits.account and positions.valid_to = limits.valid_to
    left join {{ ref('int_kase_prices') }} as prices
        on positions.trading_day = prices.trading_day and positions.asset = prices.asset
),

-- What stays behind must still add `value_to_keep` to the limit: as a long position, or at worst as a short one.
limited as (
    select
        *,
        case
            when single_limit < 0 then 0
            when asset = 'KZT' then single_limit
            when value_to_keep > 0
                then all_dates_position - 1 - {{ whole_units('value_to_keep - 0.01', '100 - risk_rate_pct') }}
            else all_dates_position + {{ whole_units('-value_to_keep', '100 + risk_rate_pct') }}
        end as within_limit
    from closes
)

select
    limited.trading_day,
    limited.account,
    limited.account_kind,
    limited.asset,
    turnover.morning_balance,
    turnover.movements,
    turnover.gross_trades,
    turnover.ccp_settlements,
    limited.current_position as closing_balance,
    limited.unsegregated,
    round_price(limited.price) as price,
    cast(limited.risk_rate_pct as decimal(12, 6)) as risk_rate_pct,
    money(least(limited.available, limited.within_limit)) as withdrawable
from limited
inner join turnover
    on
        limited.trading_day = turnover.trading_day
        and limited.account = turnover.account
        and limited.asset = turnover.asset
