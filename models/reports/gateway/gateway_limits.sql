{{ config(materialized='ephemeral') }}

with levels as (
    select level, width from {{ report_levels() }} as firm_levels
    union all
    select 'SA' as level, null as width
),

coded as (
    select
        limits.*,
        levels.level,
        case
            when levels.level = 'SA' then limits.settlement_code else rpad(left(limits.account, levels.width), 7, '0')
        end as code
    from {{ ref('account_limits') }} as limits
    cross join levels
)

select
    trading_day,
    'trading' as session,
    moment,
    level,
    code,
    cast(sum(money_amount) as decimal(18, 2)) as money_amount,
    cast(sum(money_free) as decimal(18, 2)) as money_free,
    cast(sum(initial_margin) as decimal(18, 2)) as money_blocked,
    cast(sum(collateral) as decimal(18, 2)) as money_pledge_amount,
    cast(sum(vm_reserve) as decimal(18, 2)) as vm_reserve,
    cast(sum(net_option_value) as decimal(18, 2)) as net_option_value,
    cast(sum(money_amount - collateral - registers) as decimal(18, 2)) as actual_amount_of_base_currency
from coded
group by trading_day, moment, level, code
union all
select
    closes.trading_day,
    closes.session,
    sessions.mtm_session_at as moment,
    closes.level,
    closes.code,
    closes.money_amount,
    closes.money_free,
    closes.initial_margin as money_blocked,
    closes.collateral as money_pledge_amount,
    0 as vm_reserve,
    closes.net_option_value,
    closes.amount_end as actual_amount_of_base_currency
from {{ ref('session_money') }} as closes
inner join {{ ref('clearing_sessions') }} as sessions on closes.trading_day = sessions.trading_day
where closes.session = 'mtm'
