-- The contracts still open at the last close, counted on one side.
select
    trading_day,
    contract,
    open_interest,
    change
from {{ ref('open_interest') }}
where
    open_interest > 0
    and trading_day = (
        select max(days.trading_day) from {{ ref('cleared_days') }} as days
        where days.market = 'derivatives'
    )
order by open_interest desc, contract asc
