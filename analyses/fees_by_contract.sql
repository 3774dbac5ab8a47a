-- What the accounts paid in trading and exercise fees on each contract, dearest first.
select
    contract,
    sum(exchange_fee) as exchange_fees,
    sum(clearing_fee) as clearing_fees,
    sum(exchange_fee + clearing_fee) as fees
from {{ ref('positions') }}
group by contract
order by fees desc, contract asc
