"""The page that each refresh writes, read in a real browser by the morning's five questions."""

import re
import shutil

from playwright.sync_api import expect

from support.books import write_book
from views.mornings import MARKUP, command
from views.reading import QUESTIONS, answer, card, rows


def test_a_good_morning(visit, mornings):
    page = visit(mornings.page("good"))
    expect(page.locator(".tile .label")).to_have_text(QUESTIONS)
    expect(page.locator(".tile strong")).to_have_text(
        ["✓Current", "✓Nobody", "100.00 RUB", "Not compared", "✓An ordinary day"]
    )
    expect(answer(page, "What to pay")).to_contain_text("By 20:00 on 2026-03-24")
    expect(page.locator(".tile").last).to_be_in_viewport()
    assert rows(page, "Net payments") == [["2026-03-24", "20:00", "Derivatives", "A1", "RUB", "100.00", "settlement"]]
    assert rows(page, "Results and deposits") == [["A101002", MARKUP, "Derivatives", "RUB", "-100.00"]]
    expect(page.get_by_role("alert")).to_be_empty()


def test_what_cannot_concern_the_book_is_left_out(visit, mornings):
    page = visit(mornings.page("good"))
    expect(page.get_by_role("tab")).to_have_text(["Morning", "Derivatives", "Accounts"])
    page.get_by_role("tab", name="Derivatives").click()
    expect(page.locator(".chart h3")).to_have_text(["Settlement price"])
    expect(card(page, "The day's steps")).to_contain_text("settlement session")
    expect(page.get_by_text("pool")).to_have_count(0)


def test_a_page_that_nothing_renewed_says_so(visit, mornings):
    page = visit(mornings.page("good"), at="2026-03-25T08:00:00+03:00")
    expect(page.get_by_role("alert")).to_contain_text("Its figures are old")


def test_a_night_that_never_ran_and_a_step_that_is_late(visit, mornings, tmp_path):
    for clock, verdict in (("2026-03-25 08:00", "Behind"), ("2026-03-24 15:00", "Waiting")):
        command("dashboard", "--warehouse", mornings.warehouse("good").folder, "--out", tmp_path, at=clock)
        expect(answer(visit(tmp_path / "dashboard.html"), "Is this current")).to_contain_text(verdict)


def test_a_refused_night(visit, mornings):
    assert mornings.ending("refused")[0] == 2
    page = visit(mornings.page("refused"), at="2026-03-25T08:00:00+03:00")
    expect(answer(page, "Is this current")).to_have_class(re.compile("bad"))
    expect(answer(page, "Is this current")).to_contain_text("Input refused")
    expect(answer(page, "Is this current")).to_contain_text("Figures are up to 2026-03-24 12:30")
    expect(page.locator("pre")).to_contain_text("trades_24.csv, line 2")
    expect(page.locator("pre")).to_contain_text(MARKUP)
    expect(page.locator("pre")).to_be_in_viewport()
    expect(answer(page, "Whom to call")).to_contain_text("Close out 1")


def test_a_refused_first_night_has_a_page_too(visit, tmp_path):
    inputs = write_book(tmp_path / "input", {})
    (inputs / "clearing.yml").write_text("dashboard: {out: ../desk/утро.html, language: ru}")
    assert command("refresh", "--input", inputs, "--warehouse", tmp_path / "warehouse").returncode == 2
    page = visit(tmp_path / "desk" / "утро.html")
    expect(page.locator(".tile")).to_contain_text("Файлы отклонены")
    expect(page.locator("pre")).not_to_be_empty()


def test_a_refusal_shows_until_a_refresh_succeeds(visit, mornings, tmp_path):
    warehouse = shutil.copytree(mornings.warehouse("refused").folder, tmp_path / "warehouse")
    inputs = shutil.copytree(mornings.folder / "input", tmp_path / "input", ignore=lambda *_: ["trades_24.csv"])
    assert command("alarms", "--warehouse", warehouse, "--acknowledge", "all", "--reason", "Called.").returncode == 0
    command("dashboard", "--warehouse", warehouse)
    expect(answer(visit(warehouse / "dashboard.html"), "Is this current")).to_contain_text("Input refused")
    assert command("refresh", "--input", inputs, "--warehouse", warehouse).returncode == 0
    expect(answer(visit(warehouse / "dashboard.html"), "Is this current")).to_contain_text("Current")


def test_an_open_day(visit, mornings):
    page = visit(mornings.page("open"))
    expect(page.locator("h1")).to_have_text("Clearing during 2026-03-24")
    expect(answer(page, "Is this current")).to_contain_text("Figures are up to 2026-03-24 11:30")
    expect(answer(page, "Whom to call")).to_contain_text("The first deadline is 2026-03-24 23:50")
    assert rows(page, "Clients who are short") == [
        ["A101001", "Тонкий счёт", "close out", "1,000.00", "2026-03-24 23:50", "-500.00", "2026-03-24 11:30"]
    ]
    assert rows(page, "What to close") == [["A101001", "FUT", "10", "sell", "10", "800.00", "1,000.00"]]
    assert {row[0] for row in rows(page, "Alarms that stand")} == {"client short", "client close out"}
    expect(answer(page, "What to pay")).to_contain_text("100.00 RUB")
    expect(answer(page, "What disagrees")).to_contain_text("No report of 2026-03-23")
    expect(answer(page, "What changed")).to_contain_text("Exceptions: 2")


def test_an_account_shows_its_limits_now_by_keyboard_alone(visit, mornings):
    page = visit(mornings.page("open"))
    page.keyboard.press("Tab")
    page.keyboard.type("тонкий")
    page.keyboard.press("Enter")
    account = page.get_by_role("dialog", name="A101001")
    expect(account.locator("dl div", has_text="NPR2")).to_have_text("NPR2-500.00")
    expect(account.locator("dl div", has_text="May withdraw")).to_have_text("May withdraw0.00")
    assert rows(account, "Positions") == [["FUT", "10", "1,000.00", "1,000.00", "0.00", "0.00"]]
    assert rows(account, "Balances") == [["2026-03-23", "2,000.00", "0.00", "1,000.00", "1,000.00"]]
    assert [row[1] for row in rows(account, "Exceptions")] == ["client close out", "client short"]

    page.keyboard.press("Escape")
    expect(account).to_have_count(0)
    for key in ("Tab", "Tab", "Home", "ArrowRight"):
        page.keyboard.press(key)
    expect(page.get_by_role("tab", selected=True)).to_have_text("Derivatives")


def test_a_correction_names_whose_money_and_which_payment_moved(visit, mornings):
    page = visit(mornings.page("corrected"))
    assert rows(page, "whose money moved") == [["A101002", "Derivatives", "2026-03-23", "-50.00", "RUB"]]
    assert rows(page, "payments that moved") == [["A1", "Derivatives", "-50.00", "RUB", "next payment"]]
    _, printed = mornings.ending("corrected")
    assert "A101002 -50.00 RUB on 2026-03-23" in printed
    assert "A1 -50.00 RUB in the next session" in printed
    assert "stress" not in printed


def test_users_text_stays_text_when_shown_and_when_filtered(visit, mornings):
    page = visit(mornings.page("good"))
    page.fill("#search", "<b>bold</b> &amp;")
    expect(card(page, "Derivatives: limits").locator("tbody tr")).to_have_count(1)
    page.get_by_role("button", name="A101002").click()
    expect(page.get_by_role("dialog").locator("h2")).to_have_text(f"A101002 {MARKUP}")
    expect(page.locator("img, b")).to_have_count(0)


def test_russian_at_a_phones_width(visit, mornings):
    page = visit(mornings.page("open"))
    page.set_viewport_size({"width": 360, "height": 740})
    page.get_by_role("button", name="Русский").click()
    expect(page.locator(".tile .label").first).to_have_text("Данные актуальны?")
    assert rows(page, "Клиенты с нехваткой")[0][2:5] == ["закрыть позиции", "1 000,00", "24.03.2026 23:50"]
    for tab in page.get_by_role("tab").all():
        tab.click()
        expect(page.locator("table:visible").first).to_be_visible()
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
    page.get_by_role("button", name="A101001").click()
    assert page.get_by_role("dialog").evaluate("dialog => dialog.scrollWidth <= dialog.clientWidth")
