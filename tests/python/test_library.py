"""What docs/library.md offers."""

import subprocess
import sys
from decimal import Decimal

import pytest

import clearing
from clearing.base.project.files import PROJECT_DIR


@pytest.mark.parametrize("name", clearing.__all__)
def test_each_name_is_importable_and_documented(name):
    assert callable(getattr(clearing, name))
    assert f"`{name}" in (PROJECT_DIR / "docs/library.md").read_text(encoding="utf-8")


def test_dir_lists_the_public_names():
    assert dir(clearing) == sorted([*clearing.__all__, "__version__"])


def test_paths_may_be_text(tmp_path):
    (tmp_path / "empty").mkdir()
    (tmp_path / "settings.yml").write_text("")
    for run in (clearing.refresh, clearing.check):
        with pytest.raises(clearing.RefusedError, match="holds no rows"):
            run(f"{tmp_path}/empty", f"{tmp_path}/warehouse", settings_file=f"{tmp_path}/settings.yml")


def test_the_manuals_dataframe_is_exact(demo):
    example = (PROJECT_DIR / "docs/library.md").read_text(encoding="utf-8").split("```python")[-1].partition("```")[0]
    names = {}
    exec(example.replace('"books"', repr(str(demo.folder))), names)
    assert names["total"] == demo.value("select sum(vm) from marts.positions")
    assert isinstance(names["total"], Decimal)


def test_importing_the_package_loads_no_engine():
    subprocess.run([sys.executable, "-c", "import clearing, sys; assert 'duckdb' not in sys.modules"], check=True)
