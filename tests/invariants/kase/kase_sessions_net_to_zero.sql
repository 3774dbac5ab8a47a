-- The central counterparty keeps nothing: the accounts, the rest of the market and what it lends or is repaid cancel.
with repos as (
    select * from {{ ref('kase_carry_overs') }}
    union all
    select * from {{ carried('kase_carry_overs') }}
),

counterparts as (
    select
        trading_day,
        session,
        asset,
        amount
    from {{ ref('kase_carry_overs') }}
    {% for asset, amount in [('repos.asset', 'repos.amount'), ("'KZT'", 'repos.interest')] %}
        union all
        select
            days.trading_day,
            'first' as session,
            {{ asset }} as asset,
            -{{ amount }} as amount
        from repos
        inner join {{ ref('int_kase_days') }} as days on repos.closing_day = days.trading_day
    {% endfor %}
    union all
    select
        legs.trading_day,
        sessions.session,
        legs.asset,
        -legs.amount as amount
    from {{ ref('journal') }} as legs
    inner join {{ ref('int_kase_sessions') }} as sessions
        on legs.trading_day = sessions.trading_day and legs.entry = sessions.session || ' session'
    where legs.market = 'kase' and legs.account = 'MARKET'
),

accounts as (
    select
        trading_day,
        session,
        asset,
        settled as amount
    from {{ ref('kase_net_obligations') }}
)

{{ gaps('counterparts', 'accounts', ['trading_day', 'session', 'asset'], ['amount']) }}
