-- Only the withdrawing account is valued at a withdrawal's moment, so the cost does not grow with the market.
with withdrawals as (
    select distinct
        events.trading_day,
        events.booked_at as moment,
        events.account,
        days.is_cleared,
        moments.moment is not null as is_limit_moment
    from {{ ref('int_cash_events') }} as events
    inner join {{ ref('int_days') }} as days on events.trading_day = days.trading_day
    left join {{ ref('int_limit_moments') }} as moments on events.booked_at = moments.moment
    where
        events.event = 'cash_movement'
        and events.amount < 0
        and not (days.is_cleared and events.booked_at >= days.mtm_session_at)
),

held as (
    select
        withdrawals.trading_day,
        withdrawals.moment,
        withdrawals.account,
        withdrawals.is_cleared,
        withdrawals.is_limit_moment,
        legs.contract,
        cast(sum(legs.quantity) as bigint) as quantity,
        money(sum(times(legs.quantity, legs.entry_value))) as entry_value,
        money(sum(times(legs.quantity, legs.morning_entry_value))) as morning_entry_value
    from {{ ref('int_position_legs') }} as legs
    inner join withdrawals
        on
            legs.trading_day = withdrawals.trading_day
            and legs.account = withdrawals.account
            and legs.counts_from <= withdrawals.moment
    group by
        withdrawals.trading_day, withdrawals.moment, withdrawals.account, withdrawals.is_cleared,
        withdrawals.is_limit_moment, legs.contract
)

select
    held.*,
    contracts.kind = 'premium_option' as is_premium_option,
    contracts.fixed_at,
    case when contracts.expires then contracts.closes_at end as closes_at,
    not held.is_cleared and held.quantity <> 0 and coalesce(
        contracts.closes_at <= held.moment
        or (contracts.kind = 'premium_option' and contracts.fixed_at <= held.moment and contracts.mark_price is null),
        false
    ) as awaits_price
from held
inner join {{ ref('int_contract_days') }} as contracts
    on held.trading_day = contracts.trading_day and held.contract = contracts.contract
