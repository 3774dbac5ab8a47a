-- What each client made or lost in each month, after every fee and charge.
select
    results.market,
    results.account,
    accounts.name,
    dates.month,
    results.asset,
    sum(results.amount) as result
from {{ ref('daily_results') }} as results
inner join {{ ref('dim_accounts') }} as accounts on results.account_key = accounts.account_key
inner join {{ ref('dim_dates') }} as dates on results.trading_day = dates.date
group by results.market, results.account, accounts.name, dates.month, results.asset
order by results.market, results.account, dates.month, results.asset
