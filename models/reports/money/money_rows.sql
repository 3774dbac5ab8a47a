{%- set copied = {
    'var_marg': 'vm', 'prem': 'premium', 'fut_sbor': 'futures_fee', 'opt_sbor': 'options_fee',
    'nov': 'net_option_value', 'go': 'initial_margin', 'free': 'money_free',
    'sbor_ex': 'exchange_fee', 'sbor_cc': 'clearing_fee', 'charges': 'charges',
    'var_marg_mtm': 'vm_mtm', 'prem_mtm': 'premium_mtm', 'charges_mtm': 'charges_mtm',
    'fut_sbor_mtm': 'futures_fee_mtm', 'opt_sbor_mtm': 'options_fee_mtm',
} -%}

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
    {% for name, figure in copied.items() %}
        cast({{ figure }} as decimal(18, 2)) as {{ name }},
    {% endfor %}
    amount_beg,
    in_out_netto,
    amount_end,
    cast(amount_end + registers as decimal(18, 2)) as amount_end_mtm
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
    {% for name in copied %}
        cast(0 as decimal(18, 2)) as {{ name }},
    {% endfor %}
    collateral_beg as amount_beg,
    cast(collateral - collateral_beg as decimal(18, 2)) as in_out_netto,
    collateral as amount_end,
    collateral as amount_end_mtm
from pledges
where collateral <> 0 or collateral_beg <> 0
