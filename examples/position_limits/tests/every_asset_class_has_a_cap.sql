-- A position in a class that the caps leave out would never be reported.
select distinct contracts.asset_class
from {{ ref('contracts') }} as contracts
left join {{ ref('position_caps') }} as caps on contracts.asset_class = caps.asset_class
where caps.largest_position is null
