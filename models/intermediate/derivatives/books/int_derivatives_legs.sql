{%- set registers = ['vm', 'premium', 'charges'] -%}

with days as (
    select * from {{ ref('int_days') }}
),

unpaid as (
    select
        days.next_settlement_day,
        opening.account,
        opening.vm,
        opening.premium,
        opening.charges
    from {{ ref('int_opening_balances') }} as opening
    inner join days on days.day_role = 'opening'
    union all
    select
        days.next_settlement_day,
        accruals.account,
        accruals.vm,
        accruals.premium,
        accruals.charges
    from {{ ref('int_accruals') }} as accruals
    inner join days on accruals.trading_day = days.trading_day
),

paid as (
    select
        days.trading_day,
        days.settlement_session_at,
        {% for register in registers %}
            money(coalesce(sum(unpaid.{{ register }}), 0)) as {{ register }},
        {% endfor %}
        unpaid.account
    from unpaid
    inner join days on unpaid.next_settlement_day = days.trading_day
    where days.is_cleared
    group by days.trading_day, days.settlement_session_at, unpaid.account
),

brought_in as (
    {% for ledger in ['cash'] + registers %}
        select
            days.trading_day,
            opening.account,
            '{{ ledger }}' as ledger,
            opening.{{ ledger }} as amount,
            moment(days.previous_trading_day, '23:59:59') as booked_at
        from {{ ref('int_opening_balances') }} as opening
        cross join {{ ref('int_start') }} as book_start
        inner join days on book_start.first_day = days.trading_day
        where days.is_cleared and not book_start.is_resumed and opening.{{ ledger }} <> 0
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
),

legs as (
    select
        trading_day,
        event,
        account,
        ledger,
        amount,
        booked_at,
        reference
    from {{ ref('int_event_legs') }}
    union all
    select
        trading_day,
        'opening' as event,
        account,
        ledger,
        amount,
        booked_at,
        null as reference
    from brought_in
    union all
    select
        trading_day,
        'opening' as event,
        'EXTERNAL' as account,
        ledger,
        money(coalesce(sum(-amount), 0)) as amount,
        booked_at,
        null as reference
    from brought_in
    group by trading_day, ledger, booked_at
    {% for register in registers %}
        {% for ledger, sign in [(register, '-'), ('cash', '')] %}
            union all
            select
                trading_day,
                '{{ register }}_settlement' as event,
                account,
                '{{ ledger }}' as ledger,
                {{ sign }}{{ register }} as amount,
                settlement_session_at as booked_at,
                null as reference
            from paid
            where {{ register }} <> 0
        {% endfor %}
    {% endfor %}
)

select
    trading_day,
    case when reference is null then event else event || ' ' || reference end as entry,
    event,
    account,
    ledger,
    'RUB' as asset,
    money(amount) as amount,
    booked_at,
    reference
from legs
