import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

from views.mornings import Mornings, live_through

NAMES = (os.environ.get("CLEARING_TEST_BROWSER", ""), "chromium", "chromium-browser", "google-chrome")
BROWSER = next(filter(None, map(shutil.which, NAMES)), None)


@pytest.fixture(scope="session")
def mornings(built_once):
    return Mornings(built_once("mornings", live_through))


@pytest.fixture(scope="module")
def browser():
    """Chromium or Chrome on PATH, or the one named in CLEARING_TEST_BROWSER."""
    if not BROWSER and not os.environ.get("CI"):
        pytest.skip("no Chromium is installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=BROWSER, args=["--disable-quic"])


@pytest.fixture
def visit(browser):
    """Opens a page offline, and fails the test on any error, dialog or further request."""
    page, troubles = browser.new_page(offline=True, timezone_id="Europe/Moscow"), []
    page.on("pageerror", lambda error: troubles.append(error))
    page.on("console", lambda message: troubles.append(message.text) if message.type == "error" else None)
    page.on("dialog", lambda dialog: (troubles.append(dialog.message), dialog.dismiss()))
    page.on(
        "request",
        lambda sent: (
            None if sent.is_navigation_request() or sent.url.startswith("blob:") else troubles.append(sent.url)
        ),
    )

    def opened(path, at="2026-03-24T08:00:00+03:00"):
        page.clock.set_fixed_time(at)
        page.goto(path.as_uri())
        page.wait_for_selector("h1")
        return page

    yield opened
    page.close()
    assert troubles == []
