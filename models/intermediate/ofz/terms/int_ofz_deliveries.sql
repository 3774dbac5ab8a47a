with brought_in as (
    select
        contract,
        min(opened_on) as opened_on
    from {{ ref('int_ofz_opening_lots') }}
    group by contract
),

-- A contract that expired before the books open has no expiry here to take its price from.
published as (
    select
        codes.contract,
        prices.trading_day,
        max(prices.settlement_price) as settlement_price
    from {{ ref('stg_published_prices') }} as prices
    inner join {{ ref('int_contract_codes') }} as codes on prices.instrument = codes.code
    inner join brought_in on codes.contract = brought_in.contract
    where prices.fixing = '19:00'
    group by codes.contract, prices.trading_day
),

rates as (
    select
        codes.contract,
        rates.valid_from,
        lead(rates.valid_from, 1, date '9999-12-31') over (
            partition by codes.contract order by rates.valid_from
        ) as valid_to,
        max(rates.initial_margin) as initial_margin
    from {{ ref('stg_contract_rates') }} as rates
    inner join {{ ref('int_contract_codes') }} as codes on rates.contract = codes.code
    group by codes.contract, rates.valid_from
),

begun as (
    select
        baskets.*,
        book.book,
        baskets.final_price is null as is_brought_in,
        case when baskets.final_price is null then brought_in.opened_on else baskets.expiry_day end as opened_on,
        coalesce(baskets.final_price, published.settlement_price) as settlement_price,
        rates.initial_margin is not null as has_base_margin,
        money(coalesce(rates.initial_margin, 0)) as base_margin
    from {{ ref('int_ofz_baskets') }} as baskets
    cross join {{ ref('int_book') }} as book
    left join brought_in on baskets.contract = brought_in.contract
    left join published on baskets.contract = published.contract and baskets.expiry_day = published.trading_day
    left join rates on baskets.contract = rates.contract and in_force(rates.valid_from, rates.valid_to, baskets.expiry_day)
)

select
    *,  -- noqa: AM04
    money(percent_of(base_margin, penalty_pct)) as penalty_per_lot,
    money(percent_of(base_margin, fine_pct)) as fine_per_lot
from begun
where opened_on in (expiry_day, first_delivery_day)
