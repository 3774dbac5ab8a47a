select
    trading_day,
    moment,
    account,
    contract,
    held,
    quantity,
    price,
    released_margin
from {{ ref('int_close_out_proposals') }}
