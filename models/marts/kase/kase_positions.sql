{% set figures = ['held', 'blocked', 'due', 'later', 'ordered', 'unsegregated'] %}

with moments as (
    select
        trading_day,
        account,
        asset,
        changed_at,
        {% for figure in figures -%}
            sum(case when figure = '{{ figure }}' then amount else 0 end) as {{ figure }},
        {% endfor -%}
        sum(case when figure = 'current' then amount else 0 end) as current_position,
        -- Incoming money is the morning balance alone. Incoming securities also follow what bypasses the pools.
        sum(case
            when figure <> 'current' then 0
            when event = 'morning_balance' or (asset <> 'KZT' and (pool is null or pool = 'gross')) then amount
            else 0
        end) as incoming_position
    from {{ ref('kase_position_changes') }}
    group by trading_day, account, asset, changed_at
),

running as (
    select
        trading_day,
        account,
        asset,
        {% for figure in ['incoming_position', 'current_position'] + figures -%}
            money(sum({{ figure }}) over day_so_far) as {{ figure }},
        {% endfor -%}
        changed_at as valid_from,
        lead(changed_at) over day_so_far as next_changed_at
    from moments
    window day_so_far as (partition by trading_day, account, asset order by changed_at)
),

planned as (
    select
        *,
        money(current_position - held) as planned_position,
        money(current_position - held + due + later - ordered) as all_dates_position
    from running
)

select
    planned.trading_day,
    planned.account,
    accounts.kind as account_kind,
    planned.asset,
    planned.valid_from,
    coalesce(planned.next_changed_at, days.closes_at) as valid_to,
    planned.incoming_position,
    planned.current_position,
    planned.planned_position,
    money(planned.planned_position + case when accounts.kind like '%+' then planned.due - planned.blocked else 0 end) as settlement_position,
    planned.held,
    planned.due as net_due,
    planned.blocked,
    planned.unsegregated,
    planned.all_dates_position,
    {{ money(limit_value('planned.all_dates_position')) }} as limit_value,
    money(greatest( least( planned.planned_position - planned.blocked, case when planned.asset <> 'KZT' then planned.incoming_position end ), 0 )) as available
from planned
inner join {{ ref('int_kase_days') }} as days on planned.trading_day = days.trading_day
inner join {{ ref('stg_kase_accounts') }} as accounts on planned.account = accounts.account
left join {{ ref('int_kase_prices') }} as prices
    on planned.trading_day = prices.trading_day and planned.asset = prices.asset
