select
    statement, trading_day as _day, contract as _contract,
    trading_day, contract, pos_beg as at_opening, pos_end as at_closing, vm, premium, fees
from held
