"""The demo book through `clearing refresh`, with no other market: split into nights, it is one full build."""

import pytest

from clearing.project import DEMO_DIR, yaml_entries
from support.books import read_book, write_book
from support.published import publish

MARTS = [mart["name"] for _, mart in yaml_entries("models/marts/fx", "models")]
EVENT_TIMES = {"fx_trades": "traded_at", "fx_orders": "placed_at", "fx_settlement_requests": "requested_at"}


def delivered(book, after, through):
    """The events of some days, in files named for the last of them."""
    return {
        f"{name}_{through}": [row for row in book[name] if after < row[column][:10] <= through]
        for name, column in EVENT_TIMES.items()
    }


@pytest.fixture(scope="module")
def nightly(tmp_path_factory):
    folder = tmp_path_factory.mktemp("fx_nights")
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
    return night(delivered(book, "2026-06-18", "2026-06-19") | {"fx_settlement_requests_notices": requests}, None)


@pytest.mark.parametrize(
    "rows", [*MARTS, *(f"{mart} where market = 'fx'" for mart in ("journal", "exceptions", "cleared_days"))]
)
def test_nights_and_a_correction_equal_one_full_build(nightly, demo_build, rows):
    expected = demo_build.tuples(f"from marts.{rows} order by all")
    assert expected
    assert nightly.tuples(f"from marts.{rows} order by all") == expected


def test_the_demo_shows_what_needs_a_person(nightly):
    assert nightly.tuples("select kind, reference from marts.exceptions order by all") == [
        ("order_out_of_hours", "8001"),
        ("order_out_of_hours", "8002"),
        ("request_too_late", "16:45:00"),
        ("trade_out_of_hours", "7010"),
        ("trade_out_of_hours", "7017"),
        ("trade_out_of_hours", "7019"),
    ]
