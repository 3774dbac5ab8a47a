-- Whatever a repo lent has come back through the journal on its closing day, or is still owed at the last close.
with bounds as (
    select
        min(trading_day) as first_day,
        max(trading_day) as last_day,
        max(closes_at) as closes_at
    from {{ ref('int_kase_days') }}
),

opened as (
    {% for repos in [ref('kase_carry_overs'), carried('kase_carry_overs')] %}
        select
            repos.repo_id as reference,
            repos.account,
            repos.asset,
            repos.closing_day,
            repos.amount
        from {{ repos }} as repos
        inner join bounds on repos.closing_day >= bounds.first_day
        union all
    {% endfor %}
    {% for party, sign in [('buyer', ''), ('seller', '-')] %}
        select
            trades.trade_id as reference,
            trades.{{ party }} as account,
            trades.security as asset,
            trades.closing_day,
            {{ sign }}trades.quantity as amount
        from {{ ref('int_kase_trades') }} as trades
        inner join bounds on trades.closing_day >= bounds.first_day and trades.made_at < bounds.closes_at
        where trades.booked_at is not null and trades.{{ party }} is not null
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

returned as (
    select
        reference,
        account,
        asset,
        trading_day as closing_day,
        -amount as amount
    from {{ ref('journal') }}
    where
        market = 'kase' and account not in ('MARKET', 'CLEARING_HOUSE')
        and (event = 'carry_over_closing' or (event = 'repo_closing' and asset <> 'KZT'))
    union all
    select
        changes.reference,
        changes.account,
        changes.asset,
        changes.due_day as closing_day,
        -changes.amount as amount
    from {{ ref('kase_position_changes') }} as changes
    inner join bounds on changes.trading_day = bounds.last_day
    where
        changes.figure = 'later'
        and (changes.event = 'carry_over_closing' or (changes.event = 'repo_closing' and changes.asset <> 'KZT'))
)

{{ gaps('opened', 'returned', ['reference', 'account', 'asset', 'closing_day'], ['amount']) }}
