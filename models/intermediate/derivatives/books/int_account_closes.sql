{%- set registers = ['vm', 'premium', 'charges'] -%}

with legs as (
    select
        legs.*,
        legs.ledger = 'cash' as is_cash,
        legs.booked_at < days.settlement_session_at as is_before_session
    from {{ ref('int_derivatives_legs') }} as legs
    inner join {{ ref('int_days') }} as days on legs.trading_day = days.trading_day
    where legs.event <> 'opening'
),

booked as (
    select
        trading_day,
        account,
        {% for register in registers %}
            money(coalesce(sum(case when is_cash and event like '{{ register }}%' then amount end), 0)) as {{ register }}_paid,
            money(coalesce(sum(case when not is_cash and event = '{{ register }}_settlement' then amount end), 0))
                as {{ register }}_emptied,
        {% endfor %}
        money(coalesce(sum(case when event = 'cash_movement' then amount end), 0)) as moved,
        money(coalesce(sum(case when event = 'cash_movement' and is_before_session then amount end), 0)) as moved_before_session,
        money(coalesce(sum(case when is_cash then amount end), 0)) as cash_change
    from legs
    group by trading_day, account
),

running as (
    select
        accounts.*,
        cover.initial_margin,
        cover.delivery_margin,
        cover.net_option_value,
        cover.collateral,
        {% for register in registers %}
            coalesce(booked.{{ register }}_paid, 0) as {{ register }}_paid,
            coalesce(accruals.{{ register }}, 0) as {{ register }}_accrued,
            coalesce(opening.{{ register }}, 0)
            + sum(coalesce(accruals.{{ register }}, 0) + coalesce(booked.{{ register }}_emptied, 0)) over by_day
                as {{ register }}_unpaid,
        {% endfor %}
        coalesce(booked.moved, 0) as moved,
        coalesce(booked.moved_before_session, 0) as moved_before_session,
        coalesce(booked.cash_change, 0) as cash_change,
        coalesce(opening.cash, 0) + sum(coalesce(booked.cash_change, 0)) over by_day as cash
    from {{ ref('int_account_days') }} as accounts
    inner join {{ ref('int_account_cover') }} as cover
        on accounts.trading_day = cover.trading_day and accounts.account = cover.account
    left join {{ ref('int_opening_balances') }} as opening on accounts.account = opening.account
    left join booked on accounts.trading_day = booked.trading_day and accounts.account = booked.account
    left join {{ ref('int_accruals') }} as accruals
        on accounts.trading_day = accruals.trading_day and accounts.account = accruals.account
    window by_day as (partition by accounts.account order by accounts.trading_day)
)

select
    trading_day,
    account,
    clearing_firm,
    brokerage_firm,
    settlement_code,
    initial_margin,
    delivery_margin,
    net_option_value,
    collateral,
    {% for register in registers %}
        {{ register }}_paid,
        {{ register }}_accrued,
        money({{ register }}_unpaid) as {{ register }}_unpaid,
    {% endfor %}
    moved,
    moved_before_session,
    money(cash - cash_change) as amount_beg,
    money(cash) as amount_end
from running
