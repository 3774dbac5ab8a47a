{%- set figures = ['money_amount', 'money_free', 'initial_margin', 'collateral', 'registers', 'net_option_value'] -%}

with levels as (
    select
        level,
        width
    from {{ report_levels() }} as firm_levels
    union all
    select
        'SA' as level,
        7 as width
),

coded as (
    select
        limits.*,
        levels.level,
        case
            when levels.level = 'SA' then limits.settlement_code else {{ kod('limits.account', 'levels.width') }}
        end as code
    from {{ ref('account_limits') }} as limits
    cross join levels
),

states as (
    select
        trading_day,
        'trading' as session,
        moment,
        level,
        code,
        {% for figure in figures %}
            cast(coalesce(sum({{ figure }}), 0) as decimal(18, 2)) as {{ figure }},
        {% endfor %}
        cast(coalesce(sum(vm_reserve), 0) as decimal(18, 2)) as vm_reserve
    from coded
    group by trading_day, moment, level, code
    union all
    select
        money.trading_day,
        money.session,
        sessions.mtm_session_at as moment,
        money.level,
        money.code,
        {% for figure in figures %}
            money.{{ figure }},
        {% endfor %}
        cast(0 as decimal(18, 2)) as vm_reserve
    from {{ ref('session_money') }} as money
    inner join {{ ref('clearing_sessions') }} as sessions on money.trading_day = sessions.trading_day
    where money.session = 'mtm'
)

select
    trading_day,
    session,
    moment,
    level,
    code,
    money_amount,
    money_free,
    initial_margin as money_blocked,
    collateral as money_pledge_amount,
    vm_reserve,
    net_option_value,
    cast(money_amount - collateral - registers as decimal(18, 2)) as actual_amount_of_base_currency
from states
