-- The moments at which a quote is read: the slices of a price, and each minute of a perpetual's funding.
with contracts as (
    select
        terms.trading_day,
        terms.contract,
        terms.underlying,
        terms.kind,
        terms.is_option,
        terms.takes_events,
        days.slice_count,
        days.slice_step_seconds,
        days.funding_start_at,
        days.funding_step_seconds,
        case when terms.asset_class = 'equity' then days.equity_slices_start_at else days.slices_start_at end
            as slices_at,
        whole_quotient(seconds_between(days.funding_start_at, days.funding_end_at), days.funding_step_seconds)
            as funding_steps
    from {{ ref('int_contract_terms') }} as terms
    inner join {{ ref('int_days') }} as days on terms.trading_day = days.trading_day
),

slices as (
    select
        *,
        {{ series(1, 'slice_count') }} as step
    from contracts
    where not is_option
),

minutes as (
    select
        *,
        {{ series(1, 'funding_steps') }} as step
    from contracts
    where kind = 'perpetual' and takes_events
)

select
    trading_day,
    contract,
    'slice' as purpose,
    case when kind = 'perpetual' then underlying else contract end as instrument,
    add_seconds(slices_at, (step - 1) * slice_step_seconds) as probed_at
from slices
union all
select
    trading_day,
    contract,
    'funding_contract' as purpose,
    contract as instrument,
    add_seconds(funding_start_at, step * funding_step_seconds) as probed_at
from minutes
union all
select
    trading_day,
    contract,
    'funding_underlying' as purpose,
    underlying as instrument,
    add_seconds(funding_start_at, step * funding_step_seconds) as probed_at
from minutes
union all
select
    contracts.trading_day,
    contracts.contract,
    'limit' as purpose,
    contracts.contract as instrument,
    moments.moment as probed_at
from contracts
inner join {{ ref('int_limit_moments') }} as moments on contracts.trading_day = moments.trading_day
