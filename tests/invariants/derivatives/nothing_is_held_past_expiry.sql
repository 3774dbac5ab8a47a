{{ attach_to('positions') }}

-- No position outlives its contract.
select
    positions.trading_day,
    positions.account,
    positions.contract,
    0 as expected,
    positions.pos_end as actual,
    positions.pos_end as gap
from {{ ref('positions') }} as positions
inner join {{ effective(ref('stg_contracts'), ['contract']) }} as contracts
    on
        positions.contract = contracts.contract
        and in_force(contracts.valid_from, contracts.valid_to, positions.trading_day)
where
    positions.trading_day >= contracts.expiry_date
    and positions.pos_end is distinct from 0
    -- A cash future may wait for its execution.
    and not coalesce(
        contracts.kind = 'future'
        and contracts.settlement is distinct from 'delivery'
        and positions.trading_day < contracts.delivery_date,
        false
    )
