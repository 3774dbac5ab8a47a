"""clearing.yml, the optional file of standing choices. The module that uses a key also gives its shape."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from pathlib import Path
from typing import Any, TypeVar

import yaml
from pydantic import TypeAdapter, ValidationError

from clearing.base.problems import Problem, RefusedError

FILE_NAMES = ("clearing.yml", "clearing.yaml")
KEYS = (
    "assume_zero",
    "broker",
    "changed_files",
    "daily_ids",
    "dashboard",
    "database",
    "expect",
    "fail_on",
    "files",
    "models",
    "project",
    "publish_to",
)
# Their values may hold a password, so no message repeats them.
SECRET_KEYS = ("database", "publish_to")
# A missing space after a colon makes an address part of the key.
ADDRESS_IN_KEY = re.compile(r"(postgres[\w+]*[:/]|://|password\s*[=:]).*", re.IGNORECASE | re.DOTALL)

Shape = TypeVar("Shape")


@dataclass(frozen=True)
class Settings:
    # None if there is no such file.
    path: Path | None = None
    values: Mapping[str, object] = field(default_factory=dict)

    def section(self, key: str, shape: type[Shape]) -> Shape | None:
        """One top-level key as `shape`, which is any type that pydantic can check. None if it is absent or empty."""
        if self.values.get(key, "") == "":
            return None
        try:
            return TypeAdapter(shape).validate_python(self.values[key])
        except ValidationError as error:
            raise RefusedError(self._invalid(key, fault) for fault in error.errors()) from None

    def names(self, key: str) -> list[str] | None:
        """A list of names, which may also be written on one line with commas."""
        if isinstance(text := self.values.get(key), str):
            return text.replace(",", " ").split() or None
        return self.section(key, list[str])

    def problem(self, key: str, cause: str, remedy: str, value: str | None = None) -> Problem:
        return Problem(cause, remedy, file=str(self.path), key=ADDRESS_IN_KEY.sub("...", key), value=value)

    def located(self, path: str) -> Path:
        """A relative path starts from the file's own folder."""
        return ((self.path.parent if self.path else Path()) / Path(path).expanduser()).resolve()

    def _invalid(self, key: str, fault: Mapping[str, Any]) -> Problem:
        place = ".".join(map(str, [key, *fault["loc"]]))
        if fault["type"] in ("extra_forbidden", "unexpected_keyword_argument"):
            return self.problem(place, "there is no such setting", "Correct its name, or remove it.")
        reason = fault["msg"].removeprefix("Value error, ").replace("Input should", "it should")
        value = fault["input"] if isinstance(fault["input"], str) and key not in SECRET_KEYS else None
        return self.problem(place, f"the setting is wrong: {reason}", "Correct it, or remove it.", value)


def load_settings(input_dir: Path | None, named: Path | str | None = None) -> Settings:
    """The file that --settings names, or else the one in the input folder, if there is one."""
    usual = [input_dir / name for name in FILE_NAMES if input_dir and (input_dir / name).exists()]
    found = [Path(named)] if named else usual
    if not found:
        return Settings()
    if len(found) > 1:
        raise RefusedError(Problem("there are two files of settings", "Keep one.", file=str(path)) for path in found)
    path = found[0].parent.resolve() / found[0].name
    values = _read(path) or {}
    if not isinstance(values, dict):
        raise RefusedError([Problem("the settings are not `key: value` lines", _remedy(""), file=str(path))])
    settings = Settings(path, values)
    if unknown := [key for key in values if key not in KEYS]:
        raise RefusedError(settings.problem(key, "there is no such setting", _remedy(key)) for key in unknown)
    return settings


class _TextLoader(yaml.BaseLoader):
    """Keeps every value as text until its shape is known: plain YAML reads 007 as 7, and 19:00 as 1140."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        mapping = super().construct_mapping(node, deep)
        keys = [key.value for key, _ in node.value]
        for position, (key, _) in enumerate(node.value):
            if key.value in keys[:position]:
                raise yaml.MarkedYAMLError(problem=f"{key.value} is given twice", problem_mark=key.start_mark)
        return mapping


def _read(path: Path) -> object:
    try:
        return yaml.load(path.read_bytes(), _TextLoader)
    except OSError as error:
        cause, remedy = "the settings cannot be opened", "Check the path and its permissions."
        problem = Problem(cause, remedy, file=str(path), value=error.strerror)
    except yaml.MarkedYAMLError as error:
        remedy = "Indent with spaces, give each key once, and put quotes round text that starts with * or holds `: `."
        line = error.problem_mark.line + 1 if error.problem_mark else None
        problem = Problem(f"the settings are not valid YAML: {error.problem}", remedy, file=str(path), line=line)
    except RecursionError:
        problem = Problem("the settings are nested too deeply", "Check the brackets and the indents.", file=str(path))
    except yaml.YAMLError:
        problem = Problem("the settings are not text in UTF-8", "Save the file as UTF-8.", file=str(path))
    raise RefusedError([problem])


def _remedy(key: str) -> str:
    likely = get_close_matches(key, KEYS, n=1)
    return f"Did you mean {likely[0]}?" if likely else f"The settings are {', '.join(KEYS)}."
