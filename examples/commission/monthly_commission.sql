-- The broker's commission: each contract that a client buys or sells costs the rate in force on its trading day.
-- A client's own rate comes before the rate for `ALL`. The month's total is rounded once.
with sides as (
    select trading_day, buyer as account, quantity from {{ ref('cleared_trades') }}
    union all
    select trading_day, seller as account, quantity from {{ ref('cleared_trades') }}
),

days as (
    select
        trading_day,
        account,
        sum(quantity) as contracts
    from sides
    where account <> 'MARKET'
    group by trading_day, account
),

rated as (
    select
        days.trading_day,
        days.account,
        days.contracts,
        rates.roubles_per_contract,
        row_number() over (
            partition by days.trading_day, days.account
            order by rates.account = 'ALL', rates.valid_from desc
        ) as preference
    from days
    left join {{ ref('commission_rates') }} as rates
        on rates.account in (days.account, 'ALL') and days.trading_day >= rates.valid_from
)

select
    cast(date_trunc('month', trading_day) as date) as trading_month,
    account,
    sum(contracts) as contracts,
    sum(case when roubles_per_contract is null then contracts else 0 end) as contracts_without_rate,
    money(sum(contracts * coalesce(roubles_per_contract, 0))) as commission
from rated
where preference = 1
group by trading_month, account
