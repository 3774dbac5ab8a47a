with cash as (
    select
        moments.moment,
        events.account,
        sum(events.amount) as moved
    from {{ ref('int_cash_events') }} as events
    inner join {{ ref('int_limit_moments') }} as moments
        on events.trading_day = moments.trading_day and events.booked_at <= moments.cutoff
    where events.ledger = 'cash'
    group by moments.moment, events.account
),

-- The settlement session turns registers into cash, which leaves their sum as it was.
figures as (
    select
        today.trading_day,
        moments.moment,
        today.account,
        today.settlement_code,
        days.is_cleared,
        days.npr2_margin_pct,
        money(today.collateral + coalesce(cash.moved, 0) + coalesce( yesterday.amount_end + yesterday.vm_unpaid + yesterday.premium_unpaid + yesterday.charges_unpaid, 0 )) as money_amount,
        today.collateral,
        case
            when days.is_settlement_day and moments.cutoff >= days.settlement_session_at then 0
            else coalesce(yesterday.vm_unpaid + yesterday.premium_unpaid + yesterday.charges_unpaid, 0)
        end as registers,
        {% for figure in ['vm_reserve', 'net_option_value', 'unbooked_premium', 'released_margin', 'rmt_vm'] %}
            coalesce(exposures.{{ figure }}, 0) as {{ figure }},
        {% endfor %}
        money(case when days.is_cleared and moments.moment >= days.mtm_session_at then today.initial_margin else coalesce(exposures.initial_margin, 0) + coalesce(yesterday.delivery_margin, 0) end) as initial_margin
    from {{ ref('int_account_closes') }} as today
    inner join {{ ref('int_days') }} as days on today.trading_day = days.trading_day
    inner join {{ ref('int_limit_moments') }} as moments on today.trading_day = moments.trading_day
    left join {{ ref('int_account_closes') }} as yesterday
        on days.previous_trading_day = yesterday.trading_day and today.account = yesterday.account
    left join cash on moments.moment = cash.moment and today.account = cash.account
    left join {{ ref('int_limit_exposures') }} as exposures
        on moments.moment = exposures.moment and today.account = exposures.account
)

select
    trading_day,
    moment,
    account,
    settlement_code,
    is_cleared,
    collateral,
    money(registers) as registers,
    {{ limit_columns('initial_margin') }}
from figures
