from datetime import date

from clearing.dashboard import kase, write_dashboard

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
    assert "worked\t\tS+\t150,000.00\t1,350,000.00\t1,049,280.82\t50,000.00" in section.accounts.lines.splitlines()


def test_a_warehouse_of_kase_alone_has_a_page_in_tenge(cleared, tmp_path):
    page = write_dashboard(cleared.folder, FRIDAY, tmp_path / "page.html").read_text(encoding="utf-8")
    assert "<h2>KASE stock market</h2>" in page
    assert "350,719.18" in page
    assert "₸" in page
    assert "₽" not in page
