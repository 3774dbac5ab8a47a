with findings as (
    select * from {{ ref('int_pricing_exceptions') }}
    union all
    select * from {{ ref('int_trading_exceptions') }}
    union all
    select * from {{ ref('int_money_exceptions') }}
)

select findings.*
from findings
inner join {{ ref('int_derivatives_days') }} as days on findings.trading_day = days.trading_day
