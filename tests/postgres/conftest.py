"""One real server for each test process, and a new database for each test."""

import itertools
import shutil

import pytest
from databases import Database, ToySite

from benchmarks.postgres_server import running_server
from runtime.toy import night, write_project

NUMBERS = itertools.count()


@pytest.fixture(scope="session")
def server():
    # Unusual defaults, on which nothing may depend.
    with running_server("fsync=off", "timezone=America/Chicago", "extra_float_digits=0") as server:
        yield server


@pytest.fixture(scope="session")
def new_database(server):
    def create():
        name = f"test_{next(NUMBERS)}"
        Database(server, "postgres").execute(f"create database {name}")
        return Database(server, name)

    return create


@pytest.fixture
def database(new_database):
    return new_database()


@pytest.fixture(scope="session")
def two_nights(tmp_path_factory):
    folder = tmp_path_factory.mktemp("two_nights")
    site = ToySite(folder, write_project(folder / "project"))
    site.deliver(night(23, 100, 20) | night(24, -5))
    assert site.refresh().status == 0
    return folder


@pytest.fixture
def site(two_nights, tmp_path):
    """A copy of a toy warehouse that has cleared 23 and 24 March, with its input."""
    for name in ("input", "warehouse"):
        shutil.copytree(two_nights / name, tmp_path / name, copy_function=shutil.copy2)
    return ToySite(tmp_path, two_nights / "project")


@pytest.fixture
def empty_site(two_nights, tmp_path):
    (tmp_path / "input").mkdir()
    return ToySite(tmp_path, two_nights / "project")
