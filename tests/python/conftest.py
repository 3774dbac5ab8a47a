"""The demo, built once for the whole run. `CLEARING_TEST_MARKETS=kase,fx` narrows it to those markets."""

import os
import shutil
import sys

import pytest
from filelock import FileLock

from clearing.base.project.files import DEMO_DIR
from support.corruptions import Sandbox
from support.dbt import Build
from support.published import Published, publish

# Great Expectations imports PySpark if it is installed, which then ends a process that has no script, such as a worker.
sys.modules["pyspark"] = None

CHOSEN_MARKETS = [market for market in os.environ.get("CLEARING_TEST_MARKETS", "").split(",") if market]


@pytest.fixture(scope="session")
def markets():
    return CHOSEN_MARKETS or sorted(path.name for path in DEMO_DIR.iterdir() if path.is_dir())


@pytest.fixture(scope="session")
def built_once(tmp_path_factory):
    """`built_once(name, make)` gives a folder that `make(folder)` has filled, once for all workers."""
    root = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        root = root.parent

    def folder_of(name, make):
        folder, done = root / name, root / f"{name}.done"
        with FileLock(root / f"{name}.lock"):
            if not done.exists():
                shutil.rmtree(folder, ignore_errors=True)
                folder.mkdir()
                make(folder)
                done.touch()
        return folder

    return folder_of


@pytest.fixture(scope="session")
def demo_input(built_once, markets):
    """The demo book as a folder of input files. Copy it before changing it."""

    def gather(folder):
        for market in markets:
            for seed in (DEMO_DIR / market).glob("*.csv"):
                shutil.copy(seed, folder)

    return built_once("demo_input", gather)


@pytest.fixture(scope="session")
def demo(built_once, demo_input):
    """The demo as `clearing refresh` publishes it. Copy `demo.folder` before refreshing it again."""
    folder = built_once("demo_published", lambda folder: publish(demo_input, folder / "warehouse", assume_zero=None))
    return Published(folder / "warehouse")


@pytest.fixture(scope="session")
def demo_build(built_once):
    """The demo as plain `dbt build` leaves it, unit tests and invariants passed."""
    variables = {"clearing_markets": CHOSEN_MARKETS} if CHOSEN_MARKETS else None
    return Build(built_once("demo_built", lambda folder: Build(folder).dbt("build", variables=variables)))


@pytest.fixture(scope="session")
def sandbox(demo_build, tmp_path_factory):
    sandbox = Sandbox(demo_build, tmp_path_factory.mktemp("sandbox"))
    yield sandbox
    sandbox.connection.close()
