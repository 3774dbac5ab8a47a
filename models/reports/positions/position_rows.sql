{%- set quantities = ['pos_beg', 'pos_end', 'pos_exec', 'pos_endcir'] -%}
{%- set amounts = [
    'vm', 'carried_vm', 'funding', 'carried_funding', 'premium', 'exchange_fee', 'clearing_fee', 'initial_margin',
    'exercise_fee', 'negotiated_fee', 'exit_payment', 'penalty',
] -%}
{%- set sources = {
    'held': [
        'pos_beg', 'pos_end', 'vm', 'carried_vm', 'funding', 'carried_funding', 'premium', 'exchange_fee',
        'clearing_fee', 'initial_margin',
    ],
    'performed': ['pos_exec', 'pos_endcir', 'exercise_fee', 'exit_payment'],
    'negotiated': ['negotiated_fee'],
    'fined': ['penalty'],
} -%}

with held as (
    select
        positions.*,
        case
            when contracts.kind <> 'premium_option' or positions.pos_end < 0
                then cast(abs(positions.pos_end) * contracts.initial_margin as decimal(18, 2))
        end as initial_margin
    from {{ ref('positions') }} as positions
    inner join {{ ref('contract_days') }} as contracts
        on positions.trading_day = contracts.trading_day and positions.contract = contracts.contract
),

performed as (
    select
        trading_day,
        account,
        contract,
        case when reason not in ('lapse', 'transfer') and contract = origin_contract then -quantity end as pos_exec,
        case when reason = 'lapse' then -quantity end as pos_endcir,
        exchange_fee + clearing_fee as exercise_fee,
        -exit_payment as exit_payment
    from {{ ref('technical_trades') }}
),

negotiated as (
    {% for side in ['buyer', 'seller'] %}
        select
            trading_day,
            {{ side }} as account,
            contract,
            {{ side }}_exchange_fee + {{ side }}_clearing_fee as negotiated_fee
        from {{ ref('cleared_trades') }}
        where taker = 'negotiated' and {{ side }} <> 'MARKET'
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
),

-- Bond delivery is fined after the position has closed.
fined as (
    select
        trading_day,
        account,
        reference as contract,
        -amount as penalty
    from {{ ref('journal') }}
    where market = 'ofz' and ledger = 'charges' and account not in ('MARKET', 'CLEARING_HOUSE', 'EXTERNAL')
),

parts as (
    {% for source, figures in sources.items() %}
        select
            trading_day,
            account,
            {% for figure in quantities + amounts %}
                {{ figure if figure in figures else '0 as ' ~ figure }},
            {% endfor %}
            contract
        from {{ source }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
)

select
    parts.trading_day as date,
    {{ kod('parts.account', 'levels.width') }} as kod,
    levels.level as account,
    parts.contract as isin,
    {% for quantity in quantities %}
        cast(coalesce(sum(parts.{{ quantity }}), 0) as bigint) as {{ quantity }},
    {% endfor %}
    {% for amount in amounts %}
        cast(coalesce(sum(parts.{{ amount }}), 0) as decimal(18, 2)) as {{ amount }},
    {% endfor %}
    contracts.kind like '%option' as is_option
from parts
inner join {{ ref('contracts') }} as contracts on parts.contract = contracts.contract
cross join {{ report_levels() }} as levels
group by parts.trading_day, {{ kod('parts.account', 'levels.width') }}, levels.level, parts.contract, contracts.kind
