select
    trading_day,
    moment,
    settlement_code,
    {% for figure in [
        'money_amount', 'vm_reserve', 'net_option_value', 'unbooked_premium', 'initial_margin', 'released_margin',
        'money_free', 'rmt_vm', 'rmt_im', 'npr1', 'npr2',
    ] %}
        {{ total(figure) }} as {{ figure }},
    {% endfor %}
    is_cleared
from {{ ref('account_limits') }}
group by trading_day, moment, settlement_code, is_cleared
