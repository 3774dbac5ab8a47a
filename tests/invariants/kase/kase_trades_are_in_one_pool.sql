{{ attach_to('kase_trade_pools') }}

-- Due days are counted here from the inputs, apart from the models that pool the trades.
with confirmations as (
    select
        trade_id,
        max(posted_at) as confirmed_at
    from {{ ref('stg_kase_execution_reports') }}
    group by trade_id
    having count(*) = 2
),

ccp_trades as (
    select
        trades.trade_id,
        cast(substr(trades.settle_code, 2) as int) as days_later,
        case
            when trades.mode = 'direct' and trades.settle_code = 'T0' then confirmations.confirmed_at
            else trades.traded_at
        end as made_at
    from {{ ref('stg_kase_trades') }} as trades
    left join confirmations on trades.trade_id = confirmations.trade_id
    where trades.status is null and trades.settle_code not in ('Z0', 'B0')
),

due as (
    select
        days.trading_day,
        ccp_trades.trade_id,
        1 as places
    from ccp_trades
    inner join {{ ref('int_kase_calendar') }} as calendar on cast(ccp_trades.made_at as date) = calendar.calendar_date
    inner join {{ ref('int_kase_run_days') }} as days on calendar.day_number + ccp_trades.days_later = days.day_number
    where ccp_trades.made_at <= days.reached_at
),

placed as (
    select
        trading_day,
        reference as trade_id,
        count(distinct pool) as places
    from {{ ref('kase_trade_pools') }}
    where
        pool in ('first', 'second')
        and event in ('t0_trade', 'y_trade', 'self_settlement_repo', 'self_settlement_trade')
    group by trading_day, reference
    union all
    select
        trading_day,
        reference as trade_id,
        1 as places
    from {{ ref('exceptions') }}
    where market = 'kase' and kind = 'trade_outside_pools'
)

{{ gaps('due', 'placed', ['trading_day', 'trade_id'], ['places']) }}
