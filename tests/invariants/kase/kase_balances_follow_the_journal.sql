with legs as (
    select
        trading_day,
        account,
        asset,
        amount,
        amount as itemised
    from {{ ref('journal') }}
    where
        market = 'kase' and ledger <> 'unsegregated' and event <> 'opening_balance'
        and account not in ('MARKET', 'CLEARING_HOUSE', 'EXTERNAL')
),

turnover as (
    select
        trading_day,
        account,
        asset,
        closing_balance - morning_balance as amount,
        movements + gross_trades + ccp_settlements as itemised
    from {{ ref('kase_balances') }}
)

{{ gaps('legs', 'turnover', ['trading_day', 'account', 'asset'], ['amount', 'itemised']) }}
