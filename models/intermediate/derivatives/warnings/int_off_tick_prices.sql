{{ config(materialized='ephemeral') }}

-- A trade is suspect if its price is no multiple of the tick of its trading day. There is one row per contract and
-- date, since a wrong tick size must not give a million warnings.
with ticks as (
    select
        dates.traded_on,
        dates.code,
        dates.contract,
        contracts.tick_size
    from {{ ref('int_trade_dates') }} as dates
    inner join {{ ref('int_contract_versions') }} as contracts
        on dates.contract = contracts.contract and in_force(contracts.valid_from, contracts.valid_to, dates.trading_day)
    where contracts.tick_size > 0
),

judged as (
    select
        ticks.*,
        trades.price,
        case when trades.price % nullif(ticks.tick_size, 0) <> 0 then trades.trade_id end as off_tick_id
    from {{ ref('stg_trades') }} as trades
    inner join ticks on cast(trades.traded_at as date) = ticks.traded_on and trades.contract = ticks.code
    where trades.status is null
)

select
    traded_on as warned_on,
    'off_tick_price' as kind,
    contract as instrument,
    min(off_tick_id) as reference,
    count(off_tick_id) > 0 as is_suspect,
    concat(
        'Trade ', min(off_tick_id), ' in ', contract, ' is priced at ', plain_number(min_by(price, off_tick_id)),
        ', not a multiple of the tick ', plain_number(tick_size), '. Off tick on ', traded_on, ': ',
        count(off_tick_id), ' of ', count(*), ' trades.'
    ) as message
from judged
group by traded_on, contract, tick_size
