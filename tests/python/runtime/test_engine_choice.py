"""What is said before Spark starts. tests/spark runs it."""

import pytest
from typer.testing import CliRunner

from clearing.base.failures import FailedError
from clearing.building.spark_engine import SparkEngine
from clearing.commands.cli import app


def test_a_master_needs_the_spark_engine(tmp_path):
    warehouse = tmp_path / "warehouse"
    result = CliRunner().invoke(app, ["refresh", f"--input={tmp_path}", f"--warehouse={warehouse}", "--master=local"])
    assert "needs --engine spark" in result.output
    assert not warehouse.exists()


def test_a_misspelt_master_is_named(tmp_path):
    with pytest.raises(FailedError, match=":7077' is not a Spark master"):
        SparkEngine(tmp_path, "127.0.0.1:7077")


def test_a_missing_extra_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr("clearing.building.spark_engine.find_spec", lambda _: None)
    with pytest.raises(FailedError, match="needs the `spark` extra"):
        SparkEngine(tmp_path, None)
