"""A user's copy of the project. The sites are cleared by one, the toy project."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from clearing.base.failures import FailedError
from clearing.base.problems import RefusedError
from clearing.base.project.choice import chosen_project
from clearing.base.project.files import PROJECT_DIR, using_project
from clearing.base.project.marts import marts
from clearing.base.settings import Settings
from runtime.toy import night, write_project


@pytest.mark.slow
def test_the_manuals_example_prints_what_it_shows(tmp_path):
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    page = (PROJECT_DIR / "docs/own-rules.md").read_text(encoding="utf-8")
    for language, block in re.findall(r"```(\w+)\n(.*?)```", page, re.DOTALL):
        if language != "console":
            (tmp_path / block.split()[1]).write_text(block)
        for command, *shown in (step.splitlines() for step in re.split(r"(?m)^\$ ", block)[1:]):
            run = subprocess.run(["sh", "-c", command], cwd=tmp_path, env=environment, capture_output=True, text=True)
            assert run.returncode == 0, run.stdout + run.stderr
            assert set(shown) <= set(run.stdout.splitlines()), run.stdout
    assert "7.98" in run.stdout


def test_the_flag_comes_before_the_setting_the_variable_and_the_memory(tmp_path, monkeypatch):
    for name in "abcd":
        shutil.copytree(PROJECT_DIR / "models/staging/run", tmp_path / name / "models/staging/run")
        (tmp_path / name / "dbt_project.yml").write_text("name: clearing")
    remembered, settings = str(tmp_path / "d"), Settings(tmp_path / "clearing.yml", {"project": "b"})
    assert (chosen_project(None), chosen_project(remembered).name) == (PROJECT_DIR, "d")
    monkeypatch.setenv("CLEARING_PROJECT_DIR", str(tmp_path / "c"))
    assert chosen_project(remembered).name == "c"
    assert chosen_project(remembered, None, settings).name == "b"
    assert chosen_project(remembered, tmp_path / "a", settings).name == "a"
    assert chosen_project(remembered, "shipped", settings) == PROJECT_DIR

    (tmp_path / "a/dbt_project.yml").write_text("name: another")
    with pytest.raises(RefusedError, match="no copy of ours"):
        chosen_project(None, tmp_path / "a")
    declared = tmp_path / "b/models/staging/run/_run.yml"
    declared.write_text(declared.read_text().replace("name: clock", "name: now"))
    with pytest.raises(RefusedError, match="of an earlier release"):
        chosen_project(None, tmp_path / "b")


def test_a_copy_is_remembered_may_lie_among_the_inputs_and_is_missed(site):
    copy, site.project = shutil.copytree(site.project, site.input / "rules"), None
    (copy / "models/marts/derivatives/seeded.sql").write_text("select typeof(c) c, typeof(n) n from {{ ref('s') }}")
    (copy / "models/marts/derivatives/_seeded.yml").write_text("""
models:
  - name: seeded
    config: {meta: {day: null}}
    columns: [{name: c, data_type: string}, {name: n, data_type: string}]
seeds:
  - name: s
    config: {enabled: true, column_types: {n: "decimal(9,2)"}}
""")
    (copy / "seeds/s.csv").write_text("c,n\n007,1.5\n")
    assert site.refresh("--project", str(copy)).status == 0
    assert site.query("from marts.seeded") == [("VARCHAR", "DECIMAL(9,2)")]
    assert "Nothing new" in site.refresh().out
    assert site.run("status", "--json").json["project"] == str(copy)

    shutil.rmtree(copy)
    site.deliver(night(25, 1))
    ended = site.refresh()
    assert (ended.status, "--project shipped" in ended.err, site.cash()) == (2, True, [120, 115])


def test_columns_that_are_not_declared_are_named(site, tmp_path):
    site.project = shutil.copytree(site.project, tmp_path / "rules")
    folder = site.project / "models/marts/derivatives"
    (folder / "bare.sql").write_text("select 1 as one")
    (folder / "cash.sql").write_text((folder / "cash.sql").read_text().replace("max(book)", "2 as extra, max(book)"))
    ended = site.refresh()
    assert (ended.status, "Traceback" in ended.err) == (1, False)
    assert "bare has columns that its YAML does not declare: one." in ended.err
    assert "cash has columns that its YAML does not declare: extra." in ended.err


@pytest.mark.parametrize(
    ("folder", "meta", "said"),
    [
        ("derivatives", "{}", "needs `day`"),
        ("derivatives", "{day: dya}", "dya as its `day`"),
        ("books", "{day: day}", "needs a column `market`"),
    ],
)
def test_a_new_mart_that_would_lose_its_earlier_days_is_refused(tmp_path, folder, meta, said):
    declared = f"models: [{{name: new, config: {{meta: {meta}}}, columns: [{{name: day, data_type: date}}]}}]"
    (write_project(tmp_path) / "models/marts" / folder / "_new.yml").write_text(declared)
    with using_project(tmp_path), pytest.raises(FailedError, match=said):
        marts()
