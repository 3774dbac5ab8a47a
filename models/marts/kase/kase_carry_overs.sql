with legs as (
    select
        account,
        step,
        decided_asset as asset,
        money(coalesce(sum(case when event = 'carry_over_opening' then amount end), 0)) as amount,
        money(coalesce(sum(case when event = 'carry_over_interest' then -amount end), 0)) as interest
    from {{ ref('int_kase_decisions') }}
    where event like 'carry_over%'
    group by account, step, decided_asset
),

repos as (
    select
        steps.trading_day,
        steps.session,
        legs.account,
        legs.asset,
        steps.decided_at as opened_at,
        steps.next_day as closing_day,
        legs.amount,
        legs.interest,
        coalesce(positions.price, 0) as price,
        coalesce(positions.rate_pct, 0) as rate_pct,
        steps.max_carry_days,
        -- The days of one unbroken run share this number.
        days.day_number
        - dense_rank() over (partition by legs.account, legs.asset order by steps.trading_day) as run_number
    from legs
    inner join {{ ref('int_kase_steps') }} as steps on legs.account = steps.account and legs.step = steps.step
    inner join {{ ref('int_kase_step_positions') }} as positions
        on legs.account = positions.account and legs.step = positions.step and legs.asset = positions.asset
    inner join {{ ref('int_kase_days') }} as days on steps.trading_day = days.trading_day
),

earlier_runs as (
    select distinct
        account,
        asset,
        closing_day,
        days_running
    from {{ carried('kase_carry_overs') }}
),

runs as (
    select
        repos.*,
        dense_rank() over (partition by repos.account, repos.asset, repos.run_number order by repos.trading_day)
        + coalesce(max(earlier_runs.days_running) over (partition by repos.account, repos.asset, repos.run_number), 0)
            as days_running
    from repos
    left join earlier_runs
        on
            repos.account = earlier_runs.account
            and repos.asset = earlier_runs.asset
            and repos.trading_day = earlier_runs.closing_day
)

select
    trading_day,
    session,
    account,
    asset,
    cast(trading_day as string) || '/' || session || '/' || account || '/' || asset as repo_id,
    opened_at,
    closing_day,
    amount,
    round_price(price) as price,
    money(exact_product(amount, price)) as value,
    cast(rate_pct as decimal(12, 6)) as rate_pct,
    cast(days_between(trading_day, closing_day) as bigint) as calendar_days,
    interest,
    money(interest + case when asset = 'KZT' then amount else 0 end) as repayment,
    cast(days_running as bigint) as days_running,
    coalesce(days_running > max_carry_days, false) as is_default
from runs
