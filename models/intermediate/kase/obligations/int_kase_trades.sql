with confirmations as (
    select
        trade_id,
        max(posted_at) as confirmed_at
    from {{ ref('stg_kase_execution_reports') }}
    group by trade_id
    having count(distinct side) = 2
),

trades as (
    select
        *,
        settle_code in ('Z0', 'B0') as is_gross,
        settle_code in ('Z0', 'B0') or (settle_code = 'T0' and mode = 'direct') as needs_reports,
        case when settle_code like 'Y%' then cast(substr(settle_code, 2) as int) else 0 end as days_to_settle
    from {{ ref('stg_kase_trades') }}
    where status is null and not is_too_large(quantity, price)
),

made as (
    select
        trades.*,
        case when trades.needs_reports then confirmations.confirmed_at else trades.traded_at end as made_at
    from trades
    left join confirmations on trades.trade_id = confirmations.trade_id
),

pooled as (
    select
        made.*,
        due.trading_day as due_day,
        due.first_end,
        due.second_end,
        case
            when made.is_gross then 'gross'
            when made.mode = 'self_settlement'
                then case
                    when made.made_at >= due.first_start and made.made_at < due.first_cut_off then 'first'
                    when made.made_at >= due.second_start and made.made_at < due.second_cut_off then 'second'
                    else 'none'
                end
            when made.settle_code = 'T0' and made.made_at < due.first_t0_end then 'first'
            when made.settle_code <> 'T0' and made.made_at < due.first_start then 'first'
            when made.made_at < due.second_start then 'second'
            else 'none'
        end as pool
    from made
    left join {{ ref('int_kase_calendar') }} as calendar on cast(made.made_at as date) = calendar.calendar_date
    left join {{ ref('int_kase_timetable') }} as due on calendar.day_number + made.days_to_settle = due.day_number
)

select
    pooled.trade_id,
    pooled.traded_at,
    pooled.settle_code,
    case
        when pooled.is_gross then 'gross_trade'
        when pooled.mode = 'self_settlement' and pooled.closing_day is not null then 'self_settlement_repo'
        when pooled.mode = 'self_settlement' then 'self_settlement_trade'
        when pooled.settle_code = 'T0' then 't0_trade'
        else 'y_trade'
    end as event,
    pooled.is_gross,
    pooled.needs_reports,
    pooled.buyer,
    pooled.seller,
    pooled.security,
    pooled.quantity,
    coalesce(pooled.amount, money(exact_product(pooled.quantity, pooled.price))) as amount,
    pooled.made_at,
    pooled.due_day,
    pooled.pool,
    case
        when pooled.settle_code not like 'Y%' then pooled.made_at
        when pooled.pool = 'first' then pooled.first_end
        when pooled.pool = 'second' then pooled.second_end
    end as booked_at,
    closing.trading_day as closing_day,
    closing.first_end as closing_booked_at,
    pooled.closing_amount,
    pooled.source_file,
    pooled.source_line
from pooled
left join {{ ref('int_kase_calendar') }} as calendar on pooled.closing_day = calendar.calendar_date
left join {{ ref('int_kase_timetable') }} as closing on calendar.trading_day = closing.trading_day
