"""The manual's crontab, run line by line through one day of a small book."""

import os
import re
import subprocess
import sys
from datetime import datetime, timedelta
from pathlib import Path

import pytest

from clearing.project.files import PROJECT_DIR
from runtime.desk import trade
from runtime.test_format_1 import NIGHTS, prices
from support.books import write_book
from support.published import Published

TUESDAY = datetime(2026, 3, 24)


def jobs():
    """Each command with its moment, from Tuesday morning on."""
    manual = (PROJECT_DIR / "docs" / "operations.md").read_text(encoding="utf-8")
    for minute, hours, command in re.findall(r"^(\d+) ([\d,]+) \* \* \S+ +(.+)$", manual, re.MULTILINE):
        for hour in map(int, hours.split(",")):
            yield TUESDAY + timedelta(days=hour < 6, hours=hour, minutes=int(minute)), command.replace(r"\%", "%")


@pytest.mark.slow
def test_the_days_steps(tmp_path):
    book = NIGHTS[0] | {"trades": [trade("1", 23), trade("2", 24)], "published_prices": prices(23, 24)}
    write_book(tmp_path / "inbox", book)
    path = f"{Path(sys.executable).parent}:{os.environ['PATH']}"
    cleared = {}
    for moment, command in sorted(jobs()):
        command = command.replace("/srv/clearing", ".").replace("date +", f"date -d {moment:%F} +")
        command = command.replace("yesterday", f"{moment - timedelta(days=1):%F}")
        environment = os.environ | {"PATH": path, "CLEARING_NOW": moment.isoformat()}
        ended = subprocess.run(["sh", "-ec", command], cwd=tmp_path, env=environment, capture_output=True, text=True)
        assert ended.returncode == 0, (command, ended.stderr)
        written = [file.name for file in tmp_path.glob("reports/**/*") if file.is_file()]
        last_day = Published(tmp_path / "warehouse").value("select day(max(trading_day)) from marts.cleared_days")
        cleared[f"{moment:%H:%M}"] = last_day, len(written)

    assert cleared["19:10"] == (23, 0)
    assert cleared["20:05"][0] == 23
    assert cleared["00:45"][0] == 24
    assert 0 < cleared["20:05"][1] < cleared["00:45"][1]
    assert Published(tmp_path / "warehouse").tuples("from marts.restatements") == []
