select
    market,
    trading_day,
    entry,
    asset,
    min(account) as first_account,
    0 as expected,
    sum(amount) as actual,
    sum(amount) as gap
from {{ ref('journal') }}
group by market, trading_day, entry, asset
having sum(amount) <> 0 or count(amount) <> count(*) or count(account) <> count(*)
