select
    trading_day,
    session,
    settlement_code,
    {{ balance_columns() }}
from {{ ref('int_code_balances') }}
