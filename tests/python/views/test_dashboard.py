"""The dashboard in a real browser: Chromium or Chrome on PATH, or the one named in CLEARING_TEST_BROWSER."""

import os
import shutil
from datetime import date
from pathlib import Path

import duckdb
import pytest
from playwright.sync_api import expect, sync_playwright

from clearing.dashboard import write_dashboard
from clearing.failures import FailedError

NAMES = (os.environ.get("CLEARING_TEST_BROWSER", ""), "chromium", "chromium-browser", "google-chrome")
BROWSER = next(filter(None, map(shutil.which, NAMES)), None)
MARKUP = "</script><img src=x onerror=alert(1)><b>bold</b>"
CALL_DAY = date(2026, 6, 11)


@pytest.fixture(scope="module")
def browser():
    if not BROWSER and not os.environ.get("CI"):
        pytest.skip("no Chromium is installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=BROWSER, args=["--disable-quic"])


@pytest.fixture
def show(browser, tmp_path):
    """Opens a warehouse's dashboard offline, and fails the test on any error, dialog or further request."""
    page, troubles, path = browser.new_page(offline=True), [], tmp_path / "page.html"
    page.on("pageerror", troubles.append)
    page.on("console", lambda message: troubles.append(message.text) if message.type == "error" else None)
    page.on("dialog", lambda dialog: (troubles.append(dialog.message), dialog.dismiss()))
    page.on("request", lambda request: troubles.append(request.url) if request.url != path.as_uri() else None)

    def opened(folder, day=None):
        page.goto(write_dashboard(folder, day, path).as_uri())
        return page

    yield opened
    page.close()
    assert troubles == []


def altered(demo, folder, *changes):
    """A copy of the warehouse in which marts are replaced by queries of themselves."""
    shutil.copytree(demo.folder, folder)
    with duckdb.connect(folder / "clearing.duckdb") as db:
        for mart, select in changes:
            db.execute(f"create table altered as {select}; drop view marts.{mart}")
            db.execute(f"create table marts.{mart} as from altered; drop table altered")
    return folder


def tile(page, label):
    return page.locator(".tile", has=page.locator("h3", has_text=label)).first


def test_the_morning_questions_come_first(show, demo):
    page = show(demo.folder, CALL_DAY)
    expect(page.locator(".tile").first).to_contain_text("Balanced")
    expect(tile(page, "Margin calls")).to_contain_text("9,490.00")
    expect(tile(page, "Settles at 20:00 on 2026-06-15")).to_be_in_viewport()
    expect(tile(page, "Clearing house")).to_contain_text("Not compared")
    expect(page.get_by_text("8211.92 is still unpaid")).to_be_visible()


def test_the_present_page_has_the_timeline_and_bond_delivery(show, demo):
    page = show(demo.folder)
    standing = page.locator(".card", has_text="How far each market has got")
    expect(standing.locator("tr", has_text="derivatives")).to_contain_text("2026-06-19")
    expect(page.locator(".card", has_text="The day's timeline")).to_contain_text("settlement session")
    expect(page.locator("h2", has_text="OFZ")).to_be_visible()
    expect(show(demo.folder, CALL_DAY).get_by_text("The day's timeline")).to_have_count(0)


def test_charts_follow_their_menus(show, demo):
    page = show(demo.folder)
    prices = page.locator(".chart", has_text="Settlement price").first
    prices.locator("select").select_option("GL-9.26")
    assert prices.locator(".plot").evaluate("plot => plot.data[0].y.map(Number).at(-1)") == 11352.6
    expect(prices.locator(".point")).to_have_count(5)
    funding = page.locator(".chart", has_text="Funding").locator(".plot")
    assert funding.evaluate("plot => plot.data.map(trace => Number(trace.y[0]))") == [-38.5, 38.5, 6.5]
    expect(page.locator(".chart", has_text="Margin by clearing firm").locator(".bars")).to_have_count(2)


def test_an_account_is_found_by_code_or_name(show, demo):
    page = show(demo.folder)
    found = page.locator(".accounts").first.locator("tbody tr")
    for text in ("0701", "market MAKER"):
        page.fill("#search", text)
        expect(found).to_have_count(1)
        expect(found).to_contain_text("0701001")


def test_markup_stays_text_and_a_damaged_journal_shows(show, demo, tmp_path):
    folder = altered(
        demo,
        tmp_path / "warehouse",
        ("accounts", f"select * replace ('{MARKUP}' as name) from marts.accounts"),
        ("exceptions", f"select * replace ('{MARKUP}' as message) from marts.exceptions"),
        (
            "clearing_firm_balances",
            "select * replace ('<b>' || clearing_firm as clearing_firm) from marts.clearing_firm_balances",
        ),
        ("journal", "from marts.journal where account <> 'CLEARING_HOUSE'"),
    )
    page = show(folder, CALL_DAY)
    expect(page.locator(".accounts td", has_text=MARKUP).first).to_be_visible()
    expect(page.locator(".cards td", has_text=MARKUP).first).to_be_visible()
    expect(page.locator(".xtick", has_text="<b>A1")).to_have_count(1)
    expect(page.locator("img, main b")).to_have_count(0)
    expect(page.locator(".tile").first).to_contain_text("Out of balance")


def test_a_large_book_stays_out_of_the_document(show, demo, tmp_path):
    many = """
        select balances.* replace (printf('Z%06d', range) as account) from marts.balances, range(20000)
        where account = 'A101001' and trading_day = '2026-06-19'
    """
    page = show(altered(demo, tmp_path / "warehouse", ("balances", many)))
    accounts = page.locator(".accounts").first
    expect(accounts).to_contain_text("50 shown of 20,000")
    page.fill("#search", "z019999")
    expect(accounts.locator("tbody tr")).to_have_count(1)


@pytest.mark.parametrize(("run_id", "verdict"), [(1, "Agrees"), (0, "Out of date")])
def test_a_comparison_holds_until_its_day_is_cleared_again(show, demo, tmp_path, run_id, verdict):
    """KASE is a week ahead here, which must hide neither the comparison nor the derivatives' exceptions."""
    folder = altered(
        demo,
        tmp_path / "warehouse",
        ("reconciliations", f"select date '{CALL_DAY}' as trading_day, {run_id} as run_id"),
        (
            "reconciliation_breaks",
            "from marts.reconciliation_breaks union all by name select date '2026-06-10' as trading_day",
        ),
        ("cleared_days", f"from marts.cleared_days where market = 'kase' or trading_day <= '{CALL_DAY}'"),
    )
    page = show(folder)
    expect(tile(page, "Clearing house")).to_contain_text(verdict)
    expect(tile(page, "Clearing house")).to_contain_text("1 break on earlier days")
    expect(page.get_by_text("8211.92 is still unpaid")).to_be_visible()


def test_the_first_day_has_one_tick_and_its_band(show, demo):
    funding = show(demo.folder, date(2026, 6, 8)).locator(".chart", has_text="Funding")
    expect(funding.locator(".xtick")).to_have_text(["08 Jun"])
    expect(funding.locator(".point")).to_have_count(3)


def test_out_may_be_a_folder_but_not_below_a_file(demo, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = write_dashboard(demo.folder, None, Path())
    with pytest.raises(FailedError, match="a file stands where its folder should be"):
        write_dashboard(demo.folder, None, page / "page.html")
    assert list(tmp_path.iterdir()) == [tmp_path / "dashboard.html"]


def test_a_day_that_is_not_cleared_is_named(demo, tmp_path):
    with pytest.raises(FailedError, match="2026-06-22 is not a cleared day"):
        write_dashboard(demo.folder, date(2026, 6, 22), tmp_path / "page.html")
