"""What `dbt docs generate` shows."""

import json

from clearing.project.marts import marts, own_marts


def test_every_mart_and_column_is_described():
    described = marts() | own_marts()
    assert [name for name, mart in described.items() if not mart.description] == []
    assert [
        (name, column)
        for name, mart in described.items()
        for column, text in mart.column_descriptions.items()
        if not text
    ] == []


def test_every_model_is_described_and_leads_to_a_mart_or_a_report(demo_build):
    manifest = json.loads((demo_build.folder / "target" / "manifest.json").read_text(encoding="utf-8"))
    models = {key: node for key, node in manifest["nodes"].items() if node["resource_type"] == "model"}
    inner = {key for key, node in models.items() if node["schema"] in ("staging", "intermediate")}
    assert [models[key]["name"] for key in inner if not manifest["child_map"][key]] == []
    assert [node["name"] for node in models.values() if not node["description"] and node["schema"] != "staging"] == []
