with payments as (
    select
        penalties.*,
        'delivery_' || penalties.kind as charge,
        days.mtm_session_at
    from {{ ref('ofz_penalties') }} as penalties
    inner join {{ ref('int_days') }} as days on penalties.trading_day = days.trading_day
    where days.is_cleared and penalties.amount <> 0
),

invoices as (
    select
        invoices.*,
        case when invoices.side = 'buy' then invoices.bonds else -invoices.bonds end as bonds_received
    from {{ ref('ofz_invoices') }} as invoices
    inner join {{ ref('int_ofz_days') }} as days on invoices.trading_day = days.trading_day
),

-- A counterparty outside the book has no invoice of its own.
exchanged as (
    select
        trading_day,
        trade_id,
        traded_at,
        issue,
        account,
        bonds_received,
        amount
    from invoices
    union all
    select
        trading_day,
        trade_id,
        traded_at,
        issue,
        counterparty as account,
        -bonds_received as bonds_received,
        -amount as amount
    from invoices
    where counterparty in ('MARKET', 'CLEARING_HOUSE')
)

{% for party, suffix, amount in [('payer', '', '-amount'), ('receiver', '_received', 'amount')] %}
    select
        trading_day,
        charge || ' ' || contract as entry,
        charge || '{{ suffix }}' as event,
        {{ party }} as account,
        'charges' as ledger,
        'RUB' as asset,
        money(coalesce(sum({{ amount }}), 0)) as amount,
        mtm_session_at as booked_at,
        contract as reference
    from payments
    group by trading_day, charge, contract, {{ party }}, mtm_session_at
    union all
{% endfor %}

-- Bonds and their price change hands on the stock market, not in the derivatives accounts' cash.
{% for ledger, asset, amount in [('bonds', 'issue', 'bonds_received'), ('bond_money', "'RUB'", 'amount')] %}
    select
        trading_day,
        'bond_delivery ' || trade_id as entry,
        'bond_delivery' as event,
        account,
        '{{ ledger }}' as ledger,
        {{ asset }} as asset,
        money({{ amount }}) as amount,
        traded_at as booked_at,
        trade_id as reference
    from exchanged
    {% if not loop.last %}union all{% endif %}
{% endfor %}
