select
    trading_day,
    session,
    account,
    {{ balance_columns() }},
    delivery_margin,
    brokerage_firm,
    clearing_firm,
    settlement_code
from {{ ref('int_balances') }}
