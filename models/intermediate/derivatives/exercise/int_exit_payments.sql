-- For each contract of an exit order that finds no match, its sender pays the holder who is forced out
-- a percentage of the previous settlement price x today's k.
select
    prices.trading_day,
    prices.contract,
    money(percent_of(exact_product(prices.previous_price, prices.point_value), days.forced_exit_pct)) as exit_payment
from {{ ref('int_prices') }} as prices
inner join {{ ref('int_days') }} as days on prices.trading_day = days.trading_day
where prices.kind = 'perpetual'
