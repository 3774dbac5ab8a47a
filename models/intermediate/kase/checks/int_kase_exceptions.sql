with days as (
    select * from {{ ref('int_kase_days') }}
),

trades as (
    select
        trades.due_day as trading_day,
        'trade_outside_pools' as kind,
        coalesce(trades.buyer, trades.seller) as account,
        trades.security as instrument,
        trades.trade_id as reference,
        trades.amount,
        'A ' || trades.settle_code || ' trade made at ' || {{ format_moment('trades.made_at', '%Y-%m-%d %H:%M:%S') }}
        || ' fits neither clearing pool; it was '
        || case when trades.booked_at is null then 'left out of all positions.' else 'executed all the same.' end
            as message
    from {{ ref('int_kase_trades') }} as trades
    inner join days on trades.due_day = days.trading_day
    where trades.pool = 'none'
    union all
    select
        days.trading_day,
        'trade_not_confirmed' as kind,
        coalesce(trades.buyer, trades.seller) as account,
        trades.security as instrument,
        trades.trade_id as reference,
        trades.amount,
        'A ' || trades.settle_code || ' trade has not settled, because an execution report is missing.' as message
    from {{ ref('int_kase_trades') }} as trades
    inner join days
        on
            trades.traded_at < days.closes_at
            and coalesce(trades.made_at, timestamp '9999-12-31 00:00:00') >= days.closes_at
    where trades.needs_reports
),

shortfalls as (
    select
        trading_day,
        case when is_default then 'default' else 'carry_over' end as kind,
        account,
        asset as instrument,
        repo_id as reference,
        value as amount,
        'Short at the cut-off of the ' || session || ' session and carried to ' || cast(closing_day as string)
        || '; day ' || cast(days_running as string) || ' of the run'
        || case when is_default then ', which is more than is allowed.' else '.' end as message
    from {{ ref('kase_carry_overs') }}
    union all
    select
        trading_day,
        'overdrawn' as kind,
        account,
        asset as instrument,
        cast(null as string) as reference,
        money(exact_product(-closing_balance, price)) as amount,
        'The day closed at ' || cast(closing_balance as string) || ' ' || asset
        || ', after a payment that no carry-over covers.' as message
    from {{ ref('kase_balances') }}
    where closing_balance < 0
),

transfers as (
    select
        holds.trading_day,
        'deposit_not_segregated' as kind,
        holds.account,
        holds.asset as instrument,
        holds.reference,
        holds.amount,
        'Money deposited for a client has not been segregated to the account, so it does not count.' as message
    from {{ ref('int_kase_holds') }} as holds
    inner join days on holds.trading_day = days.trading_day and holds.ends_at = days.closes_at
    where holds.figure = 'unsegregated'
    union all
    select
        trading_day,
        'withdrawal_rejected' as kind,
        account,
        asset as instrument,
        instruction_id as reference,
        money(case when asset = 'KZT' then requested else 0 end) as amount,
        explanation as message
    from {{ ref('kase_withdrawals') }}
    where verdict = 'rejected'
),

assumptions as (
    select distinct
        prices.trading_day,
        'stale_price' as kind,
        cast(null as string) as account,
        prices.asset as instrument,
        cast(null as string) as reference,
        money(0) as amount,
        'There is no price for the day, so that of ' || cast(prices.priced_on as string) || ' was used.' as message
    from {{ ref('int_kase_prices') }} as prices
    inner join {{ ref('kase_balances') }} as balances
        on prices.trading_day = balances.trading_day and prices.asset = balances.asset
    where prices.priced_on < prices.trading_day
    union all
    select
        days.trading_day,
        'calendar_assumed' as kind,
        cast(null as string) as account,
        cast(null as string) as instrument,
        cast(null as string) as reference,
        money(0) as amount,
        'No holiday of this year is known, so every weekday trades. List them in kase_calendar.' as message
    from days
    where not exists (
        select 1 from {{ ref('stg_kase_calendar') }} as listed
        where year(listed.date) = year(days.trading_day)
    )
)

select * from trades
union all
select * from shortfalls
union all
select * from transfers
union all
select * from assumptions
