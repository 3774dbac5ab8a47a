select
    trades.trade_id as id_deal,
    trades.contract as isin,
    trades.price,
    trades.quantity as vol,
    nullif(trades.seller, 'MARKET') as kod_sell,
    nullif(trades.buyer, 'MARKET') as kod_buy,
    cast(trades.traded_at as date) as date,
    {{ format_moment('trades.traded_at', '%H:%M:%S') }} as time,
    cast(trades.traded_at as date) as date2,
    trades.trading_day as date_clr,
    {% for party, side in [('buyer', 'buy'), ('seller', 'sell')] %}
        case
            when trades.{{ party }} = 'MARKET' then null
            when trades.taker = 'negotiated' then {{ signs('negotiated') }}
            else 0
        end as signs_{{ side }},
    {% endfor %}
    contracts.kind like '%option' as is_option
from {{ ref('weekend_trades') }} as trades
inner join {{ ref('contracts') }} as contracts on trades.contract = contracts.contract
