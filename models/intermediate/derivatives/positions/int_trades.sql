with tariffs as (
    select
        dates.traded_on,
        dates.code,
        contracts.*
    from {{ ref('int_trade_dates') }} as dates
    inner join {{ ref('int_contract_days') }} as contracts
        on dates.trading_day = contracts.trading_day and dates.contract = contracts.contract
    where contracts.takes_events
)

select
    tariffs.trading_day,
    tariffs.is_cleared,
    trades.trade_id,
    trades.traded_at,
    tariffs.contract,
    coalesce(trades.buyer, 'MARKET') as buyer,
    coalesce(trades.seller, 'MARKET') as seller,
    trades.price,
    trades.quantity,
    trades.taker,
    prices.entry_value,
    prices.morning_entry_value,
    {% for side in ['buyer', 'seller'] %}
        {% for collector, own_fee in [('exchange', 'trades.' ~ side ~ '_fee'), ('clearing', '0')] %}
            -- Null where a fee is due and has no source.
            case
                when coalesce(trades.{{ side }}, 'MARKET') = 'MARKET' then 0
                when trades.{{ side }}_fee is not null then {{ own_fee }}
                when
                    trades.taker = '{{ side }}'
                    then times(trades.quantity, tariffs.taker_{{ collector }}_fee)
                when trades.taker = 'negotiated'
                    then times(trades.quantity, tariffs.negotiated_{{ collector }}_fee)
                else 0
            end as {{ side }}_{{ collector }}_fee,
        {% endfor %}
    {% endfor %}
    times(trades.quantity, prices.vm) as buyer_vm,
    times(trades.quantity, prices.funding) as buyer_funding,
    times(trades.quantity, prices.premium) as buyer_premium
from {{ ref('stg_trades') }} as trades
inner join tariffs on cast(trades.traded_at as date) = tariffs.traded_on and trades.contract = tariffs.code
inner join {{ ref('int_price_values') }} as prices
    on tariffs.trading_day = prices.trading_day and tariffs.contract = prices.contract and trades.price = prices.price
where trades.status is null and not is_too_large(trades.quantity, trades.price)
