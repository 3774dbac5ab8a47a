-- What one long contract paid in funding, and on how many days the rate sat at its cap.
select
    contract,
    count(*) as trading_days,
    sum(funding_per_contract) as funding_paid,
    count(case when abs(swap_rate) = funding_cap then 1 end) as days_at_cap
from {{ ref('contract_days') }}
where kind = 'perpetual'
group by contract
order by contract
