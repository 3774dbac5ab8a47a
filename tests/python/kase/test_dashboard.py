import json
from datetime import date
from decimal import Decimal

from clearing.looking.dashboard import kase, write_dashboard

FRIDAY = date(2026, 5, 15)


def test_the_section_counts_what_the_marts_hold(cleared):
    with cleared.connect() as db:
        section = kase.section(db, FRIDAY)
    totals = {table.title: table.total_rows for table in section.tables}
    for title, mart in [
        ("Shortfalls", "kase_shortfalls"),
        ("Carry-over repos", "kase_carry_overs"),
        ("Withdrawal instructions", "kase_withdrawals"),
    ]:
        assert totals[title] == cleared.value(f"select count(*) from marts.{mart} where trading_day = ?", FRIDAY) > 0
    (tile,) = section.tiles
    assert (tile.value, tile.tone) == (str(totals["Carry-over repos"]), "bad")
    worked = ("worked", None, "S+", 150_000, 1_350_000, Decimal("1049280.82"), 50_000)
    assert worked in cleared.tuples(kase.accounts(is_open=False), FRIDAY)


def test_a_warehouse_of_kase_alone_has_a_page_in_tenge(cleared, tmp_path):
    page = write_dashboard(cleared.folder, FRIDAY, tmp_path / "page.html").read_text(encoding="utf-8")
    contents = page.partition('id="contents">')[2].partition("</script>")[0]
    assert [tab["title"] for tab in json.loads(contents)["tabs"]] == ["KASE"]
    assert "350719.18" in contents
    assert "RUB" not in contents
