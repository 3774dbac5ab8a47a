"""docs/inputs.md, from the input declaration."""

from collections.abc import Iterator

from clearing.base.project.declaration import Column, Input, inputs
from clearing.tools.manual import markdown

INTRODUCTION = """\
# Inputs

<!-- Made by `make docs` from the sources in models/staging. Edit those, not this page. -->

Every table that a delivery may hold. An absent table is empty. Key columns are in **bold**; a column that is not
required may be empty or left out. [files.md](files.md) says how files are named and read, and `clearing init DIR`
writes a template for each table.

| Type | Holds |
|---|---|
| id, code, text | Text, with every digit and leading zero kept |
| account | Seven Latin letters or digits |
| date, time, timestamp | The market's local time |
| time_or_timestamp | A time on the row's day, or a full moment |
| bigint | A whole number |
| decimal(p,s) | A number of up to p digits, s of them decimals. More decimals are refused, never rounded |
| boolean | Yes or no |
"""


def page() -> str:
    markets: dict[str, list[Input]] = {}
    for table in sorted(inputs().values(), key=lambda table: (table.market, table.name)):
        markets.setdefault(table.market, []).append(table)
    links = (
        (f"`{name}`", ", ".join(f"[{each.name}](#{each.name})" for each in group)) for name, group in markets.items()
    )
    lines = [INTRODUCTION, *markdown.table(("Market", "Tables"), links)]
    for market, tables in markets.items():
        lines += ["", f"## Market `{market}`", *(line for table in tables for line in _section(table))]
    return "\n".join(lines) + "\n"


def _section(table: Input) -> Iterator[str]:
    yield from ("", f"### {table.name}", "", table.description, "")
    rows = (
        (
            f"**{each.name}**" if each.name in table.key else each.name,
            each.kind,
            "; ".join(_rules(each)),
            each.description,
        )
        for each in table.columns
    )
    yield from markdown.table(("Column", "Type", "Rules", "Meaning"), rows)


def _rules(column: Column) -> Iterator[str]:
    if column.default is not None:
        yield f"default `{column.default}`"
    elif column.required:
        yield "required"
    if column.allowed:
        yield ", ".join(f"`{value}`" for value in column.allowed)
    if column.positive:
        yield "above zero"
    if column.not_negative:
        yield "not negative"
    if column.percentage:
        yield "0 to 100"
    if column.up_to:
        yield f"up to {column.up_to:,}"
    if column.references:
        yield "in " + " or ".join(f"`{reference}`" for reference in column.references)
