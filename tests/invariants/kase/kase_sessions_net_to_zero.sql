{{ attach_to('kase_net_obligations') }}

-- The central counterparty keeps nothing: the accounts, the rest of the market and what it lends or is repaid cancel.
with repos as (
    select asset, amount, interest, closing_day from {{ ref('kase_carry_overs') }}
    union all
    select asset, amount, interest, closing_day from {{ carried('kase_carry_overs') }}
),

payments as (
    select trading_day, session, asset, amount from {{ ref('kase_carry_overs') }}
    union all
    select closing_day as trading_day, 'first' as session, asset, -amount as amount from repos
    union all
    select closing_day as trading_day, 'first' as session, 'KZT' as asset, -interest as amount from repos
    union all
    select trading_day, replace(entry, ' session', '') as session, asset, -amount as amount
    from {{ ref('journal') }}
    where market = 'kase' and account = 'MARKET'
),

counterparts as (
    select payments.*
    from payments
    inner join {{ ref('kase_sessions') }} as sessions
        on payments.trading_day = sessions.trading_day and payments.session = sessions.session
    where sessions.state = 'settled'
),

accounts as (
    select trading_day, session, asset, settled as amount from {{ ref('kase_net_obligations') }}
)

{{ gaps('counterparts', 'accounts', ['trading_day', 'session', 'asset'], ['amount']) }}
