select
    trading_day,
    account,
    contract,
    quantity,
    price,
    opened_at,
    opened_by,
    opening_reference,
    result,
    result_per_contract,
    opened_quantity,
    brought_in
from {{ ref('int_daily_lots') }}
