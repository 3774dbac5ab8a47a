{{ attach_to('monsettl') }}

-- monsettl(T) = mon(T-1)'s registers + T's corrections in pay. Before the window there is no mon, only opening state.
with sessions as (
    select * from {{ ref('int_days') }}
    where is_past_settlement and is_settlement_day
),

opening as (
    select
        account,
        vm,
        premium,
        charges,
        0 as futures_fee,
        0 as options_fee,
        0 as exchange_fee
    from {{ ref('int_opening_balances') }}
    union all
    select
        account,
        0 as vm,
        0 as premium,
        0 as charges,
        futures_fee_mtm as futures_fee,
        options_fee_mtm as options_fee,
        exchange_fee_mtm as exchange_fee
    from {{ carried('fee_registers') }}
    where session = 'mtm'
),

accrued as (
    select
        date,
        account,
        kod,
        var_marg_mtm,
        prem_mtm,
        charges_mtm,
        fut_sbor_mtm,
        opt_sbor_mtm,
        sbor_ex_mtm
    from {{ ref('mon') }}
    where
        type = 'MN'
        and date < (
            select max(days.trading_day) from {{ ref('int_days') }} as days
            where days.is_past_settlement
        )
    union all
    select
        book_start.opening_day as date,
        levels.level as account,
        rpad(left(opening.account, levels.width), 7, '0') as kod,
        opening.vm as var_marg_mtm,
        opening.premium as prem_mtm,
        opening.charges as charges_mtm,
        opening.futures_fee as fut_sbor_mtm,
        opening.options_fee as opt_sbor_mtm,
        opening.exchange_fee as sbor_ex_mtm
    from opening
    cross join {{ ref('int_start') }} as book_start
    cross join {{ report_levels() }} as levels
),

due as (
    select
        sessions.trading_day as date,
        accrued.account,
        accrued.kod,
        accrued.var_marg_mtm as var_marg,
        accrued.prem_mtm as prem,
        accrued.charges_mtm as charges,
        accrued.fut_sbor_mtm as fut_sbor,
        accrued.opt_sbor_mtm as opt_sbor,
        accrued.sbor_ex_mtm as sbor_ex
    from accrued
    inner join sessions on accrued.date = sessions.previous_trading_day
    union all
    select
        date,
        account,
        kod,
        case when purpose = 'vm_adjustment' then pay else 0 end as var_marg,
        case when purpose = 'premium_adjustment' then pay else 0 end as prem,
        case when purpose = 'charges_adjustment' then pay else 0 end as charges,
        0 as fut_sbor,
        0 as opt_sbor,
        0 as sbor_ex
    from {{ ref('payment_rows') }}
    where purpose like '%adjustment'
),

paid as (
    select * from {{ ref('monsettl') }}
    where type = 'MN'
)

{{ gaps(
    'due', 'paid', ['date', 'account', 'kod'], ['var_marg', 'prem', 'charges', 'fut_sbor', 'opt_sbor', 'sbor_ex']
) }}
