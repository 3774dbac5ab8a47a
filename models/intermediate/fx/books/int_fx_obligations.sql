with brought_forward as (
    select
        settlement_code,
        value_date,
        asset,
        amount_end as amount
    from {{ carried('fx_obligations') }}
    where status = 'open'
),

-- The rest of the market is not published; the last run proved that it holds the other side.
movements as (
    select
        date '1900-01-01' as moved_on,
        settlement_code,
        value_date,
        asset,
        amount
    from brought_forward
    union all
    select
        date '1900-01-01' as moved_on,
        'MARKET' as settlement_code,
        value_date,
        asset,
        -amount as amount
    from brought_forward
    union all
    select
        trading_day as moved_on,
        settlement_code,
        value_date,
        asset,
        money(coalesce(sum(amount), 0)) as amount
    from {{ ref('int_fx_postings') }}
    group by trading_day, settlement_code, value_date, asset
)

select
    days.trading_day,
    movements.settlement_code,
    movements.value_date,
    movements.asset,
    money(coalesce(sum(case when movements.moved_on < days.trading_day then movements.amount end), 0)) as amount_beg,
    money(coalesce(sum(case when movements.moved_on = days.trading_day then movements.amount end), 0)) as traded,
    money(coalesce(sum(movements.amount), 0)) as amount_end,
    case when movements.value_date <= days.trading_day then 'due' else 'open' end as status
from movements
inner join {{ ref('int_fx_days') }} as days
    on
        movements.moved_on <= days.trading_day
        and movements.value_date > coalesce(days.previous_day, date '1900-01-01')
group by days.trading_day, movements.settlement_code, movements.value_date, movements.asset
