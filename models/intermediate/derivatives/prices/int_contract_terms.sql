-- What a contract's price is worth in roubles on a day. Its fixing is 19:00, unless it expires that day at 14:00.
--     W = round(tick value x the indicative rate of that fixing, 5)        k = round(W / tick size, 5)
with alive as (
    select
        days.trading_day,
        versions.*,
        days.trading_day >= versions.valid_from as is_listed,
        coalesce(days.trading_day = versions.closing_day, false) as is_expiry_day
    from {{ ref('int_days') }} as days
    -- A first version also describes the days before it, whose prices its first day may need.
    inner join {{ ref('int_contract_versions') }} as versions
        on
            coalesce(days.trading_day < versions.valid_to, true)
            and (days.trading_day >= versions.valid_from or versions.is_first_version)
    where coalesce(days.trading_day <= versions.closing_day, true)
),

-- Where the time of expiry is not established, a 14:00 price decides, unless a 19:00 price differs from it.
own_times as (
    select
        alive.*,
        case
            when not alive.is_expiry_day or alive.is_deliverable then '19:00'
            when alive.expiry_time <> 'unknown' then alive.expiry_time
            when published.day_price = coalesce(published.evening_price, published.day_price) then '14:00'
            else '19:00'
        end as own_fixing
    from alive
    left join {{ ref('int_published_prices') }} as published
        on
            alive.trading_day = published.trading_day
            and published.instrument = case when alive.is_option then alive.underlying else alive.contract end
),

-- A margined option goes with its future if both expire that day, and otherwise in the evening.
timed as (
    select
        own.*,
        case
            when own.kind <> 'margined_option' then own.own_fixing
            when own.is_expiry_day and future.is_expiry_day then future.own_fixing
            else '19:00'
        end as fixing,
        own.is_deliverable or (
            own.kind = 'margined_option' and coalesce(future.is_expiry_day and future.is_deliverable, false)
        ) as closes_in_mtm_session
    from own_times as own
    left join own_times as future on own.trading_day = future.trading_day and own.underlying = future.contract
),

converted as (
    select
        timed.*,
        days.previous_trading_day,
        days.day_role,
        days.as_of,
        days.is_cleared,
        days.takes_events,
        days.prices_due_at,
        days.mtm_session_at,
        days.mtm_session_time,
        case when timed.fixing = '14:00' then days.day_fixing_at else days.evening_fixing_at end as fixed_at,
        timed.tick_currency = 'RUB' or rates.rate is not null as has_own_rate,
        cast(
            case when timed.tick_currency = 'RUB' then 1 else coalesce(rates.rate, last_rates.rate) end
            as decimal(18, 8)
        ) as rate
    from timed
    inner join {{ ref('int_days') }} as days on timed.trading_day = days.trading_day
    left join {{ ref('stg_indicative_rates') }} as rates
        on
            timed.trading_day = rates.trading_day
            and timed.tick_currency = rates.currency
            and timed.fixing = rates.fixing
    -- The limits of an open day make do with the last rate until its own is fixed.
    left join {{ ref('stg_indicative_rates') }} as last_rates
        on
            days.day_role = 'open'
            and days.previous_trading_day = last_rates.trading_day
            and timed.tick_currency = last_rates.currency
            and last_rates.fixing = '19:00'
),

valued as (
    select
        *,
        round_price(cast(tick_in_currency as decimal(19, 8)) * rate) as tick_value
    from converted
)

select
    *,
    round_price(quotient(tick_value, tick_size)) as point_value,
    case
        when expiry_date < closing_date then moment(expiry_date, mtm_session_time)
        when is_expiry_day then fixed_at
    end as trading_stops_at,
    case
        when is_expiry_day and closes_in_mtm_session then mtm_session_at
        when is_expiry_day then fixed_at
    end as closes_at,
    -- On the open day a published price counts from its fixing. Nothing stands in for one until it is overdue.
    as_of is null or (has_own_rate and fixed_at <= as_of) as is_fixed,
    as_of is null or (has_own_rate and prices_due_at <= as_of) as may_derive
from valued
