"""What to pay, and by when?"""

from duckdb import DuckDBPyConnection

from clearing.looking.dashboard import ofz
from clearing.looking.dashboard.parts import Answer, Tile, Tone, table, words
from clearing.looking.dashboard.scope import Scope
from clearing.warehouse.queries import rows
from clearing.warehouse.unpaid_calls import UNPAID_CALLS

QUESTION = "What to pay, and by when?"
OTHERS = ("kase", "fx")
# $1 and $2 are the derivatives' last close and the moment reached since.
# Each row is one net payment, signed from the payer's side.
DUE_NOW = """
    with deadlines as (
        select market, trading_day as settle_day, min(due_at) as due_at
        from timeline
        where state <> 'done' and (step = 'settlement_session' or market = 'kase' and contains(step, 'cut-off'))
        group by all
    )
    select
        settle_day, any_value(due_at) as due_at, market, coalesce(settlement_code, account) as payer, asset,
        sum(amount) as amount, nullif(sum(handover_amount), 0) as handover, min(handover_at) as handover_at
    from payments_due
    left join deadlines using (market, settle_day)
    group by settle_day, market, payer, asset
"""
# `payments_due` keeps no history, and a warehouse of format 1 has none until its next refresh.
DUE_THEN = """
    select
        next_settlement_day as settle_day, next_settlement_day + settlement_session_at::time as due_at,
        'derivatives' as market, settlement_code as payer, 'RUB' as asset,
        vm_mtm + premium_mtm + charges_mtm as amount, null::decimal as handover, null::timestamp as handover_at
    from settlement_code_balances inner join clearing_sessions using (trading_day)
    where trading_day = $1 and session = 'mtm'
    union all by name
    select settle_day, 'kase' as market, account as payer, asset, net as amount
    from kase_ladder where trading_day = {kase} and valid_to = trading_day + 1
    union all by name
    select value_date as settle_day, 'fx' as market, settlement_code as payer, asset, amount_end as amount
    from fx_obligations where trading_day = {fx} and status = 'open' and settlement_code <> 'MARKET'
"""
PAYMENTS = f"""
    select
        settle_day as "Due on", strftime(due_at, '%H:%M') as "By", market as "Market", payer as "Code or account",
        asset as "Asset", nullif(greatest(-amount, 0), 0) as "Pays", nullif(greatest(amount, 0), 0) as "Receives",
        payment as "Payment", handover as "Of it, to the pool",
        if(handover is not null, handover_at, null) as "Handover"
    from (
        select *, 'settlement' as payment from ({{due}})
        union all by name
        select
            deadline::date as settle_day, deadline as due_at, 'derivatives' as market, settlement_code as payer,
            'RUB' as asset, -unpaid as amount, 'margin_call' as payment
        from ({UNPAID_CALLS})
    )
    where amount <> 0 or handover <> 0
    order by settle_day, amount > 0, due_at, market, asset, abs(amount) desc, payer
"""
# A call may be for the very money that settles later, so the two are never added.
FIRST = """
    select "Due on" as day, "By" as time, "Market" as market, "Asset" as asset, sum("Pays") as amount,
        "Payment" = 'margin_call' as is_call, sum(count(*)) over () - count(*) as others
    from ({payments})
    where "Pays" > 0
    group by day, time, market, asset, is_call
    order by day, time, market, asset not in ('RUB', 'KZT'), asset
    limit 1
"""


def answer(db: DuckDBPyConnection, scope: Scope, has_payments_due: bool) -> Answer:
    days = {market: f"date '{scope.last_days[market]}'" if market in scope.last_days else "null" for market in OTHERS}
    select = PAYMENTS.format(due=DUE_NOW if scope.is_present and has_payments_due else DUE_THEN.format(**days))
    span = scope.last_days.get("derivatives"), scope.as_of
    payments = table(db, "Net payments, from the side of the code or account", select, *span)
    # Until the open day's obligations are reported in the evening, those of the last close stand.
    of_the_day, before = (
        table(db, "Bonds to deliver next", ofz.OWED, each.get("ofz")) for each in (scope.days, scope.last_days)
    )
    bonds = of_the_day if of_the_day.rows else before
    tables = [payments, bonds]
    for first in rows(db, FIRST.format(payments=select), *span):
        when = words("By {0} on {1}", first.time, first.day) if first.time else words("On {0}", first.day)
        more = [words("Other payments to make: {0}.", first.others)] if first.others else []
        note = words("{0}: {1}. {2}", when, words("margin_call" if first.is_call else first.market), more)
        tone: Tone = "bad" if first.is_call else "plain"
        return Answer(Tile(QUESTION, words("{0} {1}", first.amount, first.asset), note, tone), tables)
    if bonds.rows:
        return Answer(Tile(QUESTION, "No money", "Bonds are to be delivered."), tables)
    return Answer(Tile(QUESTION, "Nothing", "Money is only received." if payments.rows else "", "good"), tables)
