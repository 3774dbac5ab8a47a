select
    trading_day,
    moment,
    account,
    npr1,
    npr2,
    action,
    to_deposit,
    since,
    close_out_since,
    close_by
from {{ ref('int_client_calls') }}
