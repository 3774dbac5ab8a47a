select
    trading_day,
    session,
    moment,
    level,
    code as client_code,
    money_amount,
    money_free,
    money_blocked,
    money_pledge_amount,
    vm_reserve,
    net_option_value,
    actual_amount_of_base_currency
from {{ ref('gateway_limits') }}
where level <> 'SA'
