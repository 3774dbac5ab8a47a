"""Every command of docs/tutorial.md runs, and prints the lines that the page shows."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from clearing.base.project.files import PROJECT_DIR

DOCS = PROJECT_DIR / "docs"


@pytest.mark.slow
def test_tutorial_ends_in_a_statement(tmp_path):
    folder = shutil.copytree(DOCS / "tutorial", tmp_path / "first-day")
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    blocks = re.findall(r"```console\n(.*?)```", (DOCS / "tutorial.md").read_text(encoding="utf-8"), re.DOTALL)
    steps = [step.splitlines() for block in blocks for step in re.split(r"(?m)^\$ ", block) if step]
    for command, *shown in steps:
        run = subprocess.run(["sh", "-c", command], cwd=folder, env=environment, capture_output=True, text=True)
        printed = run.stdout + run.stderr
        assert run.returncode == (2 if command.startswith("clearing check") else 0), printed
        assert [line for line in shown if line not in printed.splitlines()] == [], printed
    (statement,) = (folder / "statements").iterdir()
    assert "23,431.60" in statement.read_text(encoding="utf-8")
