{{ config(materialized='ephemeral') }}

-- A position's average price is that of its open lots, weighted by their contracts. Each contract keeps all the margin
-- and premium that it has earned: the open result is that of the open lots, and the realised result that of the lots
-- closed that day.
with lots as (
    select trading_day, account, contract, quantity, price, base, opened_quantity, brought_in
    from {{ ref('int_daily_lots') }}
    union all
    -- An idle lot is open on every day.
    select null as trading_day, account, contract, quantity, price, base, opened_quantity, brought_in
    from {{ ref('int_carried_lots') }}
    where is_idle
),

held as (
    select
        trading_day,
        account,
        contract,
        cast(sum(quantity) as bigint) as quantity,
        -- The narrow cast keeps DuckDB in 64 bits.
        sum(cast(quantity as decimal(13, 0)) * price) as cost,
        count(*) - count(price) as unpriced,
        money(sum(times(abs(quantity), base))) as base,
        money(sum(share_of(brought_in, abs(quantity), opened_quantity))) as brought_in
    from lots
    group by trading_day, account, contract
),

parts as (
    select
        days.trading_day, held.account, held.contract, held.quantity, held.cost, held.unpriced, held.brought_in,
        held.base + times(held.quantity, days.carried_so_far) as earned, 0 as realised_result
    from held
    inner join {{ ref('int_lot_days') }} as days
        on held.contract = days.contract and coalesce(held.trading_day = days.trading_day, true)
    union all
    select
        closed_on as trading_day, account, contract, 0 as quantity, null as cost, 0 as unpriced, 0 as brought_in,
        0 as earned, result as realised_result
    from {{ ref('int_lot_matches') }}
    where closed_on is not null
)

select
    trading_day,
    account,
    contract,
    cast(sum(quantity) as bigint) as quantity,
    case when sum(unpriced) = 0 then round_price(quotient(sum(cost), sum(quantity))) end as average_price,
    money(sum(earned) + sum(brought_in)) as open_result,
    money(sum(brought_in)) as brought_in,
    money(sum(realised_result)) as realised_result
from parts
group by trading_day, account, contract
