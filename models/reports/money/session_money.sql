{{ config(materialized='ephemeral') }}

with stacked as (
    select trading_day, session, 'CL' as level, account as code, {{ balance_columns() }}
    from {{ ref('balances') }}
    union all
    select trading_day, session, 'BF' as level, rpad(brokerage_firm, 7, '0') as code, {{ balance_columns() }}
    from {{ ref('brokerage_firm_balances') }}
    union all
    select trading_day, session, 'RF' as level, rpad(clearing_firm, 7, '0') as code, {{ balance_columns() }}
    from {{ ref('clearing_firm_balances') }}
    union all
    select trading_day, session, 'SA' as level, settlement_code as code, {{ balance_columns() }}
    from {{ ref('settlement_code_balances') }}
),

coded_fees as (
    select fees.*, levels.level, rpad(left(fees.account, levels.width), 7, '0') as code
    from {{ ref('fee_registers') }} as fees
    cross join {{ report_levels() }} as levels
    union all
    select fees.*, 'SA' as level, fees.settlement_code as code
    from {{ ref('fee_registers') }} as fees
),

fees as (
    select
        trading_day,
        session,
        level,
        code,
        cast(sum(futures_fee) as decimal(18, 2)) as futures_fee,
        cast(sum(options_fee) as decimal(18, 2)) as options_fee,
        cast(sum(exchange_fee) as decimal(18, 2)) as exchange_fee,
        cast(sum(clearing_fee) as decimal(18, 2)) as clearing_fee,
        cast(sum(futures_fee_mtm) as decimal(18, 2)) as futures_fee_mtm,
        cast(sum(options_fee_mtm) as decimal(18, 2)) as options_fee_mtm,
        cast(sum(exchange_fee_mtm) as decimal(18, 2)) as exchange_fee_mtm,
        cast(sum(clearing_fee_mtm) as decimal(18, 2)) as clearing_fee_mtm
    from coded_fees
    group by trading_day, session, level, code
)

select
    stacked.*,
    coalesce(fees.futures_fee, 0) as futures_fee,
    coalesce(fees.options_fee, 0) as options_fee,
    coalesce(fees.exchange_fee, 0) as exchange_fee,
    coalesce(fees.clearing_fee, 0) as clearing_fee,
    coalesce(fees.futures_fee_mtm, 0) as futures_fee_mtm,
    coalesce(fees.options_fee_mtm, 0) as options_fee_mtm,
    coalesce(fees.exchange_fee_mtm, 0) as exchange_fee_mtm,
    coalesce(fees.clearing_fee_mtm, 0) as clearing_fee_mtm,
    cast(stacked.vm_mtm + stacked.premium_mtm + stacked.charges_mtm as decimal(18, 2)) as registers,
    calendar.is_settlement_day
from stacked
inner join {{ ref('calendar') }} as calendar on stacked.trading_day = calendar.date
left join fees
    on
        stacked.trading_day = fees.trading_day
        and stacked.session = fees.session
        and stacked.level = fees.level
        and stacked.code = fees.code
