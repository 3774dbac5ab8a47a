"""The command works from any folder when it is installed from a wheel or from git."""

import os
import subprocess
import sys
import venv
from pathlib import Path

import pytest

from support.books import write_book
from support.database import Database
from support.published import Published
from support.small_book import BOOK, MARGINS


def run(*command, cwd=None):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def snapshot(folder):
    return {path: path.lstat().st_mtime_ns for path in folder.rglob("*")}


@pytest.fixture(scope="module", params=["wheel", "git"])
def installation(request, repository, tmp_path_factory):
    folder = tmp_path_factory.mktemp(request.param)
    if request.param == "wheel":
        run(sys.executable, "-m", "build", "--outdir", folder, repository)
        (requirement,) = folder.glob("*.whl")
    else:
        requirement = f"git+{repository.as_uri()}"
    home = folder / "venv"
    venv.create(home, symlinks=True)
    run(sys.executable, "-m", "pip", "--python", home / "bin/python", "install", "--no-deps", requirement)
    # Dependencies are borrowed from the environment that runs the tests. Its link to the checkout is not.
    (packages,) = home.glob("lib/*/site-packages")
    (packages / "borrowed.pth").write_text("\n".join(path for path in sys.path if path.endswith("site-packages")))
    return home


def test_its_command_starts(installation):
    assert "refresh" in run(installation / "bin/clearing", "--help")


def test_it_carries_the_package_and_the_project(installation, repository):
    found = run(
        installation / "bin/python", "-c", "from clearing.base.project.files import PROJECT_DIR; print(PROJECT_DIR)"
    )
    project = Path(found.strip())
    assert project.is_relative_to(installation)
    copies = {name: project / name for name in ("macros", "models", "seeds", "tests/invariants")}
    for name, copy in (copies | {"scripts/clearing": project.parent}).items():
        files = [path.relative_to(repository / name) for path in (repository / name).rglob("*")]
        assert files
        assert [file for file in files if not (copy / file).exists()] == []


@pytest.mark.parametrize("installation", ["wheel"], indirect=True)
def test_demo_and_refresh_work_elsewhere_and_leave_it_untouched(installation, tmp_path):
    before = snapshot(installation)
    write_book(tmp_path / "in", BOOK)

    run(installation / "bin/clearing", "demo", cwd=tmp_path)
    run(installation / "bin/clearing", "refresh", "--input", "in", "--warehouse", "mine", cwd=tmp_path)

    assert Published(tmp_path / "warehouse").value("select count(distinct market) from marts.cleared_days") == 4
    assert Published(tmp_path / "mine").tuples("select account, vm from marts.positions order by account") == MARGINS
    assert {path.name for path in tmp_path.iterdir()} == {"in", "mine", "warehouse"}
    assert snapshot(installation) == before


@pytest.mark.parametrize("installation", ["wheel"], indirect=True)
def test_init_gives_a_dbt_project_that_builds(installation, tmp_path):
    run(installation / "bin/clearing", "init", "--project", "mine", cwd=tmp_path)
    dbt = [installation / "bin/python", "-c", "from dbt.cli.main import cli; cli()"]
    run(*dbt, "build", "--selector=fx", "--exclude-resource-type=unit_test", cwd=tmp_path / "mine")
    built = Database(tmp_path / "mine")
    assert built.value("select count(*) from marts.fx_obligations") > 0
    assert built.value("select count(*) from duckdb_tables() where table_name = 'positions'") == 0
