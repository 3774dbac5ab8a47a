{%- set amounts = [
    'amount_beg', 'vm', 'premium', 'charges', 'in_out_netto', 'amount_end', 'vm_mtm', 'premium_mtm', 'charges_mtm',
    'collateral', 'net_option_value', 'money_amount',
] -%}

with totals as (
    {% for level in ['brokerage_firm', 'clearing_firm', 'settlement_code'] %}
        select
            trading_day,
            margin_day,
            session,
            '{{ level }}' as level,
            {{ level }} as code,
            {% for amount in amounts %}
                money(coalesce(sum({{ amount }}), 0)) as {{ amount }},
            {% endfor %}
            money(coalesce(sum(initial_margin), 0)) as clients_margin
        from {{ ref('int_balances') }}
        where day_role = 'cleared'
        group by trading_day, margin_day, session, {{ level }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
),

-- XXYY000 names a firm unless the book has an account of that very code.
padded_margins as (
    select published.*
    from {{ ref('stg_published_margins') }} as published
    left join {{ ref('int_account_days') }} as accounts
        on published.trading_day = accounts.trading_day and published.code = accounts.account
    where accounts.account is null
),

margined as (
    select
        totals.*,
        coalesce(published.initial_margin, padded_margins.initial_margin, totals.clients_margin) as initial_margin
    from totals
    left join {{ ref('stg_published_margins') }} as published
        on totals.margin_day = published.trading_day and totals.code = published.code
    left join padded_margins
        on
            totals.margin_day = padded_margins.trading_day
            and padded_margins.code = rpad(totals.code, 7, '0')
            and (totals.level <> 'settlement_code' or length(totals.code) = 2)
            and (totals.level <> 'brokerage_firm' or right(totals.code, 2) <> '00')
),

freed as (
    select
        *,
        money(money_amount + net_option_value - initial_margin) as money_free
    from margined
)

select
    trading_day,
    session,
    level,
    code,
    {% for amount in amounts %}
        {{ amount }},
    {% endfor %}
    initial_margin,
    money_free,
    {{ withdrawal_limit('session', 'money_free', 'amount_end', 'vm_mtm + premium_mtm + charges_mtm') }}
        as max_withdrawal
from freed
