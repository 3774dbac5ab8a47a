{{ config(materialized='ephemeral') }}

-- The most that may be withdrawn, at the end of each day or, on an open day, now. Money: up to Planned less the block.
-- Securities: up to the lesser of that and Incoming. Either way the Single Limit must not be negative afterwards.
with latest as (
    select
        positions.*,
        limits.single_limit,
        -- What stays behind must still add this much to the limit: as a long position, or at worst as a short one.
        positions.limit_value - limits.single_limit as value_to_keep
    from {{ ref('int_kase_positions') }} as positions
    inner join {{ ref('int_kase_run_days') }} as days
        on positions.trading_day = days.trading_day and positions.valid_to = days.closes_at
    inner join {{ ref('int_kase_single_limits') }} as limits
        on positions.account = limits.account and positions.valid_to = limits.valid_to
    -- What a security takes from the limit is unknown until it has a price.
    where positions.price is not null or positions.available = 0
)

select
    trading_day,
    account,
    asset,
    available,
    single_limit,
    money(case
        when single_limit < 0 or available = 0 then 0
        when kase_limit_value(all_dates_position - available, price, risk_rate_pct) >= value_to_keep then available
        when asset = 'KZT' then single_limit
        -- One unit more must stay than would be worth a tiyn too little.
        when value_to_keep > 0
            then all_dates_position - (kase_units_within(value_to_keep - 0.01, price, 100 - risk_rate_pct) + 1)
        else all_dates_position + kase_units_within(-value_to_keep, price, 100 + risk_rate_pct)
    end) as withdrawable
from latest
