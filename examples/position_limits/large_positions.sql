-- The positions that ended a day above the broker's own cap for their asset class, long or short.
select
    positions.trading_day,
    positions.account,
    positions.contract,
    positions.pos_end,
    abs(positions.pos_end) - caps.largest_position as excess
from {{ ref('positions') }} as positions
inner join {{ ref('contracts') }} as contracts on positions.contract = contracts.contract
inner join {{ ref('position_caps') }} as caps on contracts.asset_class = caps.asset_class
where abs(positions.pos_end) > caps.largest_position
