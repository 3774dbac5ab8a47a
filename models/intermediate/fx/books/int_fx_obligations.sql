-- What a settlement code owes or is owed nets to one amount for each value date and asset.
-- The net is open until its value date, and is due on the first day cleared from then on.
with brought_forward as (
    select settlement_code, value_date, asset, amount_end as amount
    from {{ carried('fx_obligations') }}
    where status = 'open'
),

-- The rest of the market is not published; the last run proved that it holds the other side.
movements as (
    select cast(null as date) as traded_on, settlement_code, value_date, asset, amount
    from brought_forward
    union all
    select cast(null as date) as traded_on, 'MARKET' as settlement_code, value_date, asset, -amount as amount
    from brought_forward
    union all
    select trading_day as traded_on, settlement_code, value_date, asset, money(sum(amount)) as amount
    from {{ ref('int_fx_postings') }}
    group by trading_day, settlement_code, value_date, asset
)

select
    days.trading_day,
    movements.settlement_code,
    movements.value_date,
    movements.asset,
    money(sum(case when movements.traded_on = days.trading_day then 0 else movements.amount end)) as amount_beg,
    money(sum(case when movements.traded_on = days.trading_day then movements.amount else 0 end)) as traded,
    money(sum(movements.amount)) as amount_end,
    case when movements.value_date <= days.trading_day then 'due' else 'open' end as status
from movements
inner join {{ ref('int_fx_run_days') }} as days
    on
        (movements.traded_on is null or movements.traded_on <= days.trading_day)
        and (days.previous_day is null or movements.value_date > days.previous_day)
where movements.value_date is not null
group by days.trading_day, movements.settlement_code, movements.value_date, movements.asset
