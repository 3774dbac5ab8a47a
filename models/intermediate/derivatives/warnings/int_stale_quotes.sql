{{ config(materialized='ephemeral') }}

-- An instrument's last quote up to the evening fixing is suspect if it is old by then. A weekend session has no such
-- close, and neither has a contract that expired at 14:00. Under a published price, the quote moves no figure.
with closes as (
    select
        dates.dated as quoted_on,
        moment(dates.dated, timetable.evening_fixing) as closes_at
    from {{ ref('int_data_dates') }} as dates
    inner join {{ ref('int_timetable') }} as timetable
        on in_force(timetable.valid_from, timetable.valid_to, dates.dated)
    where dates.input_name = 'quotes' and dates.dated = dates.trading_day
),

last_quotes as (
    select
        closes.quoted_on,
        closes.closes_at,
        coalesce(codes.contract, quotes.instrument) as instrument,
        max(quotes.quoted_at) as quoted_at
    from {{ ref('stg_quotes') }} as quotes
    inner join closes on cast(quotes.quoted_at as date) = closes.quoted_on and quotes.quoted_at <= closes.closes_at
    left join {{ ref('int_contract_codes') }} as codes
        on quotes.instrument = codes.code and closes.quoted_on >= codes.known_from
    group by closes.quoted_on, closes.closes_at, coalesce(codes.contract, quotes.instrument)
),

published as (
    select distinct
        prices.trading_day,
        coalesce(codes.contract, prices.instrument) as instrument
    from {{ ref('stg_published_prices') }} as prices
    left join {{ ref('int_contract_codes') }} as codes
        on prices.instrument = codes.code and prices.trading_day >= codes.known_from
    where prices.fixing = '19:00'
),

-- A perpetual is priced from the quotes of its underlying.
underlyings as (
    select
        closes.quoted_on,
        contracts.underlying as instrument,
        count(published.instrument) = count(*) as is_published
    from closes
    inner join {{ ref('int_contract_versions') }} as contracts
        on contracts.kind = 'perpetual' and in_force(contracts.valid_from, contracts.valid_to, closes.quoted_on)
    left join published on closes.quoted_on = published.trading_day and contracts.contract = published.instrument
    group by closes.quoted_on, contracts.underlying
)

select
    quotes.quoted_on as warned_on,
    'stale_quote' as kind,
    quotes.instrument,
    cast(quotes.quoted_at as string) as reference,
    quotes.quoted_at < add_seconds(quotes.closes_at, -cast(floor(thresholds.stale_quote_minutes * 60) as bigint))
        as is_suspect,
    concat(
        'The last quote of ', quotes.instrument, ' is of ', quotes.quoted_at, ', more than ',
        plain_number(thresholds.stale_quote_minutes), ' minutes before the close at ',
        {{ format_moment('quotes.closes_at', '%H:%M:%S') }}, '.'
    ) as message
from last_quotes as quotes
inner join {{ ref('int_warning_thresholds') }} as thresholds
    on
        quotes.instrument = thresholds.instrument
        and in_force(thresholds.valid_from, thresholds.valid_to, quotes.quoted_on)
left join {{ ref('int_contract_versions') }} as contracts
    on quotes.instrument = contracts.contract and in_force(contracts.valid_from, contracts.valid_to, quotes.quoted_on)
left join published on quotes.quoted_on = published.trading_day and quotes.instrument = published.instrument
left join underlyings on quotes.quoted_on = underlyings.quoted_on and quotes.instrument = underlyings.instrument
where
    not coalesce(contracts.expiry_date = quotes.quoted_on and contracts.expiry_time = '14:00', false)
    and not coalesce(underlyings.is_published, published.instrument is not null)
