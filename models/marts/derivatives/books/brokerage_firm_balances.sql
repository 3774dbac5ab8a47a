select
    trading_day,
    session,
    code as brokerage_firm,
    {{ balance_columns() }}
from {{ ref('int_group_balances') }}
where level = 'brokerage_firm'
