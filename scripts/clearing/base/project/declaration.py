"""The inputs, as declared once in the dbt sources under models/staging."""

from dataclasses import dataclass
from typing import Any

from clearing.base.failures import FailedError
from clearing.base.project.files import per_project, yaml_entries

TEXT_KINDS = frozenset({"id", "code", "account", "text", "time", "time_or_timestamp"})
UNKNOWN = "unknown"


@dataclass(frozen=True)
class Column:
    name: str
    kind: str
    description: str
    required: bool
    default: str | None
    allowed: tuple[str, ...]
    references: tuple[str, ...]
    positive: bool
    not_negative: bool
    percentage: bool
    # A size that only a slip exceeds, whatever its sign.
    up_to: int | None
    # It is UNKNOWN in a file that has neither it nor any of these.
    unknown_without: tuple[str, ...] = ()

    @property
    def sql_type(self) -> str:
        return "varchar" if self.kind in TEXT_KINDS else self.kind


@dataclass(frozen=True)
class Input:
    """An input table. docs/architecture.md explains the fields."""

    name: str
    market: str
    description: str
    columns: tuple[Column, ...]
    key: tuple[str, ...]
    dated_by: str | None
    windowed: bool
    reaches_back_days: int
    first_used_in: tuple[str, ...] | None
    announces: tuple[str, ...]

    @property
    def stored_types(self) -> dict[str, str]:
        """The columns of its landed rows."""
        return {column.name: column.sql_type for column in self.columns} | {
            "source_file": "varchar",
            "source_line": "bigint",
        }

    def column(self, name: str) -> Column:
        return next(column for column in self.columns if column.name == name)


@per_project
def inputs() -> dict[str, Input]:
    """Every table that a user may deliver, by name."""
    declared = {}
    for path, source in yaml_entries("models/staging", "sources"):
        for table in source["tables"] if source["name"] != "run" else ():
            try:
                declared[table["name"]] = _input(source["name"], table)
            except KeyError as missing:
                raise FailedError(f"{path}: the input {table.get('name')} is declared without {missing}.") from None
    return declared


def _input(market: str, table: dict[str, Any]) -> Input:
    meta = table["config"]["meta"]
    return Input(
        name=table["name"],
        market=market,
        description=table["description"].strip(),
        columns=tuple(_column(column, meta) for column in table["columns"]),
        key=tuple(meta["key"]),
        dated_by=meta.get("dated_by"),
        windowed=meta.get("windowed", False),
        reaches_back_days=meta.get("reaches_back_days", 0),
        first_used_in=tuple(meta["first_used_in"]) if "first_used_in" in meta else None,
        announces=tuple(meta.get("announces", ())),
    )


def _column(column: dict[str, Any], meta: dict[str, Any]) -> Column:
    name = column["name"]
    default = meta.get("defaults", {}).get(name)
    return Column(
        name=name,
        kind=column["data_type"],
        description=column["description"].strip(),
        required=name in meta["required"],
        default=None if default is None else str(default),
        allowed=tuple(meta.get("allowed", {}).get(name, ())),
        references=tuple(meta.get("references", {}).get(name, ())),
        positive=name in meta.get("positive", ()),
        not_negative=name in meta.get("not_negative", ()),
        percentage=name in meta.get("percentages", ()),
        up_to=meta.get("up_to", {}).get(name),
        unknown_without=tuple(meta.get("unknown_without", {}).get(name, ())),
    )
