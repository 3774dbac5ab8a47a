select
    dated_on as event_day,
    bool_or(input_name in ('fx_trades', 'fx_orders', 'fx_surcharges')) as has_business
from {{ ref('int_fx_dated_rows') }}
group by dated_on
