{{ attach_to('ofz_obligations') }}

-- Every obligation and invoice is a whole number of lots.
with quantities as (
    select 'ofz_futures_obligations' as mart, trading_day, contract, account, lots, bonds
    from {{ ref('ofz_futures_obligations') }}
    union all
    select 'ofz_obligations' as mart, trading_day, contract, account, lots, bonds from {{ ref('ofz_obligations') }}
    union all
    select 'ofz_invoices' as mart, trading_day, contract, account, lots, bonds from {{ ref('ofz_invoices') }}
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
