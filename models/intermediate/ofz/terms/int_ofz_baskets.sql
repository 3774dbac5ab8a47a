{%- set times = [
    'route', 'prices', 'futures_report', 'notice', 'obligations_report', 'penalties',
    'window_1_opens', 'window_1_closes', 'window_2_opens', 'window_2_closes', 'window_3_opens', 'window_3_closes',
] -%}
{%- set numbers = ['bonds_per_lot', 'face_value', 'penalty_pct', 'fine_pct', 'days_in_year', 'factor_tolerance'] -%}

with expiries as (
    select
        contract,
        trading_day,
        final_price,
        is_deliverable
    from {{ carried('expiries') }}
    union all
    select
        contract,
        trading_day,
        final_price,
        is_deliverable
    from {{ ref('expiries') }}
),

defaults as (
    select
        contract,
        min(case when is_default then issue end) as default_issue
    from {{ ref('int_ofz_factors') }}
    group by contract
),

baskets as (
    select
        defaults.contract,
        defaults.default_issue,
        expiries.final_price,
        coalesce(expiries.trading_day, calendar.trading_day, contracts.expiry_date) as expiry_day
    from defaults
    inner join {{ ref('contracts') }} as contracts on defaults.contract = contracts.contract
    left join expiries on defaults.contract = expiries.contract
    left join {{ ref('int_calendar') }} as calendar on contracts.expiry_date = calendar.calendar_date
    where coalesce(expiries.is_deliverable, contracts.kind = 'future' and contracts.settlement = 'delivery')
),

terms as (
    select
        {% for event in times %}
            max(case when times.event = '{{ event }}' then times.time end) as {{ event }}_time,
        {% endfor %}
        {% for name in numbers %}
            max(case when numbers.parameter = '{{ name }}' then numbers.value end) as {{ name }},
        {% endfor %}
        baskets.contract
    from baskets
    inner join {{ effective(ref('stg_ofz_times'), ['event']) }} as times
        on in_force(times.valid_from, times.valid_to, baskets.expiry_day)
    inner join {{ effective(ref('stg_ofz_parameters'), ['parameter']) }} as numbers
        on in_force(numbers.valid_from, numbers.valid_to, baskets.expiry_day)
    group by baskets.contract
)

select
    baskets.*,
    expiry.next_trading_day as first_delivery_day,
    first_delivery.next_trading_day as last_delivery_day,
    {% for event in times %}
        terms.{{ event }}_time,
    {% endfor %}
    -- A zero is refused; it must not be divided by first.
    nullif(cast(terms.bonds_per_lot as bigint), 0) as bonds_per_lot,
    nullif(money(terms.face_value), 0) as face_value,
    nullif(cast(terms.days_in_year as bigint), 0) as days_in_year,
    terms.penalty_pct,
    terms.fine_pct,
    terms.factor_tolerance
from baskets
inner join terms on baskets.contract = terms.contract
left join {{ ref('int_calendar') }} as expiry on baskets.expiry_day = expiry.calendar_date
left join {{ ref('int_calendar') }} as first_delivery on expiry.next_trading_day = first_delivery.calendar_date
