"""What changed since yesterday?"""

from datetime import date

from duckdb import DuckDBPyConnection

from clearing.looking.dashboard.parts import Answer, Tile, table, words
from clearing.looking.dashboard.scope import Scope
from clearing.warehouse.corrections import CORRECTED_ACCOUNTS, CORRECTED_PAYMENTS
from clearing.warehouse.state import State

QUESTION = "What changed since yesterday?"
RESTATED = "(from marts.restatements where run_id >= ?)"
ACCOUNTS = f"""
    select account as "Account", market as "Market", trading_day as "Day", change as "Change", asset as "Asset"
    from ({CORRECTED_ACCOUNTS.format(restatements=RESTATED)})
"""
PAYMENTS = f"""
    select
        payer as "Code or account", market as "Market", settle_day as "Due on", change as "Change", asset as "Asset",
        if(settle_day is null, 'next_payment', 'settlement') as "Payment"
    from ({CORRECTED_PAYMENTS.format(restatements=RESTATED)})
"""
# Kinds take turns, so that a thousand of one cannot hide the only one of another.
EXCEPTIONS = """
    select
        trading_day as "Day", market as "Market", kind as "Kind", account as "Account",
        nullif(concat_ws(' ', instrument, if(starts_with(kind, 'client_'), null, reference)), '') as "Concerns",
        message as "What happened"
    from marts.exceptions
    where {days}
    order by row_number() over (partition by market, kind order by abs(amount) desc, account, instrument, reference),
        market, kind
"""
MONEY = """
    select
        account as "Account", name as "Name", market as "Market", asset as "Asset",
        nullif(sum(result), 0) as "Result", nullif(sum(moved), 0) as "Deposited less withdrawn"
    from (
        select market, account, asset, amount as result from daily_results where {days}
        union all by name
        select market, account, asset, amount as moved from marts.journal
        where {days} and account <> 'EXTERNAL' and (market, trading_day, entry) in (
            select (market, trading_day, entry) from marts.journal
            where {days} and account = 'EXTERNAL' and not starts_with(event, 'opening')
        )
    )
    inner join dim_accounts using (market, account)
    group by market, account, name, asset
    having sum(result) <> 0 or sum(moved) <> 0
    order by abs(coalesce(sum(result), 0)) + abs(coalesce(sum(moved), 0)) desc, market, account, asset
"""


def answer(db: DuckDBPyConnection, scope: Scope, state: State) -> Answer:
    exceptions = table(db, "Exceptions", EXCEPTIONS.format(days=scope.since_last_close))
    money = table(db, "Results and deposits, largest first", MONEY.format(days=scope.since_last_close))
    first_run = _first_run_since_yesterday(state) if scope.is_present else None
    accounts = table(db, "Corrections: whose money moved", ACCOUNTS, first_run)
    payments = table(db, "Corrections: payments that moved; plus favours the payer", PAYMENTS, first_run)
    said = [words("Accounts whose money changed: {0}.", money.total_rows)] if money.rows else []
    if accounts.rows or payments.rows:
        value = words("Corrections: {0}", accounts.total_rows + payments.total_rows)
        said.insert(0, words("Exceptions: {0}.", exceptions.total_rows))
    else:
        value = words("Exceptions: {0}", exceptions.total_rows) if exceptions.rows else words("An ordinary day")
        said += [words("No earlier figure was corrected.")] * scope.is_present
    needs_a_look = accounts.rows or payments.rows or exceptions.rows
    tile = Tile(QUESTION, value, words("{0}", said), "warning" if needs_a_look else "good")
    return Answer(tile, [accounts, payments, exceptions, money])


def _first_run_since_yesterday(state: State) -> int:
    """The first after the run that cleared the day before the last, or that very run if it cleared both."""
    *_, before, last = [date.min, date.min, *sorted({day for days in state.cleared_days.values() for day in days})]
    for run in state.standing_runs():
        if run.last_day and run.last_day >= before:
            return run.run_id + (run.last_day < last)
    return 0
