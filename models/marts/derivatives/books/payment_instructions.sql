with parts as (
    select
        transfers.settle_day,
        accounts.settlement_code,
        accounts.pool,
        transfers.kind,
        transfers.amount
    from {{ ref('settlement_transfers') }} as transfers
    inner join {{ ref('int_account_days') }} as accounts
        on transfers.settle_day = accounts.trading_day and transfers.account = accounts.account
    union all
    select
        settle_day,
        settlement_code,
        'unified' as pool,
        'stock_market' as kind,
        amount
    from {{ ref('int_pool_obligations') }}
)

select
    parts.settle_day,
    parts.settlement_code,
    parts.pool,
    {% for kind in ['vm', 'premium', 'charges', 'stock_market'] %}
        money(coalesce(sum(case when parts.kind = '{{ kind }}' then parts.amount end), 0)) as {{ kind }},
    {% endfor %}
    money(coalesce(sum(parts.amount), 0)) as amount,
    case when parts.pool = 'unified' then days.pool_handover_at end as handed_over_at,
    days.settlement_session_at as settles_at
from parts
inner join {{ ref('int_days') }} as days on parts.settle_day = days.trading_day
group by parts.settle_day, parts.settlement_code, parts.pool, days.pool_handover_at, days.settlement_session_at
