select
    statement,
    (booked_at, origin_contract, reason, reference, contract) as _place,
    booked_at,
    concat_ws(' ', word(reason), reference, nullif(origin_contract, contract)) as entry,
    contract,
    quantity,
    price,
    premium,
    exit_payment,
    -(exchange_fee + clearing_fee) as fees
from marts.technical_trades
inner join days using (trading_day, account)
