{#
    What is short at a cut-off is lent until the next trading day, up to what the account owes in that session.
    So a block or an order alone causes no repo. The account returns the loan with interest in that day's first session.

    `positions` has what each account holds at its next decision. The result is three legs of int_kase_decisions.
#}
{% macro carry_over(positions) %}
with loans as (
    select *, kase_carried(settlement, net_due, current_position) as lent
    from {{ positions }}
    where session is not null
),

repos as (
    select
        *,
        coalesce(kase_interest(
            kase_value(lent, days_price), rate_pct, days_between(trading_day, next_day), days_in_year
        ), 0) as interest
    from loans
    where lent > 0
),

repo_events as (
    select 'carry_over_opening' as event
    union all
    select 'carry_over_closing' as event
    union all
    select 'carry_over_interest' as event
)

select
    repos.account, repos.step, legs.event, repos.asset as decided_asset,
    case when legs.event = 'carry_over_interest' then 'KZT' else repos.asset end as asset,
    money(case legs.event
        when 'carry_over_opening' then repos.lent
        when 'carry_over_closing' then -repos.lent
        else -repos.interest
    end) as amount,
    -- Interest on securities is known only with the day's closing price.
    case when legs.event = 'carry_over_interest' and repos.asset <> 'KZT' then repos.day_end else repos.decided_at end
        as made_at,
    case when legs.event = 'carry_over_opening' then repos.trading_day else repos.next_day end as due_day,
    case when legs.event = 'carry_over_opening' then repos.ends_at else repos.next_first_end end as booked_at,
    money(0) as limit_used, cast(null as string) as reason, money(null) as available, money(null) as single_limit
from repos
cross join repo_events as legs
{% endmacro %}
