-- A delivery begins when its prices are published on T, or when its lots are brought into the books.
with brought_in as (
    select contract, min(opened_on) as opened_on
    from {{ ref('int_ofz_opening_lots') }}
    group by contract
),

-- A contract that expired before the books open has no expiry here to take its price from.
published as (
    select codes.contract, prices.trading_day, max(prices.settlement_price) as settlement_price
    from {{ ref('stg_published_prices') }} as prices
    inner join {{ ref('int_contract_codes') }} as codes on prices.instrument = codes.code
    inner join brought_in on codes.contract = brought_in.contract
    where prices.fixing = '19:00'
    group by codes.contract, prices.trading_day
),

given_rates as (
    select codes.contract, rates.valid_from, max(rates.initial_margin) as initial_margin
    from {{ ref('stg_contract_rates') }} as rates
    inner join {{ ref('int_contract_codes') }} as codes on rates.contract = codes.code
    group by codes.contract, rates.valid_from
)

select
    baskets.*,
    book.book,
    baskets.final_price is null as is_brought_in,
    case when baskets.final_price is null then brought_in.opened_on else baskets.expiry_day end as opened_on,
    round_price(coalesce(baskets.final_price, published.settlement_price)) as settlement_price,
    rates.initial_margin is not null as has_base_margin,
    money(coalesce(rates.initial_margin, 0)) as base_margin,
    run.known_before
from {{ ref('int_ofz_baskets') }} as baskets
cross join {{ ref('int_book') }} as book
cross join {{ ref('int_ofz_window') }} as run
left join brought_in on baskets.contract = brought_in.contract
left join published on baskets.contract = published.contract and baskets.expiry_day = published.trading_day
left join {{ effective('given_rates', ['contract']) }} as rates
    on baskets.contract = rates.contract and in_force(rates.valid_from, rates.valid_to, baskets.expiry_day)
where
    (baskets.final_price is not null and baskets.prices_at < run.known_before)
    or (baskets.final_price is null and brought_in.opened_on in (baskets.expiry_day, baskets.first_delivery_day))
