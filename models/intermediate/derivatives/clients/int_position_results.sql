{{ config(materialized='ephemeral') }}

-- A position's average price is that of its open lots, weighted by their contracts. Its open result is theirs, and its
-- realised result is that of the lots closed that day.
with parts as (
    select
        trading_day, account, contract, quantity, cast(exact_product(quantity, price) as decimal(26, 5)) as cost,
        result as open_result, 0 as realised_result
    from {{ ref('int_daily_lots') }}
    union all
    select
        closed_on as trading_day, account, contract, 0 as quantity, 0 as cost,
        0 as open_result, result as realised_result
    from {{ ref('int_lot_matches') }}
    where closed_on is not null
)

select
    trading_day,
    account,
    contract,
    case when count(cost) = count(*) then round_price(quotient(sum(cost), sum(quantity))) end as average_price,
    money(sum(open_result)) as open_result,
    money(sum(realised_result)) as realised_result
from parts
group by trading_day, account, contract
