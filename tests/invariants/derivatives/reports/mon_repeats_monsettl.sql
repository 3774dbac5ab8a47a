{{ attach_to('mon') }}

-- On a day without a settlement session there is no monsettl, and mon must show nothing paid.
with at_settlement as (
    select monsettl.*
    from {{ ref('monsettl') }} as monsettl
    inner join {{ ref('clearing_sessions') }} as whole_days on monsettl.date = whole_days.trading_day
    where monsettl.type = 'MN'
),

at_night as (
    select * from {{ ref('mon') }}
    where type = 'MN'
)

{{ gaps(
    'at_settlement', 'at_night', ['date', 'account', 'kod'], ['var_marg', 'prem', 'charges', 'fut_sbor', 'opt_sbor']
) }}
