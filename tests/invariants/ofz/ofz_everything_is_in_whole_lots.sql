with quantities as (
    {% for mart in ['ofz_futures_obligations', 'ofz_obligations', 'ofz_invoices'] %}
        select '{{ mart }}' as mart, trading_day, contract, account, lots, bonds from {{ ref(mart) }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
)

select
    quantities.mart,
    quantities.trading_day,
    quantities.contract,
    quantities.account,
    quantities.lots * deliveries.bonds_per_lot as expected,
    quantities.bonds as actual,
    quantities.bonds - quantities.lots * deliveries.bonds_per_lot as gap
from quantities
left join {{ ref('int_ofz_deliveries') }} as deliveries on quantities.contract = deliveries.contract
where not coalesce(quantities.lots > 0 and quantities.bonds = quantities.lots * deliveries.bonds_per_lot, false)
