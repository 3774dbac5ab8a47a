with listed as (
    select trading_day, instrument, concat(instrument, ' ', coalesce(aliases, '')) as words
    from {{ ref('int_fx_instruments') }}
),

spellings as (
    select
        trading_day,
        instrument,
        {{ each_word('words') }} as spelling
    from listed
)

select
    trading_day,
    spelling,
    min(instrument) as instrument,
    max(instrument) as rival_instrument
from spellings
where spelling <> ''
group by trading_day, spelling
