{%- set registers = ['vm', 'premium', 'charges'] -%}
{%- set cover = ['initial_margin', 'delivery_margin', 'net_option_value', 'collateral'] -%}

with closes as (
    select
        closes.*,
        days.day_role,
        days.previous_trading_day
    from {{ ref('int_account_closes') }} as closes
    inner join {{ ref('int_days') }} as days on closes.trading_day = days.trading_day
),

-- Both rows start from the previous close; the second does not continue the first.
sessions as (
    select
        today.trading_day,
        today.previous_trading_day as margin_day,
        today.day_role,
        'settlement' as session,
        today.account,
        today.clearing_firm,
        today.brokerage_firm,
        today.settlement_code,
        {% for register in registers %}
            today.{{ register }}_paid as {{ register }},
            money(today.{{ register }}_unpaid - today.{{ register }}_accrued) as {{ register }}_mtm,
        {% endfor %}
        {% for column in cover %}
            coalesce(yesterday.{{ column }}, 0) as {{ column }},
        {% endfor %}
        today.amount_beg,
        today.moved_before_session as in_out_netto,
        money(today.amount_end - today.moved + today.moved_before_session) as amount_end
    from closes as today
    left join
        closes as yesterday
        on today.previous_trading_day = yesterday.trading_day and today.account = yesterday.account
    where today.day_role = 'cleared'
    union all
    select
        trading_day,
        trading_day as margin_day,
        day_role,
        'mtm' as session,
        account,
        clearing_firm,
        brokerage_firm,
        settlement_code,
        {% for register in registers %}
            {{ register }}_paid as {{ register }},
            {{ register }}_unpaid as {{ register }}_mtm,
        {% endfor %}
        {% for column in cover %}
            {{ column }},
        {% endfor %}
        amount_beg,
        moved as in_out_netto,
        amount_end
    from closes
    where day_role <> 'open'
),

funded as (
    select
        *,
        money(amount_end + vm_mtm + premium_mtm + charges_mtm + collateral) as money_amount
    from sessions
),

freed as (
    select
        *,
        money(money_amount + net_option_value - initial_margin) as money_free
    from funded
)

select
    *,
    {{ withdrawal_limit('session', 'money_free', 'amount_end', 'vm_mtm + premium_mtm + charges_mtm') }}
        as max_withdrawal
from freed
