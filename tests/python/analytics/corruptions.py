from support.corruptions import Corruption

INVARIANT = "daily_results_equal_the_journal"
FIRST = "rowid = (select min(rowid) from marts.daily_results)"

CORRUPTIONS = [
    Corruption(INVARIANT, "a kopeck more", f"update marts.daily_results set amount = amount + 0.01 where {FIRST}"),
    Corruption(INVARIANT, "a lost result", f"delete from marts.daily_results where {FIRST}"),
    Corruption(
        INVARIANT, "a doubled result", f"insert into marts.daily_results from marts.daily_results where {FIRST}"
    ),
    Corruption(
        INVARIANT,
        "an event that the results leave out",
        "insert into marts.journal by name select trading_day, market, account, asset, 'new' as entry, 'new' as event,"
        f" 'charges' as ledger, 1 as amount, trading_day as booked_at from marts.daily_results where {FIRST}",
    ),
]
