-- What one long contract earns in a day, by the price at which it was bought or carried.
-- A future or a margined option rounds each value; a perpetual rounds once, after funding.
-- A premium option earns no margin: its buyer pays its value instead.
with earned as (
    select
        entries.trading_day,
        entries.contract,
        entries.entry_price,
        days.kind,
        days.contract_value,
        contract_value(entries.entry_price, days.point_value) as entry_value,
        contract_value(entries.entry_price, days.morning_point_value) as morning_entry_value,
        money(case days.kind
            when 'premium_option' then 0
            when 'perpetual'
                then exact_product(days.mark_price - entries.entry_price, days.point_value) - days.funding_per_contract
            else
                contract_value(days.mark_price, days.point_value)
                - contract_value(entries.entry_price, days.point_value)
        end) as vm
    from {{ ref('int_entry_prices') }} as entries
    inner join {{ ref('int_contract_days') }} as days
        on entries.trading_day = days.trading_day and entries.contract = days.contract
    where days.takes_events
)

select
    trading_day,
    contract,
    entry_price,
    entry_value,
    morning_entry_value,
    vm,
    -- The part of a perpetual's margin that the change in its value does not explain.
    money(case when kind = 'perpetual' then vm - (contract_value - entry_value) else 0 end) as funding,
    money(case when kind = 'premium_option' then -entry_value else 0 end) as premium
from earned
