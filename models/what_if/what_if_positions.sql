{{ config(materialized='view') }}

-- Every position at the close under the what-if. Only the close is asked about, so earlier moments hold nothing.
with positions as (
    select * from {{ ref('what_if_traded_positions') }}
    union all
    select
        closed.account,
        closed.contract,
        closed.pos_end,
        closed.pos_end as was_held
    from {{ source('close', 'close_positions') }} as closed
    where closed.account not in (select touched.account from {{ ref('balances') }} as touched)
)

select
    days.trading_day,
    positions.*,
    0 as pos_at_day_fixing,
    0 as pos_at_evening_fixing,
    0 as pos_at_settlement_session
from positions
cross join {{ ref('int_derivatives_days') }} as days
