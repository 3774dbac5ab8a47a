"""dbt-core 1.12, which `make test-dbt-next` puts before the locked release on the path."""

import json

from clearing.base.project.files import DEMO_DIR
from clearing.base.project.marts import marts
from support.dbt import Build
from support.published import publish


def release_of(folder):
    return json.loads((folder / "run_results.json").read_text())["metadata"]["dbt_version"]


def test_plain_dbt_and_a_refresh_pass_and_agree(tmp_path, monkeypatch):
    plain = Build(tmp_path / "plain")
    assert "WARNING" not in plain.dbt("build", "--exclude-resource-type=unit_test").stdout

    # This release reads a `.env`, which may be meant for another project.
    (tmp_path / ".env").write_text("DBT_EMPTY=true\n")
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine/legs.sql").write_text("select count(*) as legs from {{ ref('journal') }}")
    published = publish(DEMO_DIR, tmp_path / "warehouse", models_dir="mine")

    for folder in (plain.folder / "target", published.folder / "dbt_artifacts/latest"):
        assert release_of(folder).startswith("1.12.")
    assert published.value("from marts.legs") == plain.value("select count(*) from marts.journal") > 0
    # What a step waits for depends on whether the rows came as files.
    for name in marts().keys() - {"timeline"}:
        select = f"from marts.{name} order by all"
        assert plain.tuples(select) == published.tuples(select), name
