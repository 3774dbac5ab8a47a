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
    case when movements.value_date <= days.trading_day then 'due' else 'open' end as status,
    early.ends_at as early_settlement_at,
    early.item as early_settlement_item
from movements
inner join {{ ref('int_fx_run_days') }} as days
    on
        (movements.traded_on is null or movements.traded_on <= days.trading_day)
        and (days.previous_day is null or movements.value_date > days.previous_day)
left join {{ ref('int_fx_early_settlements') }} as early
    on
        days.trading_day = early.trading_day
        and movements.value_date = early.trading_day
        and movements.settlement_code = early.settlement_code
        and movements.asset = early.asset
where movements.value_date is not null
group by days.trading_day, movements.settlement_code, movements.value_date, movements.asset, early.ends_at, early.item
