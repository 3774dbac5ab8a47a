-- Single Limit = planned money over all dates + each security's position over all dates, at the price known at that
-- moment, moved against the account by its risk rate.
-- A published figure wins for the rest of its day, less what accepted instructions have taken since.
-- Without one, an account has no limit while it has a position in a security with no known price.
with priced as (
    select *, coalesce(limit_value, 0) as known_value, case when limit_value is null then 1 else 0 end as is_unpriced
    from {{ ref('int_kase_positions') }}
),

changes as (
    select
        trading_day,
        account,
        valid_from,
        case when asset = 'KZT' then 'money' else 'securities' end as part,
        known_value
        - lag(known_value, 1, 0) over (partition by trading_day, account, asset order by valid_from) as amount
    from priced
    union all
    select
        trading_day,
        account,
        valid_from,
        'unpriced' as part,
        is_unpriced - lag(is_unpriced, 1, 0) over (partition by trading_day, account, asset order by valid_from)
            as amount
    from priced
    union all
    select
        trading_day,
        account,
        sent_at as valid_from,
        'withdrawn' as part,
        single_limit_before - single_limit_after as amount
    from {{ ref('int_kase_withdrawals') }}
    where verdict = 'accepted'
    union all
    select
        days.trading_day,
        limits.account,
        limits.published_at as valid_from,
        'published' as part,
        limits.single_limit as amount
    from {{ ref('stg_kase_published_limits') }} as limits
    inner join {{ ref('int_kase_run_days') }} as days
        on limits.published_at >= days.opens_at and limits.published_at < days.closes_at
    where limits.published_at <= days.reached_at
),

moments as (
    select
        trading_day,
        account,
        valid_from,
        sum(case when part = 'money' then amount else 0 end) as money_change,
        sum(case when part = 'securities' then amount else 0 end) as securities_change,
        sum(case when part = 'withdrawn' then amount else 0 end) as withdrawn_change,
        sum(case when part = 'unpriced' then amount else 0 end) as unpriced_change,
        max(case when part = 'published' then amount end) as published
    from changes
    group by trading_day, account, valid_from
),

running as (
    select
        *,
        lead(valid_from) over day_so_far as next_valid_from,
        sum(money_change) over day_so_far as planned_money,
        sum(securities_change) over day_so_far as securities_value,
        sum(unpriced_change) over day_so_far as unpriced_securities,
        count(published) over day_so_far as publications
    from moments
    window day_so_far as (partition by trading_day, account order by valid_from)
)

select
    running.trading_day,
    running.account,
    running.valid_from,
    coalesce(running.next_valid_from, days.closes_at) as valid_to,
    money(running.planned_money) as planned_money,
    money(case when running.unpriced_securities = 0 then running.securities_value end) as securities_value,
    money(coalesce(
        max(running.published) over since_published - sum(running.withdrawn_change) over since_published,
        running.planned_money + running.securities_value
    )) as single_limit,
    case when running.publications > 0 then 'published' else 'computed' end as limit_source
from running
inner join {{ ref('int_kase_run_days') }} as days on running.trading_day = days.trading_day
where running.unpriced_securities = 0 or running.publications > 0
window since_published as (
    partition by running.trading_day, running.account, running.publications order by running.valid_from
)
