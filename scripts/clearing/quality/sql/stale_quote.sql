with fixings as (
    select
        valid_from,
        lead(valid_from, 1, date '9999-12-31') over (order by valid_from) as valid_to,
        try_cast("time" as time) as closes_at
    from session_times
    where event = 'evening_fixing'
),

by_given_code as (
    select
        cast(quotes.quoted_at as date) as quoted_on,
        quotes.instrument as given_code,
        fixings.closes_at,
        max(quotes.quoted_at) as quoted_at
    from quotes
    inner join fixings on quotes.quoted_at >= fixings.valid_from and quotes.quoted_at < fixings.valid_to
    where cast(quotes.quoted_at as time) <= fixings.closes_at
    group by all
),

last_quotes as (
    select
        quotes.quoted_on,
        coalesce(aliases.contract, quotes.given_code) as instrument,
        quotes.closes_at,
        max(quotes.quoted_at) as quoted_at
    from by_given_code as quotes
    left join aliases on quotes.given_code = aliases.alias and quotes.quoted_on >= aliases.known_from
    group by all
),

-- A weekend session has no close, and neither has a contract that expired at 14:00.
judged as (
    select quotes.*, threshold_of('stale_quote_minutes', quotes.instrument, contracts.alias, quotes.quoted_on) as minutes
    from last_quotes as quotes
    left join calendar on quotes.quoted_on = calendar.date
    left join contract_versions as contracts
        on quotes.instrument = contracts.contract
            and quotes.quoted_on >= contracts.valid_from and quotes.quoted_on < contracts.valid_to
    where coalesce(calendar.status = 'trading', isodow(quotes.quoted_on) < 6)
        and not coalesce(contracts.expiry_date = quotes.quoted_on and contracts.expiry_time = '14:00', false)
)

select
    quoted_on as warned_on,
    instrument,
    cast(quoted_at as varchar) as reference,
    date_diff('second', quoted_at, quoted_on + closes_at) > cast(minutes as decimal(38, 6)) * 60 as is_suspect,
    format(
        'The last quote of {} is of {}, more than {} minutes before the close at {}.',
        instrument, quoted_at, plain(minutes), closes_at
    ) as message
from judged
