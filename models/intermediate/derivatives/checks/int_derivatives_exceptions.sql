with findings as (
    select * from {{ ref('int_pricing_exceptions') }}
    union all
    select * from {{ ref('int_trading_exceptions') }}
    union all
    select * from {{ ref('int_money_exceptions') }}
    union all
    select * from {{ ref('int_client_exceptions') }}
    union all
    select trading_day, kind, null as account, instrument, reference, 0 as amount, message
    from {{ ref('int_market_checks') }}
    where is_suspect
),

-- A day that is open only to show limits books nothing.
booked as (
    select findings.*
    from findings
    inner join {{ ref('int_days') }} as days on findings.trading_day = days.trading_day
    where days.is_cleared or days.as_of is not null
    union all
    select * from {{ ref('int_calendar_exceptions') }}
)

select trading_day, kind, account, instrument, reference, money(amount) as amount, message
from booked
