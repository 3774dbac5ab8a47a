{{ attach_to('kase_position_changes') }}

-- Whatever a repo lent has come back through the journal on its closing day, or is still owed when the run ends.
with bounds as (
    select
        min(trading_day) as first_day,
        max(trading_day) as last_day,
        max(reached_at) as reached_at,
        max(closes_at) as closes_at
    from {{ ref('int_kase_run_days') }}
),

traded as (
    select trades.*
    from {{ ref('int_kase_pools') }} as trades
    inner join bounds on trades.made_at <= bounds.reached_at and trades.made_at < bounds.closes_at
    where trades.booked_at is not null
),

loans as (
    select repo_id as reference, account, asset, closing_day, amount from {{ ref('kase_carry_overs') }}
    union all
    select repo_id as reference, account, asset, closing_day, amount from {{ carried('kase_carry_overs') }}
    union all
    select trade_id as reference, buyer as account, security as asset, closing_day, quantity as amount from traded
    union all
    select trade_id as reference, seller as account, security as asset, closing_day, -quantity as amount from traded
),

opened as (
    select loans.*
    from loans
    inner join bounds on loans.closing_day >= bounds.first_day
    where loans.account is not null
),

repayments as (
    select event, reference, account, asset, trading_day as closing_day, -amount as amount
    from {{ ref('journal') }}
    where market = 'kase' and account not in ('MARKET', 'CLEARING_HOUSE')
    union all
    select
        changes.event, changes.reference, changes.account, changes.asset,
        changes.due_day as closing_day, -changes.amount as amount
    from {{ ref('kase_position_changes') }} as changes
    inner join bounds on changes.trading_day = bounds.last_day
    where changes.figure in ('due', 'later')
),

returned as (
    select * from repayments
    where event = 'carry_over_closing' or (event = 'repo_closing' and asset <> 'KZT')
)

{{ gaps('opened', 'returned', ['reference', 'account', 'asset', 'closing_day'], ['amount']) }}
