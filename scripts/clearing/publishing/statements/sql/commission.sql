select
    statement, trading_day as _day, trading_day, tariff, traded, exercised,
    -on_contracts as on_contracts, -on_fees as on_fees, -on_exercise as on_exercise, -top_up as top_up,
    -charged as commission
from commissions
inner join days using (trading_day, account)
