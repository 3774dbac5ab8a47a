-- An as-of join that both engines can run: quotes and probes in one line, each probe behind its quote.
with timeline as (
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
    from {{ ref('int_quote_probes') }}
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
    probes.trading_day,
    probes.contract,
    probes.purpose,
    probes.instrument,
    probes.happened_at as probed_at,
    quotes.quoted_at,
    quotes.bid,
    quotes.ask,
    quotes.last
from numbered as probes
inner join numbered as quotes
    on
        probes.instrument = quotes.instrument
        and probes.happened_on = quotes.happened_on
        and probes.quote_number = quotes.quote_number
where probes.purpose is not null and quotes.purpose is null
