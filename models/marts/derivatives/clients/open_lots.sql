select
    lots.trading_day, lots.account, lots.contract, lots.quantity, lots.price, lots.opened_at, lots.opened_by,
    lots.opening_reference, lots.result
from {{ ref('int_daily_lots') }} as lots
inner join {{ ref('int_derivatives_window') }} as run_window on lots.trading_day = run_window.last_day
union all
-- A run that clears no whole day still stands at the close that it carried.
select
    lots.trading_day, lots.account, lots.contract, lots.quantity, lots.price, lots.opened_at, lots.opened_by,
    lots.opening_reference, lots.result
from {{ carried('daily_lots') }} as lots
inner join {{ ref('int_derivatives_window') }} as run_window on lots.trading_day = run_window.last_day
