-- A carry-over repo runs to the next trading day, and the short account pays
--   interest = round(value x penalty rate x calendar days / days in a year, 2).
-- Securities are valued at the day's closing price. More trading days in a row than the terms allow is a default.
with repos as (
    select
        steps.trading_day,
        steps.session,
        lent.account,
        lent.asset,
        steps.decided_at as opened_at,
        steps.next_day as closing_day,
        lent.amount,
        positions.days_price as price,
        kase_value(lent.amount, positions.days_price) as value,
        positions.rate_pct,
        days_between(steps.trading_day, steps.next_day) as calendar_days,
        steps.days_in_year,
        steps.max_carry_days,
        lent.asset <> 'KZT' and not days.is_whole as is_provisional,
        -- The days of one unbroken run share this number.
        days.day_number
        - dense_rank() over (partition by lent.account, lent.asset order by steps.trading_day) as run_number
    from {{ ref('int_kase_decisions') }} as lent
    inner join {{ ref('int_kase_steps') }} as steps on lent.account = steps.account and lent.step = steps.step
    inner join {{ ref('int_kase_step_positions') }} as positions
        on lent.account = positions.account and lent.step = positions.step and lent.asset = positions.asset
    inner join {{ ref('int_kase_run_days') }} as days on steps.trading_day = days.trading_day
    where lent.event = 'carry_over_opening'
),

earlier_runs as (
    select distinct account, asset, closing_day, days_running from {{ carried('kase_carry_overs') }}
),

runs as (
    select
        repos.*,
        kase_interest(repos.value, repos.rate_pct, repos.calendar_days, repos.days_in_year) as interest,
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
    concat(cast(trading_day as string), '/', session, '/', account, '/', asset) as repo_id,
    opened_at,
    closing_day,
    amount,
    round_price(price) as price,
    value,
    cast(rate_pct as decimal(12, 6)) as rate_pct,
    cast(calendar_days as bigint) as calendar_days,
    money(interest) as interest,
    money(interest + case when asset = 'KZT' then amount else 0 end) as repayment,
    cast(days_running as bigint) as days_running,
    coalesce(days_running > max_carry_days, false) as is_default,
    is_provisional
from runs
