-- The open day shows a row once all of it is known: after the last quote slice, and for a perpetual with its swap rate.
with contracts as (
    select
        contracts.*,
        days.evening_fixing_at <= days.as_of as is_past_fixing
    from {{ ref('int_contract_days') }} as contracts
    inner join {{ ref('int_days') }} as days on contracts.trading_day = days.trading_day
)

select
    trading_day,
    contract,
    settlement_price,
    price_source,
    tick_value,
    round_price(case when kind = 'perpetual' then swap_rate else 0 end) as swap_rate,
    derived_price
from contracts
where
    is_listed and settlement_price is not null and tick_value is not null
    and (is_cleared or is_past_fixing and (kind <> 'perpetual' or swap_rate is not null))
