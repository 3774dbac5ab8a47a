import shutil

import pytest

from runtime.desk import Desk
from runtime.site import Site
from runtime.toy import night, write_project


@pytest.fixture(scope="session")
def two_nights(built_once):
    def make(folder):
        site = Site(folder, write_project(folder / "project"))
        site.deliver(night(23, 100, 20) | night(24, -5))
        assert site.refresh().status == 0

    return built_once("two_nights", make)


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path)


@pytest.fixture
def site(two_nights, tmp_path):
    """A copy of a toy warehouse that has cleared 23 and 24 March, with its input."""
    for name in ("input", "warehouse"):
        shutil.copytree(two_nights / name, tmp_path / name)
    return Site(tmp_path, two_nights / "project")
