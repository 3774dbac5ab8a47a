-- The contracts' days, with the what-if's price as the settlement price.
select days.* replace (coalesce(marks.price, days.settlement_price) as settlement_price)
from {{ ref('int_contract_days') }} as days
left join {{ ref('what_if_marks') }} as marks on days.contract = marks.contract and days.is_cleared
