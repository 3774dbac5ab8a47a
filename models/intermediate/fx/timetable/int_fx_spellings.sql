with spellings as (
    select
        trading_day,
        instrument,
        {{ each_word("instrument || ' ' || coalesce(aliases, '')") }} as spelling
    from {{ ref('int_fx_instruments') }}
)

select
    trading_day,
    spelling,
    min(instrument) as instrument,
    max(instrument) as rival_instrument
from spellings
where spelling <> ''
group by trading_day, spelling
