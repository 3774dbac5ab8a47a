-- The moments at which something is decided for an account, in order: each cut-off and each withdrawal instruction.
with moments as (
    select
        accounts.account,
        sessions.trading_day,
        sessions.session,
        sessions.starts_at,
        sessions.ends_at,
        cast(null as string) as instruction_id,
        cast(null as string) as requested_asset,
        money(0) as requested,
        sessions.cut_off_at as decided_at,
        -- An end is exclusive: what happens at the cut-off itself is too late.
        sessions.cut_off_at - interval '1' microsecond as sees_through
    from {{ ref('int_kase_sessions') }} as sessions
    cross join {{ ref('stg_kase_accounts') }} as accounts
    where sessions.state <> 'open' and accounts.kind like '%+'
    union all
    select
        instructions.account,
        days.trading_day,
        cast(null as string) as session,
        cast(null as timestamp) as starts_at,
        cast(null as timestamp) as ends_at,
        instructions.instruction_id,
        instructions.asset as requested_asset,
        instructions.amount as requested,
        instructions.sent_at as decided_at,
        instructions.sent_at as sees_through
    from {{ ref('stg_kase_withdrawal_instructions') }} as instructions
    inner join {{ ref('int_kase_run_days') }} as days
        on instructions.sent_at >= days.opens_at and instructions.sent_at < days.closes_at
    where instructions.sent_at <= days.reached_at
),

numbered as (
    select
        moments.*,
        days.opens_at,
        days.day_end,
        days.closes_at,
        days.next_day,
        days.next_first_end,
        moments.decided_at >= days.withdrawals_start and moments.decided_at < days.withdrawals_end as is_in_hours,
        row_number() over (
            partition by moments.account
            order by
                moments.sees_through, length(moments.instruction_id) nulls first, moments.instruction_id nulls first
        ) as step
    from moments
    inner join {{ ref('int_kase_run_days') }} as days on moments.trading_day = days.trading_day
),

published as (
    select
        numbered.account,
        numbered.step,
        max(limits.published_at) as published_at,
        max_by(limits.single_limit, limits.published_at) as single_limit
    from numbered
    inner join {{ ref('stg_kase_published_limits') }} as limits
        on numbered.account = limits.account and limits.published_at between numbered.opens_at and numbered.decided_at
    group by numbered.account, numbered.step
)

select
    numbered.*,
    coalesce(max(case when numbered.instruction_id is not null then numbered.step end) over (
        partition by numbered.account order by numbered.step rows between unbounded preceding and 1 preceding
    ), 0) as last_instruction_step,
    published.published_at,
    published.single_limit as published_limit,
    terms.money_rate_pct,
    coalesce(terms.securities_rate_pct, terms.money_rate_pct) as securities_rate_pct,
    terms.days_in_year,
    terms.max_carry_days
from numbered
left join published on numbered.account = published.account and numbered.step = published.step
left join {{ effective(ref('stg_kase_penalty_rates'), []) }} as terms
    on in_force(terms.valid_from, terms.valid_to, numbered.trading_day)
