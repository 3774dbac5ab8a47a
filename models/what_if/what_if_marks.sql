-- Each contract's price under the what-if, and what one long contract gains by the move and by the prices tried.
-- A margined contract earns its change of price at the new tick value; a premium option is simply worth more.
select
    days.contract,
    coalesce(shocked.shocked_price, days.settlement_price) as price,
    coalesce(shocked.gain, 0) as gain_from_move,
    coalesce(contract_value(days.settlement_price, days.point_value) - case
        when closed.kind = 'premium_option' then closed.contract_value
        else contract_value(closed.settlement_price, days.point_value)
    end, 0) as gain_from_input,
    days.is_option and shocked.contract is not null and (days.volatility_pct is null or days.underlying_price is null)
        as is_rough
from {{ ref('int_contract_days') }} as days
left join {{ source('close', 'close_contracts') }} as closed on days.contract = closed.contract
left join {{ ref('int_shocked_values') }} as shocked on days.contract = shocked.contract and shocked.shock = 'what-if'
where days.is_cleared
