"""Bond delivery: the prices, what is owed next, how each order window stands, and the penalties."""

from datetime import date

from duckdb import DuckDBPyConnection

from clearing.looking.dashboard.parts import Section, Tile, table, words
from clearing.warehouse.queries import has_table

PRICES = """
    select
        contract as "Contract", issue as "Issue", is_default as "By default", factor as "Factor",
        price_pct as "Price, %"
    from marts.delivery_prices
    where trading_day = ?
    order by contract, issue
"""
WINDOWS = """
    select
        contract as "Contract", account as "Account", issue as "Issue", side as "Side",
        strftime(opens_at, '%H:%M') || '-' || strftime(closes_at, '%H:%M:%S') as "Window", state as "State",
        due_lots as "Lots due", delivered_lots as "Delivered", covered_lots as "Ordered",
        least(gap_lots, undelivered_lots) as "Missing"
    from marts.ofz_window_states
    where trading_day = ?
    order by state = 'open' desc, "Missing" desc, contract, account, order_window, issue
"""
OWED = """
    select
        delivery_day as "Due on", contract as "Contract", account as "Account", side as "Side", issue as "Issue",
        counterparty as "Counterparty", order_window as "Window", bonds as "Bonds"
    from ofz_obligations
    where trading_day = ?
    order by contract, account, order_window, issue, counterparty
"""
PENALTIES = """
    select
        contract as "Contract", issue as "Issue", kind as "Kind", payer as "Payer", receiver as "Receiver",
        lots as "Lots", amount as "Amount"
    from marts.ofz_penalties
    where trading_day = ?
    order by amount desc, contract, issue, payer, receiver
"""
# A warehouse that has not been refreshed since an upgrade may lack a mart.
TABLES = [
    ("delivery_prices", "Delivery prices", PRICES),
    ("ofz_window_states", "Order windows, in lots", WINDOWS),
    ("ofz_penalties", "Penalties and fines", PENALTIES),
    ("ofz_obligations", "Bonds to deliver next", OWED),
]
LOTS = """
    select coalesce(sum(open_lots + failed_lots), 0), coalesce(sum(at_fault_lots), 0), count(*) > 0
    from marts.ofz_performance
    where trading_day = ?
"""


def section(db: DuckDBPyConnection, day: date) -> Section:
    tables = [table(db, title, select, day) for mart, title, select in TABLES if has_table(db, "marts", mart)]
    tables = [each for each in tables if each.total_rows]
    ((undelivered, at_fault, has_closed),) = db.execute(LOTS, [day]).fetchall()
    if has_closed:
        note = words("At fault: {0}. Buyers' and sellers' lots both count.", at_fault)
        tile = Tile("Lots undelivered", str(undelivered), note, "warning" if at_fault else "good")
    else:
        tile = Tile("OFZ delivery", "under way" if tables else "none", words("On {0}", day))
    return Section(title="OFZ delivery", tiles=[tile], tables=tables)
