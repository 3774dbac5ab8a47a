select statement, trading_day as _day, trading_day, equity, initial_margin, equity - initial_margin as free_money
from closes
