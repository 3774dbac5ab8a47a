"""A member's random book, with awkward text in it, cleared in two runs."""

from datetime import date

import pytest

from clearing.looking.reconcile import reconcile
from derivatives.random_books import ACCOUNTS, DAYS, THROUGH, random_book
from reports.packages import exported, save
from support.published import Published, clear, publish

SEED = 5
ODD_TEXT = '=Әлия; "x" 😀'


def member_book():
    book = random_book(SEED, member=True)
    book["accounts"] = [{"account": account, "name": "=1+1"} for account in ACCOUNTS]
    book["other_charges"][0] |= {"account": "A101001", "kind": ODD_TEXT}
    book["trades"][0] |= {"trade_id": "=Ә1"}
    book["report_subscriptions"] = [
        {"account": "A101007"},
        {"account": "K9AB001", "valid_from": DAYS[2]},
        {"account": "K9AB001", "valid_from": DAYS[-1], "is_subscribed": False},
    ]
    return book


@pytest.fixture(scope="session")
def member(built_once):
    """Between its runs, a weekend not yet cleared is reported into `early`, and a wrong f07 of DAYS[1] is compared."""

    def make(folder):
        first_run = clear(member_book(), folder, through=date(2026, 4, 30))
        exported(first_run, ["2026-05-02"], folder / "early")
        wrong = {"date": DAYS[1], "contract": "GLDRUBF", "settl": 1, "tick_price": "0.1", "tick": "0.1"}
        reconcile(first_run.folder, [save(folder / "f07.csv", [wrong])])
        publish(folder / "input", first_run.folder, through=THROUGH)

    return Published(built_once("member_reports", make) / "warehouse")
