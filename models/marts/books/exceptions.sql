with events as (
    {{ union_markets(
        'exceptions', ['trading_day', 'kind', 'account', 'instrument', 'reference', 'amount', 'message']
    ) }}
),

-- A warning about a weekend row belongs to the next cleared day.
warnings as (
    select
        warnings.market,
        min(days.trading_day) as trading_day,
        warnings.kind,
        warnings.account,
        warnings.instrument,
        warnings.reference,
        money(0) as amount,
        warnings.message
    from {{ ref('stg_quality_warnings') }} as warnings
    inner join {{ ref('cleared_days') }} as days
        on warnings.market = days.market and warnings.warned_on <= days.trading_day
    where
        not exists (
            select 1 from {{ carried('cleared_days') }} as earlier
            where earlier.market = warnings.market and earlier.trading_day >= warnings.warned_on
        )
    group by
        warnings.market, warnings.warned_on, warnings.kind, warnings.account,
        warnings.instrument, warnings.reference, warnings.message
)

select * from events
union all
select * from warnings
union all
select
    passed.market, passed.trading_day, passed.kind, null as account, null as instrument, passed.reference,
    money(0) as amount, passed.message
from {{ ref('int_delivery_exceptions') }} as passed
inner join {{ ref('cleared_days') }} as days on passed.market = days.market and passed.trading_day = days.trading_day
