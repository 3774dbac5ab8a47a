"""The FX market: trades out of hours, and the documents and obligations that are due."""

from datetime import date

from duckdb import DuckDBPyConnection

from clearing.looking.dashboard.parts import Section, Tile, table, words

OUT_OF_HOURS = """
    select
        trade_id as "Trade", strftime(traded_at, '%H:%M:%S') as "Time", instrument as "Instrument",
        replace(mode, '_', ' ') as "Mode", member as "Member", replace(verdict, '_', ' ') as "Verdict",
        strftime(opens_at, '%H:%M') || '-' || strftime(closes_at, '%H:%M') as "Window", item as "Item"
    from marts.fx_trade_verdicts
    where trading_day = ? and not is_allowed
    order by traded_at, trade_id
"""
# The page is read next morning, when the last documents are the ones still owed.
DOCUMENTS = """
    select
        member as "Member", replace(document, '_', ' ') as "Document", item as "Item",
        timing || strftime(due_at, ' %H:%M on %Y-%m-%d') as "Issued", row_count as "Rows"
    from marts.fx_documents
    where trading_day = ?
    order by due_at desc, member, document, item
"""
NET = 'value_date as "Value date", settlement_code as "Code", asset as "Asset", amount_end as "Net"'
OBLIGATIONS = """
    from marts.fx_obligations
    where trading_day = ? and status = ? and amount_end <> 0
    order by value_date, settlement_code, asset
"""
SETTLING = f"""select {NET}, strftime(early_settlement_at, '%H:%M') as "Early at" {OBLIGATIONS}"""
OPEN = f"select {NET} {OBLIGATIONS}"


def section(db: DuckDBPyConnection, day: date) -> Section:
    breaches = table(db, "Trades out of hours", OUT_OF_HOURS, day)
    documents = table(db, "Documents due, latest first", DOCUMENTS, day)
    settling = table(db, words("Obligations due on {0}", day), SETTLING, day, "due")
    later = table(db, "Obligations due later", OPEN, day, "open")
    note = words("Documents due: {0}.", documents.total_rows)
    tile = Tile("Trades out of hours", str(breaches.total_rows), note, "warning" if breaches.rows else "good")
    return Section("FX and metals", [tile], [breaches, documents, settling, later])
