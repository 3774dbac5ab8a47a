with lots as (
    select
        trading_day,
        contract,
        account,
        sum(due_lots) as due_lots,
        sum(case when due_lots = 0 then open_lots else 0 end) as new_lots,
        sum(delivered_lots) as delivered_lots,
        sum(failed_lots) as failed_lots,
        sum(open_lots) as open_lots
    from {{ ref('ofz_performance') }}
    group by trading_day, contract, account
)

select
    lots.trading_day,
    lots.contract,
    lots.account,
    deliveries.base_margin,
    {% for column, quantity in [
        ('blocked_beg', 'due_lots'),
        ('newly_blocked', 'new_lots'),
        ('released_on_delivery', 'delivered_lots'),
        ('released_on_failure', 'failed_lots'),
        ('blocked_end', 'open_lots'),
    ] %}
        times(lots.{{ quantity }}, deliveries.base_margin) as {{ column }},
    {% endfor %}
    cast(lots.open_lots as bigint) as open_lots
from lots
inner join {{ ref('int_ofz_deliveries') }} as deliveries on lots.contract = deliveries.contract
