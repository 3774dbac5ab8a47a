-- An asset's spot price moves by the same percentage as its contracts.
with moved as (
    select distinct moves_with, move_pct from {{ ref('int_shocked_values') }}
    where shock = 'what-if'
)

select spots.* replace (spots.spot + coalesce(round_price(percent_of(abs(spots.spot), moved.move_pct)), 0) as spot)
from {{ ref('stg_asset_spots') }} as spots
left join moved on spots.asset = moved.moves_with
