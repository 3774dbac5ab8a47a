{{ config(materialized='ephemeral') }}

-- The settlement row holds collateral as at the previous close, which is where both of the day's rows begin.
with pledges as (
    select
        trading_day,
        session,
        level,
        code,
        is_settlement_day,
        collateral,
        max(case when session = 'settlement' then collateral end) over (partition by trading_day, level, code)
            as collateral_beg
    from {{ ref('session_money') }}
    where level <> 'SA'
)

select
    trading_day as date,
    session,
    is_settlement_day,
    code as kod,
    level as account,
    'MN' as type,
    vm as var_marg,
    premium as prem,
    futures_fee as fut_sbor,
    options_fee as opt_sbor,
    net_option_value as nov,
    initial_margin as go,
    money_free as free,
    exchange_fee as sbor_ex,
    clearing_fee as sbor_cc,
    charges,
    vm_mtm as var_marg_mtm,
    premium_mtm as prem_mtm,
    charges_mtm,
    futures_fee_mtm as fut_sbor_mtm,
    options_fee_mtm as opt_sbor_mtm,
    amount_beg,
    in_out_netto,
    amount_end,
    cast(amount_end + registers as decimal(18, 2)) as amount_end_mtm,
    exchange_fee_mtm as sbor_ex_mtm,
    clearing_fee_mtm as sbor_cc_mtm
from {{ ref('session_money') }}
where level <> 'SA'
union all
select
    trading_day as date,
    session,
    is_settlement_day,
    code as kod,
    level as account,
    'PL' as type,
    0 as var_marg, 0 as prem, 0 as fut_sbor, 0 as opt_sbor, 0 as nov, 0 as go, 0 as free, 0 as sbor_ex, 0 as sbor_cc,
    0 as charges, 0 as var_marg_mtm, 0 as prem_mtm, 0 as charges_mtm, 0 as fut_sbor_mtm, 0 as opt_sbor_mtm,
    collateral_beg as amount_beg,
    cast(collateral - collateral_beg as decimal(18, 2)) as in_out_netto,
    collateral as amount_end,
    collateral as amount_end_mtm,
    0 as sbor_ex_mtm, 0 as sbor_cc_mtm
from pledges
where collateral <> 0 or collateral_beg <> 0
