{{ config(materialized='ephemeral') }}

-- A published 19:00 price is suspect if it is far from the instrument's previous one. An option's price doubles or
-- halves on an ordinary day, and prices from before the books opened move no money, so neither is judged.
with prices as (
    select
        prices.trading_day,
        coalesce(codes.contract, prices.instrument) as instrument,
        cast(max(prices.settlement_price) as decimal(19, 5)) as price
    from {{ ref('stg_published_prices') }} as prices
    left join {{ ref('int_contract_codes') }} as codes
        on prices.instrument = codes.code and prices.trading_day >= codes.known_from
    where prices.fixing = '19:00'
    group by prices.trading_day, coalesce(codes.contract, prices.instrument)
),

moves as (
    select
        *,
        lag(price) over (partition by instrument order by trading_day) as previous_price,
        lag(trading_day) over (partition by instrument order by trading_day) as previous_day
    from prices
)

select
    moves.trading_day as warned_on,
    'price_jump' as kind,
    moves.instrument,
    cast(moves.trading_day as string) as reference,
    abs(moves.price - moves.previous_price) * 100 > abs(moves.previous_price) * thresholds.price_jump_pct as is_suspect,
    concat(
        'The published price of ', moves.instrument, ' went from ', plain_number(moves.previous_price), ' on ',
        moves.previous_day, ' to ', plain_number(moves.price), ' on ', moves.trading_day, ', by more than ',
        plain_number(thresholds.price_jump_pct), '%.'
    ) as message
from moves
cross join {{ ref('int_start') }} as book_start
inner join {{ ref('int_warning_thresholds') }} as thresholds
    on
        moves.instrument = thresholds.instrument
        and in_force(thresholds.valid_from, thresholds.valid_to, moves.trading_day)
left join {{ ref('int_contract_versions') }} as contracts
    on moves.instrument = contracts.contract and in_force(contracts.valid_from, contracts.valid_to, moves.trading_day)
where
    moves.previous_price <> 0
    and not coalesce(contracts.is_option, false)
    and coalesce(moves.trading_day >= book_start.as_of, true)
