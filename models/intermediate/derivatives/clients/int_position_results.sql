{{ config(materialized='ephemeral') }}

-- A position's average price is that of its open lots, weighted by their contracts. Its open result is theirs, and its
-- realised result is that of the lots closed that day.
with parts as (
    select
        trading_day, account, contract, sum(quantity) as quantity,
        -- The narrow cast keeps DuckDB in 64 bits.
        case when count(price) = count(*) then sum(cast(quantity as decimal(13, 0)) * price) end as cost,
        money(sum(result)) as open_result, 0 as realised_result
    from {{ ref('int_daily_lots') }}
    group by trading_day, account, contract
    union all
    select
        closed_on as trading_day, account, contract, 0 as quantity, null as cost,
        0 as open_result, result as realised_result
    from {{ ref('int_lot_matches') }}
    where closed_on is not null
)

select
    trading_day,
    account,
    contract,
    round_price(quotient(sum(cost), sum(quantity))) as average_price,
    money(sum(open_result)) as open_result,
    money(sum(realised_result)) as realised_result
from parts
group by trading_day, account, contract
