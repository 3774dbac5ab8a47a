with totals as (
    select
        trading_day,
        moment,
        settlement_code,
        {% for figure in [
            'money_amount', 'vm_reserve', 'net_option_value', 'unbooked_premium', 'initial_margin', 'released_margin',
            'rmt_vm',
        ] %}
            money(coalesce(sum({{ figure }}), 0)) as {{ figure }},
        {% endfor %}
        is_cleared
    from {{ ref('account_limits') }}
    group by trading_day, moment, settlement_code, is_cleared
),

-- From the mark-to-market session on, a margin published for the code wins, as it does in its balance.
margined as (
    select
        totals.*,
        days.npr2_margin_pct,
        coalesce(closes.initial_margin, totals.initial_margin) as margin
    from totals
    inner join {{ ref('int_days') }} as days on totals.trading_day = days.trading_day
    left join {{ ref('settlement_code_balances') }} as closes
        on
            totals.trading_day = closes.trading_day
            and totals.settlement_code = closes.settlement_code
            and closes.session = 'mtm'
            and totals.moment >= days.mtm_session_at
)

select
    trading_day,
    moment,
    settlement_code,
    is_cleared,
    {{ limit_columns('margin') }}
from margined
