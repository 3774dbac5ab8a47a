"""What `files` in clearing.yml says about a user's own layouts."""

import codecs
import hashlib
import json
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from fnmatch import fnmatchcase
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field

from clearing.base.problems import Problem, RefusedError
from clearing.base.project.declaration import inputs
from clearing.base.settings import Settings
from clearing.reading.vocabulary import PER_SIDE_COLUMNS, folded

KEY = "files"

Names = Annotated[list[str], BeforeValidator(lambda value: [value] if isinstance(value, str) else value)]


def _text_encoding(name: str) -> str:
    try:
        "".encode(name)
    except LookupError:
        raise ValueError("there is no such encoding; write one like cp1251") from None
    return codecs.lookup(name).name


class FileMapping(BaseModel):
    """One entry. docs/files.md explains the fields."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    input: str | None = None
    encoding: Annotated[str, AfterValidator(_text_encoding)] | None = None
    section: str = ""
    header: list[str] = []
    where: str = ""
    compute: dict[str, Annotated[str, Field(pattern=r"\S")]] = {}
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
        return bool(self.input or self.header or self.columns or self.compute)

    @property
    def sql(self) -> str:
        return "\n".join([self.where, *self.compute.values()]).strip()


UNMAPPED = FileMapping.model_construct()


@dataclass(frozen=True)
class Mappings:
    by_pattern: Mapping[str, Sequence[FileMapping]] = field(default_factory=dict)

    @classmethod
    def of_settings(cls, settings: Settings | None) -> "Mappings":
        if settings is None:
            return cls()
        given = settings.section(KEY, dict[str, Any]) or {}
        entries = {}
        # Checking each by the shape that it has keeps the other shape out of the messages.
        for pattern, each in given.items():
            key, is_list = f"{KEY}.{pattern}", isinstance(each, list) and bool(each)
            alone = Settings(settings.path, {key: each if is_list else each or {}})
            shaped: Any = alone.section(key, list[FileMapping]) if is_list else [alone.section(key, FileMapping)]
            entries[pattern] = shaped
        if problems := [fault for key in entries for each in entries[key] for fault in _faults(settings, key, each)]:
            raise RefusedError(problems)
        return cls(entries)

    def of(self, names: Sequence[str]) -> list[FileMapping]:
        """One for each table to take: every entry that matches, the later over the earlier. `names` lead to it."""
        merged: list[Any] = [{}]
        for pattern, entries in self.by_pattern.items():
            if _matches(pattern, names):
                merged = [_combined(each, entry.model_dump(exclude_unset=True)) for each in merged for entry in entries]
        return [FileMapping.model_construct(**each) if each else UNMAPPED for each in merged]

    def digest(self, file: str) -> str:
        """Changes when the entries for this file do. Empty if there are none."""
        stated = [each.model_dump(exclude_defaults=True) for each in self.of(file.split("/")) if each is not UNMAPPED]
        text = "".join(json.dumps(each, sort_keys=True) for each in stated if each)
        return hashlib.sha256(text.encode()).hexdigest() if text else ""

    def respells(self, account: str) -> bool:
        """Whether the user has said that it is one account in either letter case."""
        pairs = (each.values.get("account", {}).items() for entries in self.by_pattern.values() for each in entries)
        return any(written.upper() == meant == account.upper() != written for each in pairs for written, meant in each)


def mentions(sql: str, header: str) -> bool:
    """Whether the SQL names this column, in quotes or without."""
    names = re.findall(r""""((?:[^"]|"")*)"|'[^']*'|(\w+)\b(?!\s*\()""", sql.casefold())
    return bool(header) and header.casefold().replace('"', '""') in (whole or bare for whole, bare in names)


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
    known = [*(column.name for table in tables for column in table.columns), *PER_SIDE_COLUMNS, "stated_value"]
    for section in ("columns", "compute", "constants", "values"):
        names = (name for name in getattr(entry, section) if (section, name) != ("constants", "time"))
        yield from (unknown(section, "column", name, known) for name in names if name not in known)
    given = [*entry.columns, *entry.compute, *entry.constants]
    for name in sorted({name for name in given if given.count(name) > 1}):
        cause = "a column is in more than one of columns, compute and constants"
        yield settings.problem(f"{KEY}.{pattern}", cause, "Keep one.", name)
