select
    trading_day,
    contract,
    account,
    side,
    lots,
    bonds,
    settlement_price,
    base_margin
from {{ carried('ofz_futures_obligations') }}
union all
select
    futures.trading_day,
    futures.contract,
    futures.account,
    case when futures.contracts < 0 then 'sell' else 'buy' end as side,
    abs(futures.contracts) as lots,
    abs(futures.contracts) * deliveries.bonds_per_lot as bonds,
    round_price(deliveries.settlement_price) as settlement_price,
    deliveries.base_margin
from {{ ref('futures_deliveries') }} as futures
inner join {{ ref('int_ofz_deliveries') }} as deliveries on futures.contract = deliveries.contract
