select
    trading_day,
    session,
    code as settlement_code,
    {{ balance_columns() }}
from {{ ref('int_group_balances') }}
where level = 'settlement_code'
