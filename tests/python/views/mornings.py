"""A small broker's Tuesday, lived through the command. Each step leaves a copy of the warehouse, with its page."""

import json
import os
import shutil
import subprocess
import sys

from support.books import write_book
from support.published import Published

MARKUP = "</script><img src=x onerror=alert(1)><b>bold</b> &amp;"
SETTINGS = "fail_on: [client_close_out]\ndashboard: true\n"
TRADES = """
    trade_id,traded_at,contract,buyer,seller,price,quantity,buyer_fee
    1,2026-03-23 12:00:00,FUT,A101001,,1000,10,0
    2,2026-03-23 13:00:00,FUT,A101002,,{price},5,0
"""
BOOK = {
    "contracts": "contract,kind,asset_class,lot,tick_size,tick_value\nFUT,future,currency,1,1,1",
    "contract_rates": "valid_from,contract,initial_margin,taker_fee\n2026-03-20,FUT,100,0",
    "clients": "client,name\nC1,Thin\nC2,Rich",
    "accounts": [
        {"account": "A101001", "client": "C1", "name": "Тонкий счёт"},
        {"account": "A101002", "client": "C2", "name": MARKUP},
    ],
    "opening_balances": "as_of,account,amount\n2026-03-20,A101001,2000\n2026-03-20,A101002,1000000",
    "trades": TRADES.format(price=1020),
    "published_prices": "trading_day,instrument,settlement_price\n2026-03-23,FUT,1000",
}
# The name of each step, its clock, and what comes before it.
STEPS = [
    ("good", "2026-03-24 00:45", BOOK),
    ("open", "2026-03-24 11:30", {"quotes": "quoted_at,instrument,last\n2026-03-24 11:00:00,FUT,800"}),
    ("corrected", "2026-03-24 12:30", {"trades": TRADES.format(price=1030)}),
    ("retried", "2026-03-24 12:45", {}),
    (
        "refused",
        "2026-03-25 00:45",
        {
            "trades_24": [
                {
                    "trade_id": 3,
                    "traded_at": "2026-03-24 15:00:00",
                    "contract": "FUT",
                    "buyer": "A101001",
                    "price": MARKUP,
                    "quantity": 1,
                }
            ]
        },
    ),
]


def command(*arguments, at="2026-03-24 13:00"):
    environment = os.environ | {"CLEARING_NOW": at, "LOGNAME": "night_shift"}
    line = [sys.executable, "-m", "clearing", *map(str, arguments)]
    return subprocess.run(line, env=environment, capture_output=True, text=True)


def live_through(folder):
    inputs, warehouse = write_book(folder / "input", {}), folder / "warehouse"
    (inputs / "clearing.yml").write_text(SETTINGS)
    for name, clock, delivery in STEPS:
        write_book(inputs, delivery)
        ended = command(
            "refresh", "--input", inputs, "--warehouse", warehouse, "--reason", f"The {name} run.", at=clock
        )
        shutil.copytree(warehouse, folder / name)
        (folder / f"{name}.json").write_text(json.dumps([ended.returncode, ended.stdout + ended.stderr]))


class Mornings:
    def __init__(self, folder):
        self.folder = folder

    def page(self, step):
        return self.folder / step / "dashboard.html"

    def warehouse(self, step):
        return Published(self.folder / step)

    def ending(self, step):
        """The exit status, and all that was printed."""
        return json.loads((self.folder / f"{step}.json").read_text())
