{{ config(materialized='view') }}

select
    book_start.first_day as trading_day,
    opening.account,
    opening.contract,
    opening.quantity
from {{ ref('int_opening_positions') }} as opening
cross join {{ ref('int_start') }} as book_start
inner join {{ ref('int_days') }} as days on book_start.first_day = days.trading_day
union all
select
    trading_day,
    account,
    contract,
    quantity
from {{ ref('int_rolled_positions') }}
