from typing import Literal

import pytest

from clearing.base.problems import RefusedError
from clearing.base.settings import load_settings

MEANINGS = dict[str, Literal["add", "replace"]]


def test_without_a_file_every_setting_is_absent(tmp_path):
    assert load_settings(tmp_path).section("models", str) is None


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_values_stay_text(tmp_path, encoding):
    (tmp_path / "clearing.yml").write_text("fail_on: [007, 19:00, no, счёт]\nmodels:\n", encoding=encoding)
    settings = load_settings(tmp_path)
    assert settings.section("fail_on", list[str]) == ["007", "19:00", "no", "счёт"]
    assert settings.section("models", str) is None


@pytest.mark.parametrize(
    ("text", "key", "line", "said"),
    [
        ("model: x", "model", None, "Did you mean models?"),
        ("models: a\nmodels: b", None, 2, "models is given twice"),
        ("changed_files:\n  *.csv: add", None, 2, "not valid YAML"),
        ("- models", None, None, "not `key: value` lines"),
        ("changed_files: {trades.csv: append}", "changed_files.trades.csv", None, "'add' or 'replace'"),
    ],
)
def test_a_wrong_setting_is_refused_with_its_place(tmp_path, text, key, line, said):
    named = tmp_path / "night.yml"
    named.write_text(text)
    with pytest.raises(RefusedError) as refusal:
        load_settings(None, named).section("changed_files", MEANINGS)
    (problem,) = refusal.value.problems
    assert (problem.file, problem.key, problem.line) == (str(named), key, line)
    assert said in problem.cause + problem.remedy


def test_a_refusal_never_repeats_a_password(tmp_path):
    (tmp_path / "clearing.yml").write_text("database: postgresql://me:secret@host/db")
    with pytest.raises(RefusedError) as refusal:
        load_settings(tmp_path).section("database", dict[str, str])
    assert "secret" not in str(refusal.value)
