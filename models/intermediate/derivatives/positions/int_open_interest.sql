select
    trading_day,
    contract,
    bool_or(pos_beg <> 0) as is_carried,
    bool_or(pos_end <> 0) as is_held,
    cast(sum(case when account <> 'MARKET' then abs(pos_end) else 0 end) as bigint) as open_positions
from {{ ref('int_positions') }}
group by trading_day, contract
