select
    quotes.trading_day,
    quotes.contract,
    quotes.purpose,
    quotes.probed_at as sliced_at,
    quotes.instrument,
    quotes.quoted_at,
    quotes.bid,
    quotes.ask,
    quotes.last
from {{ ref('int_probed_quotes') }} as quotes
inner join {{ ref('int_contract_days') }} as contracts
    on quotes.trading_day = contracts.trading_day and quotes.contract = contracts.contract
where contracts.is_cleared and contracts.is_listed
