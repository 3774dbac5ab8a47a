-- A run that clears no whole day still stands at the close that it carried.
with lots as (
    select trading_day, account, contract, quantity, price, opened_at, opened_by, opening_reference, result
    from {{ ref('int_daily_lots') }}
    union all
    select trading_day, account, contract, quantity, price, opened_at, opened_by, opening_reference, result
    from {{ carried('daily_lots') }}
)

select lots.*
from lots
inner join {{ ref('int_derivatives_window') }} as run_window on lots.trading_day = run_window.last_day
