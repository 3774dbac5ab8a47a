"""What a run keeps of dbt's, and what it keeps in the user's cache."""

import json

from clearing.base.cache import cached_file
from clearing.warehouse.artifacts import RUNS_KEPT, keeping_artifacts
from clearing.warehouse.folder import Folder


def test_a_refresh_leaves_a_node_for_each_model_and_invariant(demo):
    latest = demo.folder / "dbt_artifacts" / "latest"
    manifest, results = (json.loads((latest / name).read_text()) for name in ("manifest.json", "run_results.json"))
    run = {
        name
        for name, node in manifest["nodes"].items()
        if node["config"]["enabled"] and node["config"]["materialized"] != "ephemeral"
        if node["resource_type"] in ("model", "test")
    }
    assert "model.clearing.journal" in run
    assert run <= {result["unique_id"] for result in results["results"] if result["status"] in ("success", "pass")}
    assert results["metadata"]["invocation_id"] in (latest / "dbt.log").read_text()
    assert results["metadata"]["invocation_id"] == manifest["metadata"]["invocation_id"]


def test_only_the_last_runs_are_kept(tmp_path):
    folder = Folder(tmp_path)
    for run_id in range(1, RUNS_KEPT + 3):
        with folder.locked(), keeping_artifacts(folder, run_id):
            folder.new_artifacts.mkdir()
            (folder.new_artifacts / "dbt.log").write_text(str(run_id))
    logs = [path.read_text() for path in sorted(folder.artifacts.glob("*/dbt.log"))]
    assert logs == [str(run_id) for run_id in (RUNS_KEPT + 2, *range(3, RUNS_KEPT + 3))]


def test_a_cached_file_with_a_changed_byte_is_not_used(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    cached, file, copy = cached_file("dbt", "key"), tmp_path / "file", tmp_path / "copy"
    file.write_text("select 1")
    cached.keep(file)
    assert (cached.restore(copy), copy.read_text()) == (True, "select 1")
    cached.path.write_bytes(cached.path.read_bytes()[:-1] + b"2")
    assert not cached.restore(copy)


def test_each_invariant_is_attached_to_a_model_that_it_reads(demo):
    nodes = json.loads((demo.folder / "dbt_artifacts/latest/manifest.json").read_text())["nodes"].values()
    invariants = [node for node in nodes if "invariant" in node["tags"]]

    def is_attached(node):
        read, named = node["depends_on"]["nodes"], node["config"]["meta"].get("dagster", {}).get("ref")
        return f"model.{named['package']}.{named['name']}" in read if named else len(read) == 1

    assert invariants
    assert [node["name"] for node in invariants if not is_attached(node)] == [], "open each with attach_to"
