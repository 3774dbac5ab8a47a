"""Whom to call or close out?"""

from duckdb import DuckDBPyConnection

from clearing.looking.dashboard.parts import Answer, Tile, table, words
from clearing.looking.dashboard.scope import Scope
from clearing.warehouse.queries import rows
from clearing.warehouse.unpaid_calls import UNPAID_CALLS

QUESTION = "Whom to call or close out?"
# From the limits, as days that an earlier release cleared have no `client_calls`.
CLIENTS = """
    with limits as (
        select moment, account, npr1 - coalesce(commission_due, 0) as npr1, npr2 - coalesce(commission_due, 0) as npr2
        from account_limits
        where moment = $1
    )
    select
        account as "Account", accounts.name as "Name",
        coalesce(action, if(limits.npr2 < 0, 'close_out', 'notify')) as "Action",
        -limits.npr1 as "To deposit", close_by as "Close by", limits.npr2 as "NPR2", since as "Short since"
    from limits
    left join accounts using (account)
    left join (from client_calls where moment = $1) using (moment, account)
    where limits.npr1 < 0
    order by "Action", close_by, "To deposit" desc, account
"""
CLIENTS_IN_ALL = f"""
    select count(*) filter ("Action" = 'close_out') as to_close, min("Close by") as close_by
    from ({CLIENTS})
"""
PROPOSALS = """
    select
        account as "Account", contract as "Contract", held as "Position",
        if(quantity > 0, 'buy', 'sell') as "Side", abs(quantity) as "Contracts", price as "Price",
        released_margin as "Margin released"
    from close_out_proposals
    where moment = ?
    order by sum(released_margin) over (partition by account) desc, account, released_margin desc, contract
"""
CODES = f"""
    select
        settlement_code as "Code", status as "Status", unpaid as "To deposit", deadline as "Deadline",
        called_on as "Called", amount as "Amount"
    from ({UNPAID_CALLS})
    order by deadline, unpaid desc, settlement_code
"""
TO_CURE = """
    select account as "Account", asset as "Asset", to_cure as "To find", cut_off_at as "Cut-off", cure as "How"
    from kase_shortfalls
    where trading_day = ? and to_cure > 0
    order by account, asset
"""


def answer(db: DuckDBPyConnection, scope: Scope) -> Answer:
    now = scope.limits_at
    clients = table(db, words("Clients who are short at {0}", scope.limits_at), CLIENTS, now)
    codes = table(db, "Margin calls of the clearing house", CODES, scope.last_days.get("derivatives"), scope.as_of)
    kase = table(db, "KASE: to cure before the cut-off", TO_CURE, scope.days.get("kase"))
    (total,) = rows(db, CLIENTS_IN_ALL, now)
    counts = [
        ("Clients to close out: {0}.", total.to_close),
        ("Clients to call: {0}.", clients.total_rows - total.to_close),
        ("Margin calls unpaid: {0}.", codes.total_rows),
        ("KASE shortfalls: {0}.", kase.total_rows),
    ]
    said = [words(template, count) for template, count in counts if count]
    if not said:
        note = words("No account is short at {0}.", scope.limits_at) if scope.limits_at else "No account is short."
        return Answer(Tile(QUESTION, "Nobody", note, "good"))
    if total.close_by:
        said.insert(1, words("The first deadline is {0}.", total.close_by))
    value = (
        words("Close out {0}", total.to_close)
        if total.to_close
        else words("Call {0}", clients.total_rows + len({row[0] for row in codes.rows + kase.rows}))
    )
    is_urgent = total.to_close or codes.rows or kase.rows
    tile = Tile(QUESTION, value, words("{0}", said), "bad" if is_urgent else "warning")
    return Answer(tile, [clients, table(db, "What to close", PROPOSALS, now), codes, kase])
