-- Who made and lost money, and on what, after fees.
select
    account,
    contract,
    sum(vm) as variation_margin,
    sum(premium) as premium,
    sum(exchange_fee + clearing_fee) as fees,
    sum(vm + premium - exchange_fee - clearing_fee) as result
from {{ ref('positions') }}
group by account, contract
order by result
