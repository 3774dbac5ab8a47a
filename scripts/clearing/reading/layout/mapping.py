"""What `files` in clearing.yml says about a user's own layouts."""

import hashlib
import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from fnmatch import fnmatchcase
from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

from clearing.problems import Problem, RefusedError
from clearing.project.declaration import inputs
from clearing.reading.vocabulary import PER_SIDE_COLUMNS, folded
from clearing.settings import Settings

KEY = "files"

Names = Annotated[list[str], BeforeValidator(lambda value: [value] if isinstance(value, str) else value)]


class FileMapping(BaseModel):
    """One entry. docs/files.md explains the fields."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    input: str | None = None
    header: list[str] = []
    # Our column, and the file's header for it. A moment may take two: a date and a time.
    columns: dict[str, Annotated[Names, Field(min_length=1, max_length=2)]] = {}
    constants: dict[str, str] = {}
    values: dict[str, dict[str, str]] = {}
    ignore: Names = []
    input_schema: str = "raw"
    decimal_mark: Literal[".", ","] | None = None
    dates: Literal["day_first", "month_first"] | None = None

    @property
    def headers(self) -> frozenset[str]:
        """The headers that it expects in the file."""
        return frozenset(folded(name) for names in self.columns.values() for name in names)

    @property
    def describes_layout(self) -> bool:
        return bool(self.input or self.header or self.columns)


@dataclass(frozen=True)
class Mappings:
    by_pattern: Mapping[str, FileMapping] = field(default_factory=dict)

    @classmethod
    def of_settings(cls, settings: Settings | None) -> "Mappings":
        if settings is None:
            return cls()
        entries = settings.section(KEY, dict[str, FileMapping]) or {}
        if problems := [each for pattern, entry in entries.items() for each in _faults(settings, pattern, entry)]:
            raise RefusedError(problems)
        return cls(entries)

    def of(self, names: Sequence[str]) -> FileMapping:
        """Every entry that matches, the later over the earlier. `names` lead from the input folder to a table."""
        merged: dict[str, Any] = {}
        for pattern, entry in self.by_pattern.items():
            if _matches(pattern, names):
                for name, value in entry.model_dump(exclude_unset=True).items():
                    merged[name] = _combined(merged.get(name), value)
        return FileMapping.model_construct(**merged)

    def digest(self, file: str) -> str:
        """Changes when the entries for this file do. Empty if there are none."""
        stated = self.of(file.split("/")).model_dump(exclude_defaults=True) if self.by_pattern else {}
        return hashlib.sha256(json.dumps(stated, sort_keys=True).encode()).hexdigest() if stated else ""


def lines_to_paste(file: str, lines: Sequence[str]) -> str:
    return "\n".join(["", f"{KEY}:", f"  {quoted(file)}:", *(f"    {line}" for line in lines)])


def quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _combined(earlier: object, later: object) -> object:
    if isinstance(earlier, dict) and isinstance(later, dict):
        return earlier | {name: _combined(earlier.get(name), value) for name, value in later.items()}
    return later


def _matches(pattern: str, names: Sequence[str]) -> bool:
    """A pattern names a folder, file, member or sheet, or a path of them. Only * and ? are wild."""
    parts = pattern.casefold().replace("\\", "/").replace("[", "[[]").strip("/").split("/")
    return any(
        all(fnmatchcase(name.casefold(), part) for name, part in zip(names[start:], parts, strict=False))
        for start in range(len(names) - len(parts) + 1)
    )


def _faults(settings: Settings, pattern: str, entry: FileMapping) -> Iterator[Problem]:
    def unknown(section: str, kind: str, name: str, known: list[str]) -> Problem:
        likely = get_close_matches(name, known, n=1)
        remedy = f"Did you mean {likely[0]}?" if likely else f"docs/inputs.md lists the {kind}s."
        return settings.problem(f"{KEY}.{pattern}.{section}", f"there is no such {kind}", remedy, name)

    if entry.input and entry.input not in inputs():
        yield unknown("input", "input", entry.input, list(inputs()))
        return
    tables = [inputs()[entry.input]] if entry.input else inputs().values()
    known = [*(column.name for table in tables for column in table.columns), *PER_SIDE_COLUMNS]
    for section in ("columns", "constants", "values"):
        yield from (unknown(section, "column", name, known) for name in getattr(entry, section) if name not in known)
    for name in sorted(entry.columns.keys() & entry.constants.keys()):
        yield settings.problem(f"{KEY}.{pattern}", "a column has both a header and a constant", "Keep one.", name)
