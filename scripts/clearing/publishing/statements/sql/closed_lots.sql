select
    statement,
    contract as _contract,
    closed_at as _closed_at,
    opened_at as _opened_at,
    closing_reference as _closing,
    opening_reference as _opening,
    closed_by || opened_by as _reasons,
    contract,
    quantity,
    opened_at,
    case when opened_by = 'trade' then opening_reference else word(opened_by) end as opened_by,
    opening_price,
    closed_at,
    case when closed_by = 'trade' then closing_reference else word(closed_by) end as closed_by,
    closing_price,
    result
from closed_lots
inner join days using (trading_day, account)
