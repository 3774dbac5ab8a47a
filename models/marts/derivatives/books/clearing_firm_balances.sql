select
    trading_day,
    session,
    code as clearing_firm,
    {{ balance_columns() }}
from {{ ref('int_group_balances') }}
where level = 'clearing_firm'
