"""What docs/library.md offers."""

import subprocess
import sys

import pytest

import clearing
from clearing.project.files import PROJECT_DIR


@pytest.mark.parametrize("name", clearing.__all__)
def test_each_name_is_importable_and_documented(name):
    assert callable(getattr(clearing, name))
    assert f"`{name}" in (PROJECT_DIR / "docs/library.md").read_text(encoding="utf-8")


def test_refresh_is_both_the_function_and_its_module(tmp_path):
    (tmp_path / "empty").mkdir()
    for refresh in (clearing.refresh, clearing.refresh.refresh):
        with pytest.raises(clearing.RefusedError, match="holds no rows"):
            refresh(tmp_path / "empty", tmp_path / "warehouse")


def test_importing_the_package_loads_no_engine():
    subprocess.run([sys.executable, "-c", "import clearing, sys; assert 'duckdb' not in sys.modules"], check=True)
