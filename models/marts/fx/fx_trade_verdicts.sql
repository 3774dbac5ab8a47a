select * from {{ ref('int_fx_trade_verdicts') }}
