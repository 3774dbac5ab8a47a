with stages as (
    {% for day in ['expiry_day', 'first_delivery_day', 'last_delivery_day'] %}
        select contract, {{ whole(loop.index0) }} as stage, {{ day }} as trading_day, opened_on
        from {{ ref('int_ofz_deliveries') }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
)

select
    stages.contract,
    stages.stage,
    stages.trading_day,
    stages.trading_day > stages.opened_on as takes_delivery,
    stages.trading_day <= greatest(run_window.last_day, stages.opened_on) as has_closed
from stages
cross join {{ ref('int_derivatives_window') }} as run_window
where stages.trading_day >= stages.opened_on
