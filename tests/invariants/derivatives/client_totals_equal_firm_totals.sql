{{ attach_to('clearing_firm_balances') }}

-- Each firm and settlement code holds exactly what its accounts hold.
with clients as (
    select
        balances.*,
        levels.level,
        case levels.level
            when 'brokerage_firm' then balances.brokerage_firm
            when 'clearing_firm' then balances.clearing_firm
            when 'settlement_code' then balances.settlement_code
        end as code
    from {{ ref('balances') }} as balances
    cross join (values ('brokerage_firm'), ('clearing_firm'), ('settlement_code')) as levels (level)
),

firms as (
    select trading_day, session, 'brokerage_firm' as level, brokerage_firm as code, {{ balance_columns() }}
    from {{ ref('brokerage_firm_balances') }}
    union all
    select trading_day, session, 'clearing_firm' as level, clearing_firm as code, {{ balance_columns() }}
    from {{ ref('clearing_firm_balances') }}
    union all
    select trading_day, session, 'settlement_code' as level, settlement_code as code, {{ balance_columns() }}
    from {{ ref('settlement_code_balances') }}
)

{{ gaps(
    'clients', 'firms', ['trading_day', 'session', 'level', 'code'],
    ['amount_end', 'vm_mtm', 'premium_mtm', 'charges_mtm', 'money_amount']
) }}
