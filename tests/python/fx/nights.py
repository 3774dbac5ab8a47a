"""The demo book as a back office would deliver it: in three parts, the last with a correction."""

from clearing.base.project.files import DEMO_DIR
from support.books import read_book, write_book
from support.published import publish

EVENT_TIMES = {"fx_trades": "traded_at", "fx_orders": "placed_at", "fx_settlement_requests": "requested_at"}


def delivered(book, after, through):
    """The events of some days, in files named for the last of them."""
    return {
        f"{name}_{through}": [row for row in book[name] if after < row[column][:10] <= through]
        for name, column in EVENT_TIMES.items()
    }


def clear_by_nights(folder):
    book = read_book(DEMO_DIR / "fx")
    write_book(folder / "input", {name: rows for name, rows in book.items() if name not in EVENT_TIMES})

    def night(events, through):
        return publish(write_book(folder / "input", events), folder / "warehouse", through)

    # A swap and a forward stay open over a holiday and a weekend.
    night(delivered(book, "", "2026-06-11"), "2026-06-11")
    # The request of the 16th comes without its notice, which a later delivery brings.
    week = delivered(book, "2026-06-11", "2026-06-18")
    requests = week["fx_settlement_requests_2026-06-18"]
    unanswered = [request | {"notified_at": ""} for request in requests]
    before_notice = night(week | {"fx_settlement_requests_2026-06-18": unanswered}, "2026-06-18")
    assert before_notice.value("select is_allowed from marts.fx_trade_verdicts where trade_id = '7010'")
    night(delivered(book, "2026-06-18", "2026-06-19") | {"fx_settlement_requests_notices": requests}, None)
