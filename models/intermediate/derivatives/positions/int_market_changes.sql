{{ config(materialized='view') }}

-- Each change of a position that does not depend on exercise, exit or expiry, the opening included.
select
    trading_day,
    buyer as account,
    contract,
    quantity
from {{ ref('int_trades') }}
union all
select
    trading_day,
    seller as account,
    contract,
    -quantity as quantity
from {{ ref('int_trades') }}
union all
select
    trading_day,
    account,
    contract,
    quantity
from {{ ref('int_position_transfers') }}
union all
select
    book_start.opening_day as trading_day,
    opening.account,
    opening.contract,
    opening.quantity
from {{ ref('int_opening_positions') }} as opening
cross join {{ ref('int_start') }} as book_start
