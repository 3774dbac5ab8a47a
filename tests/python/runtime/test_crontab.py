"""The manual's crontab, run line by line through a Friday and a weekend session of a small book."""

import os
import re
import subprocess
import sys
from datetime import datetime, timedelta
from itertools import product
from pathlib import Path

import pytest

from clearing.base.project.files import PROJECT_DIR
from runtime.desk import trade
from runtime.test_format_1 import NIGHTS, prices
from support.books import write_book
from support.published import Published

FRIDAY = datetime(2026, 3, 27)


def jobs():
    """Each command with its moment, from Friday morning to Sunday's first hours."""
    manual = (PROJECT_DIR / "docs" / "operations.md").read_text(encoding="utf-8")
    for minute, hours, weekdays, command in re.findall(r"^(\d+) ([\d,]+) \* \* (\S+) +(.+)$", manual, re.MULTILINE):
        first, last = (0, 6) if weekdays == "*" else (int(weekdays[0]), int(weekdays[-1]))
        for day, hour in product(range(2), map(int, hours.split(","))):
            moment = FRIDAY + timedelta(days=day + (hour < 6), hours=hour, minutes=int(minute))
            if first <= int(f"{moment:%w}") <= last:
                yield moment, command.replace(r"\%", "%")


@pytest.mark.slow
def test_a_days_steps_and_a_weekend_session(tmp_path):
    trades = [trade("1", 26), trade("2", 27), trade("3", 28)]
    write_book(tmp_path / "inbox", NIGHTS[0] | {"trades": trades, "published_prices": prices(23, 24, 25, 26, 27)})
    (tmp_path / "inbox" / "clearing.yml").write_text("assume_zero: [fees]")
    path = f"{Path(sys.executable).parent}:{os.environ['PATH']}"
    cleared = {}
    for moment, command in sorted(jobs()):
        command = command.replace("/srv/clearing", ".").replace("date +", f"date -d {moment:%F} +")
        command = command.replace("yesterday", f"{moment - timedelta(days=1):%F}")
        environment = os.environ | {"PATH": path, "CLEARING_NOW": moment.isoformat()}
        ended = subprocess.run(["sh", "-ec", command], cwd=tmp_path, env=environment, capture_output=True, text=True)
        assert ended.returncode == 0, (command, ended.stderr)
        written = sorted(file.name for file in tmp_path.glob("reports/**/*.zip"))
        last_day = Published(tmp_path / "warehouse").value("select day(max(trading_day)) from marts.cleared_days")
        cleared[f"{moment:%a %H:%M}"] = last_day, written

    assert cleared["Fri 19:10"] == (26, [])
    assert cleared["Fri 20:05"] == (26, ["SETTLE20260327.zip"])
    assert cleared["Sat 00:45"] == (27, ["FO20260327_2.zip", "SETTLE20260327.zip"])
    assert cleared["Sun 00:45"] == (27, ["EXCHANGEHLD20260328.zip", "FO20260327_2.zip", "SETTLE20260327.zip"])
    warehouse = Published(tmp_path / "warehouse")
    assert warehouse.value("select max(moment) from marts.account_limits") > datetime(2026, 3, 28, 19)
    assert warehouse.tuples("from marts.restatements") == []
