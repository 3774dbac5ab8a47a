-- What one long contract has earned by being carried, in each day and since the window's start: its margin, funding
-- and dividends. There is no row in a book without `clients`, so the lots that follow cost it nothing.
select
    contracts.trading_day,
    contracts.contract,
    coalesce(earned.vm, 0) as carried_vm,
    money(sum(coalesce(earned.vm, 0)) over (partition by contracts.contract order by contracts.trading_day))
        as carried_so_far
from {{ ref('int_contract_days') }} as contracts
left join {{ ref('int_variation_margin') }} as earned
    on
        contracts.trading_day = earned.trading_day
        and contracts.contract = earned.contract
        and contracts.carried_price = earned.entry_price
where contracts.is_cleared and exists (select 1 from {{ ref('stg_clients') }})
