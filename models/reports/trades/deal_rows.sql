{%- set reasons = {
    'expiry': 'futures_execution expiry',
    'delivery': 'futures_execution expiry',
    'payout': 'option_exercise expiry',
    'lapse': 'option_lapse expiry',
    'exercise': 'option_exercise',
    'assignment': 'option_exercise',
    'opened_by_exercise': 'option_exercise',
    'opened_by_assignment': 'option_exercise',
    'exit': 'exit',
    'forced_exit': 'exit forced',
    'opened_by_exit': 'exit linked',
    'opened_by_forced_exit': 'exit forced linked',
    'transfer': '',
} -%}

with numbered as (
    select
        *,
        row_number() over (
            partition by trading_day
            order by
                booked_at asc, contract asc, account asc, reason asc, origin_contract asc,
                reference asc nulls first
        ) as step
    from {{ ref('technical_trades') }}
),

-- A technical trade has one side: the other is the clearing house.
deals as (
    select
        trading_day, trade_id, traded_at, contract, buyer, seller, price, quantity, buyer_vm, buyer_premium,
        buyer_exchange_fee, buyer_clearing_fee, seller_exchange_fee, seller_clearing_fee,
        case when taker = 'negotiated' then {{ signs('negotiated') }} else 0 end as signs
    from {{ ref('cleared_trades') }}
    union all
    select
        trading_day,
        'T' || {{ format_moment('trading_day', '%Y%m%d') }} || '-' || cast(step as string) as trade_id,
        booked_at as traded_at,
        contract,
        case when quantity > 0 then account else 'MARKET' end as buyer,
        case when quantity < 0 then account else 'MARKET' end as seller,
        price,
        abs(quantity) as quantity,
        case when quantity > 0 then vm else -vm end as buyer_vm,
        case when quantity > 0 then premium else -premium end as buyer_premium,
        exchange_fee as buyer_exchange_fee,
        clearing_fee as buyer_clearing_fee,
        exchange_fee as seller_exchange_fee,
        clearing_fee as seller_clearing_fee,
        case reason
            {% for reason, bits in reasons.items() %}
                when '{{ reason }}' then {{ signs('clearing ' ~ bits) }}
            {% endfor %}
        end as signs
    from numbered
)

select
    deals.trade_id as id_deal,
    deals.contract as isin,
    deals.price,
    deals.quantity as vol,
    cast(deals.traded_at as date) as date,
    {{ format_moment('deals.traded_at', '%H:%M:%S') }} as time,
    deals.trading_day as date_clr,
    {% for party, side, sign in [('buyer', 'buy', ''), ('seller', 'sell', '-')] %}
        nullif(deals.{{ party }}, 'MARKET') as kod_{{ side }},
        {% for name, figure in [
            ('var_marg_' ~ side[0], sign ~ 'deals.buyer_vm'),
            ('prem_' ~ side, sign ~ 'deals.buyer_premium'),
            ('fee_' ~ side, money('deals.' ~ party ~ '_exchange_fee + deals.' ~ party ~ '_clearing_fee')),
            ('fee_ex_' ~ side[0], 'deals.' ~ party ~ '_exchange_fee'),
            ('fee_cc_' ~ side[0], 'deals.' ~ party ~ '_clearing_fee'),
            ('signs_' ~ side, 'deals.signs'),
        ] %}
            case when deals.{{ party }} <> 'MARKET' then {{ figure }} end as {{ name }},
        {% endfor %}
    {% endfor %}
    contracts.kind like '%option' as is_option
from deals
inner join {{ ref('contracts') }} as contracts on deals.contract = contracts.contract
