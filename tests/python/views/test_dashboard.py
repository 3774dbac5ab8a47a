"""The dashboard of the demo book, with all four markets, in a real browser."""

import json
import re
import shutil
from datetime import date
from pathlib import Path

import duckdb
import pytest
from playwright.sync_api import expect

from clearing.base.failures import FailedError
from clearing.looking.dashboard import write_dashboard
from clearing.looking.dashboard.rendering import russian
from views.reading import answer, card, rows

CALL_DAY = date(2026, 6, 11)


@pytest.fixture
def show(visit, tmp_path):
    return lambda folder, day=None: visit(write_dashboard(folder, day, tmp_path / "page.html"))


def altered(demo, folder, *changes):
    """A copy of the warehouse in which marts are replaced by queries of themselves, or with None dropped."""
    shutil.copytree(demo.folder, folder)
    with duckdb.connect(folder / "clearing.duckdb") as db:
        for mart, select in changes:
            db.execute(f"create table altered as {select or 'select 1'}; drop view marts.{mart}")
            if select:
                db.execute(f"create table marts.{mart} as from altered")
            db.execute("drop table altered")
    return folder


def open_tab(page, name):
    page.get_by_role("tab", name=name).click()
    return page


def test_an_earlier_day_shows_its_calls_and_payments_and_nothing_later(show, demo):
    page = show(demo.folder, CALL_DAY)
    expect(answer(page, "Is this current")).to_contain_text("An earlier day")
    assert [row[:3] for row in rows(page, "Margin calls")] == [
        ["K9", "overdue", "8,211.92"],
        ["K9", "open", "1,278.08"],
    ]
    assert ["2026-06-15", "20:00", "Derivatives", "A1", "RUB", "1,669.70", "", "settlement"] in rows(page, "Net pay")
    expect(card(page, "Bonds to deliver")).to_contain_text("26212")
    expect(page.get_by_text("2026-06-19")).to_have_count(0)


def test_each_market_has_a_tab(show, demo):
    page = show(demo.folder)
    tabs = ["Morning", "Derivatives", "OFZ delivery", "KASE", "FX and metals", "Alarms", "Accounts"]
    expect(page.get_by_role("tab")).to_have_text(tabs)
    expect(card(open_tab(page, "Derivatives"), "The day's steps")).to_contain_text("pool handover")
    expect(card(open_tab(page, "KASE"), "Carry-over repos")).to_contain_text("RETAIL-PLUS")
    page.get_by_role("button", name="RETAIL-PLUS").first.click()
    expect(page.get_by_role("dialog")).to_contain_text("Single Limit")


def test_tables_sort_by_value_and_filter(show, demo):
    page = show(demo.folder)
    payments = card(page, "Net payments")
    payments.get_by_role("searchbox").fill("derivatives")
    expect(payments.locator("tbody tr")).to_have_count(3)
    payments.get_by_role("button", name="Receives").press("Enter")
    expect(payments.locator("th[aria-sort=ascending]")).to_have_text("Receives")
    received = [float(row[6].replace(",", "")) for row in rows(page, "Net payments") if row[6]]
    assert received == sorted(received) != sorted(received, key=lambda amount: f"{amount:,}")


def test_charts_follow_their_menus(show, demo):
    page = open_tab(show(demo.folder), "Derivatives")
    prices = page.locator(".chart", has_text="Settlement price").first
    prices.locator("svg").first.wait_for()
    prices.locator("select").select_option("GL-9.26")
    assert prices.locator(".plot").evaluate("plot => plot.data[0].y.map(Number).at(-1)") == 11352.6
    funding = page.locator(".chart", has_text="Funding").locator(".plot")
    assert funding.evaluate("plot => plot.data.map(trace => Number(trace.y[0]))") == [-38.5, 38.5, 6.5]


def test_markup_in_a_chart_stays_text_and_a_damaged_journal_shows(show, demo, tmp_path):
    firms = "select * replace ('<b>' || clearing_firm as clearing_firm) from marts.clearing_firm_balances"
    journal = "from marts.journal where account <> 'CLEARING_HOUSE'"
    page = show(altered(demo, tmp_path / "warehouse", ("clearing_firm_balances", firms), ("journal", journal)))
    expect(answer(page, "Is this current")).to_contain_text("Out of balance")
    open_tab(page, "Derivatives").locator(".xtick", has_text="<b>A1").wait_for()


def test_a_large_book_stays_out_of_the_document(show, demo, tmp_path):
    many = """
        select limits.* replace (printf('Z%06d', range) as account) from marts.account_limits as limits, range(20000)
        where account = 'A101001' and moment = '2026-06-19 23:50'
    """
    page = open_tab(show(altered(demo, tmp_path / "warehouse", ("account_limits", many))), "Accounts")
    card(page, "Derivatives: limits").get_by_text("1 to 25 of 20,000").wait_for()
    page.fill("#search", "z019999")
    expect(card(page, "Derivatives: limits").locator("tbody tr")).to_have_count(1)


def test_days_of_an_earlier_release_still_show_who_is_short(show, demo, tmp_path):
    limits = "select * exclude (commission_due, may_withdraw) from marts.account_limits"
    gone = [(mart, None) for mart in ("client_calls", "close_out_proposals", "position_results", "alarms")]
    page = show(altered(demo, tmp_path / "warehouse", ("account_limits", limits), *gone), CALL_DAY)
    assert [(row[0], row[2]) for row in rows(page, "Clients who are short")] == [("K9AB001", "notify")]
    page.get_by_role("button", name="K9AB001").first.click()
    expect(page.get_by_role("dialog")).to_contain_text("NPR2")
    expect(page.get_by_role("dialog")).not_to_contain_text("May withdraw")


@pytest.mark.parametrize(("run_id", "verdict"), [(1, "Agrees"), (0, "Out of date")])
def test_a_comparison_holds_until_its_day_is_cleared_again(show, demo, tmp_path, run_id, verdict):
    """KASE is a week ahead here, which must hide neither the comparison nor the derivatives' exceptions."""
    earlier = "select date '2026-06-10' as trading_day, 'fee' as cause, true as is_first_cause, 'Look.' as explanation"
    folder = altered(
        demo,
        tmp_path / "warehouse",
        ("reconciliations", f"select date '{CALL_DAY}' as trading_day, {run_id} as run_id"),
        ("reconciliation_breaks", f"from marts.reconciliation_breaks union all by name {earlier}"),
        ("cleared_days", f"from marts.cleared_days where market = 'kase' or trading_day <= '{CALL_DAY}'"),
        ("timeline", None),
    )
    page = show(folder)
    expect(answer(page, "What disagrees")).to_contain_text(verdict)
    expect(answer(page, "What disagrees")).to_contain_text("Breaks on earlier days: 1")
    expect(card(page, "Breaks, first causes")).to_contain_text("Look.")
    expect(card(page, "Exceptions").get_by_text("8211.92 is still unpaid")).to_be_visible()


def test_all_our_words_have_their_russian(demo, mornings, tmp_path):
    pages = [write_dashboard(demo.folder, day, tmp_path / f"{day}.html") for day in (None, CALL_DAY)]
    pages += map(mornings.page, ("good", "corrected", "refused"))
    said = set()

    def collect(part):
        said.update(
            text for key in ("title", "label", "note", "template", "name") if isinstance(text := part.get(key), str)
        )
        return part

    for page in pages:
        text = page.read_text(encoding="utf-8")
        json.loads(text.partition('id="contents">')[2].partition("</script>")[0], object_hook=collect)
        said.update(re.findall(r'(?:translated|sentence)\("([^"]+)"', text))
    assert {text for text in said if re.search("[A-Z]| [a-z]", text)} - russian().keys() == set()


def test_out_may_be_a_folder_but_not_below_a_file(demo, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = write_dashboard(demo.folder, None, Path())
    with pytest.raises(FailedError, match="a file stands where its folder should be"):
        write_dashboard(demo.folder, None, page / "page.html")
    assert list(tmp_path.iterdir()) == [tmp_path / "dashboard.html"]


def test_a_day_that_is_not_cleared_is_named(demo, tmp_path):
    with pytest.raises(FailedError, match="2026-06-22 is not a cleared day"):
        write_dashboard(demo.folder, date(2026, 6, 22), tmp_path / "page.html")
