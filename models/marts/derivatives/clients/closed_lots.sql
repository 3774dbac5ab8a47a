select
    closed_on as trading_day,
    account,
    contract,
    quantity,
    opened_at,
    opened_by,
    opening_reference,
    opening_price,
    closed_at,
    closed_by,
    closing_reference,
    closing_price,
    result
from {{ ref('int_lot_matches') }}
where closed_on is not null
