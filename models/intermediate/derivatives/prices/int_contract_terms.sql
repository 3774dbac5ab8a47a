with versions as (
    select
        contracts.*,
        coalesce(codes.contract, contracts.underlying) as underlying_instrument,
        calendar.trading_day as expiry_day,
        contracts.valid_from = min(contracts.valid_from) over (partition by contracts.contract) as is_first_version,
        contracts.kind = 'future' and coalesce(contracts.settlement, 'cash') = 'delivery' as is_deliverable
    from {{ effective(ref('stg_contracts'), ['contract']) }} as contracts
    left join {{ ref('int_contract_codes') }} as codes on contracts.underlying = codes.code
    left join {{ ref('int_calendar') }} as calendar on contracts.expiry_date = calendar.calendar_date
),

-- A first version also describes the days before it, whose prices its first day may need.
alive as (
    select
        days.trading_day,
        versions.*,
        days.trading_day >= versions.valid_from as is_listed,
        coalesce(days.trading_day = versions.expiry_day, false) as is_expiry_day
    from {{ ref('int_days') }} as days
    inner join versions
        on
            (versions.valid_to is null or days.trading_day < versions.valid_to)
            and (days.trading_day >= versions.valid_from or versions.is_first_version)
    where days.trading_day <= coalesce(versions.expiry_day, versions.expiry_date, days.trading_day)
),

-- A margined option goes with its future if both expire that day, and otherwise in the evening.
timed as (
    select
        alive.*,
        case
            when not alive.is_expiry_day or alive.is_deliverable then '19:00'
            when alive.kind <> 'margined_option' then alive.expiry_time
            when future.is_expiry_day and not future.is_deliverable then future.expiry_time
            else '19:00'
        end as fixing,
        alive.is_deliverable or (
            alive.kind = 'margined_option' and coalesce(future.is_expiry_day and future.is_deliverable, false)
        ) as closes_in_mtm_session
    from alive
    left join
        alive as future
        on alive.trading_day = future.trading_day and alive.underlying_instrument = future.contract
),

converted as (
    select
        timed.*,
        case when timed.fixing = '14:00' then days.day_fixing_at else days.evening_fixing_at end as fixed_at,
        days.mtm_session_at,
        case
            when timed.tick_currency = 'RUB' then 1
            else coalesce(rates.rate, last_rates.rate)
        end as rate
    from timed
    inner join {{ ref('int_days') }} as days on timed.trading_day = days.trading_day
    left join {{ ref('stg_indicative_rates') }} as rates
        on
            timed.trading_day = rates.trading_day
            and timed.tick_currency = rates.currency
            and timed.fixing = rates.fixing
    -- A day that is still open makes do with the last rate until its own is fixed.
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
        round_price(round(cast(tick_value as decimal(19, 8)) * cast(rate as decimal(18, 8)), 5)) as tick_roubles
    from converted
)

select
    trading_day,
    contract,
    kind,
    asset_class,
    underlying_instrument as underlying,
    lot,
    tick_size,
    tick_currency,
    option_type,
    strike,
    coalesce(exercise_style, case when kind = 'margined_option' then 'american' else 'european' end) as exercise_style,
    max_spread,
    k1_pct,
    k2_pct,
    kind in ('margined_option', 'premium_option') as is_option,
    is_listed,
    is_deliverable,
    expiry_date,
    is_expiry_day,
    fixing,
    fixed_at,
    case when is_expiry_day then case when closes_in_mtm_session then mtm_session_at else fixed_at end end as closes_at,
    cast(rate as decimal(18, 8)) as rate,
    tick_roubles as tick_value,
    round_price(quotient(tick_roubles, tick_size)) as point_value
from valued
