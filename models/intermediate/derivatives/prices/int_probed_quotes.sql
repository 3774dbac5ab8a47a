-- The latest quote of the date at each moment that a rule reads: the slices of a price, and the minutes of funding.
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
),

probes as (
    select
        trading_day, contract, 'slice' as purpose,
        case when kind = 'perpetual' then underlying else contract end as instrument,
        add_seconds(slices_at, (step - 1) * slice_step_seconds) as probed_at
    from slices
    union all
    select
        trading_day, contract, 'funding_contract' as purpose, contract as instrument,
        add_seconds(funding_start_at, step * funding_step_seconds) as probed_at
    from minutes
    union all
    select
        trading_day, contract, 'funding_underlying' as purpose, underlying as instrument,
        add_seconds(funding_start_at, step * funding_step_seconds) as probed_at
    from minutes
),

-- An as-of join that both engines can run: quotes and probes in one line, each probe behind its quote.
timeline as (
    select
        coalesce(codes.contract, quotes.instrument) as instrument,
        quotes.quoted_at as happened_at,
        quotes.instrument as quoted_as,
        null as trading_day,
        null as contract,
        null as purpose,
        quotes.quoted_at,
        quotes.bid,
        quotes.ask,
        quotes.last
    from {{ ref('stg_quotes') }} as quotes
    left join {{ ref('int_contract_codes') }} as codes on quotes.instrument = codes.code
    union all
    select
        instrument,
        probed_at as happened_at,
        null as quoted_as,
        trading_day,
        contract,
        purpose,
        null as quoted_at,
        null as bid,
        null as ask,
        null as last
    from probes
    where instrument is not null
),

numbered as (
    select
        *,
        cast(happened_at as date) as happened_on,
        count(quoted_at) over (
            partition by instrument, cast(happened_at as date)
            order by happened_at asc, quoted_as asc nulls last
            rows between unbounded preceding and current row
        ) as quote_number
    from timeline
)

select
    asked.trading_day,
    asked.contract,
    asked.purpose,
    asked.instrument,
    asked.happened_at as probed_at,
    quotes.quoted_at,
    quotes.bid,
    quotes.ask,
    quotes.last
from numbered as asked
inner join numbered as quotes
    on
        asked.instrument = quotes.instrument
        and asked.happened_on = quotes.happened_on
        and asked.quote_number = quotes.quote_number
where asked.purpose is not null and quotes.purpose is null
