"""Columns that no input uses. Most are harmless, but one that would change a row's meaning stops the run."""

import re
from collections.abc import Iterator

from clearing.database.sql import identifier, literal
from clearing.problems import Problem
from clearing.quality.records import QualityWarning
from clearing.reading import vocabulary
from clearing.reading.cells.values import NOTHING
from clearing.reading.layout.headers import Layout
from clearing.reading.layout.mapping import lines_to_paste, quoted
from clearing.reading.vocabulary import CANCELLATION, CURRENCIES, FEE, IN_FORCE, MINUS, SPELLINGS, STATUS
from clearing.reading.workspace import Workspace, key_text

# What a column of fees or statuses holds on a row that it says nothing about.
QUIET_VALUES = IN_FORCE | {"false", *SPELLINGS["false"].split(", "), *NOTHING}


def report_unused(space: Workspace, layout: Layout, typed: str) -> None:
    grid, table, label = layout.grid, layout.table, layout.grid.origin.label
    if names := ", ".join(filter(None, (grid.header[at] for at in layout.unused))):
        space.notices.append(f"{label}: {table.name} has no use for the columns {names}.")
    for at, name in ((at, grid.header[at]) for at in layout.unused):
        values = space.store(
            f"select c{at}, lower(trim(c{at})) as said from (select distinct c{at} from ({grid.select}))"
        )
        cells = f"(select line, c{at} from ({grid.select}))"
        rows = f"from {cells} join {values} using (c{at}) join {typed} on line = source_line"
        if not name and at and space.value(f"select count(*) from {values} where said <> ''"):
            space.notices.append(f"{label}: column {at + 1} has no header, and is left out.")
        for cause, is_said, is_typed, lines in _doubts(layout, name):
            if space.value(f"select count(*) from {values} where {is_said}"):
                remedy = "If it means something else, `ignore` it in clearing.yml. Otherwise complete these lines:"
                space.refuse_rows(
                    Problem(cause, remedy + lines_to_paste(grid.origin.file, lines), table.name, column=name or None),
                    f"select source_file, line, {key_text(table)}, c{at} {rows} where {is_said} and {is_typed}",
                )
        if table.dated_by and space.value(f"select count(*) from {values} where {_suggests(name, FEE, FEE)}"):
            days = f"select {identifier(table.dated_by)}::date, min(c{at}) {rows} where {_suggests(name, FEE, FEE)}"
            for day, example in space.stream(f"{days} group by 1 order by 1"):
                message = (
                    f"{label}: the column {quoted(name)} is not booked, but may hold a fee, such as "
                    f"{quoted(example[:40])}. Map it or ignore it under `files` in clearing.yml."
                )
                warning = QualityWarning(table.market, day, "unused_column", None, None, name, message)
                space.warnings.setdefault((grid.origin.file, table.name), []).append(warning)


def _doubts(layout: Layout, name: str) -> Iterator[tuple[str, str, str, list[str]]]:
    """A cause, the SQL that is true of such a value and of its row, and the lines that would mend it."""
    table, column, own = layout.table, identifier(name), CURRENCIES.get(layout.table.market, "").split()
    if table.dated_by not in (None, "valid_from"):
        cause, is_said = "an unused column seems to cancel the row", _suggests(name, STATUS, CANCELLATION)
        if any(each.allowed == ("cancelled",) for each in table.columns):
            lines = [f"columns: {{status: {quoted(name)}}}", "values: {status: {ITS WORD: cancelled}}"]
            yield cause, is_said, "status is null", lines
        else:
            yield cause, is_said, "true", ["where: |", f"  {column} is distinct from 'ITS WORD'"]
    if table.name in MINUS:
        signed, minus = MINUS[table.name]
        lines = ["compute:", f"  {signed}: if({column} = 'ITS WORD', -1, 1) * number({layout.source(signed)})"]
        yield (
            "an unused column says that the number is negative",
            f"regexp_full_match(said, '{minus}')",
            f"{signed} > 0",
            lines,
        )
    names_its_unit = any(map(layout.gives, ("currency", "tick_currency", "asset" * (table.market == "kase"))))
    has_money = any(each.kind.startswith("decimal") for each in table.columns)
    if own and has_money and not names_its_unit and vocabulary.folded(name) in vocabulary.words(vocabulary.CURRENCY):
        is_other = f"upper(rtrim(said, '.')) not in ('', '-', {', '.join(map(literal, own))})"
        lines = ["where: |", f"  {column} = {literal(own[0])}"]
        yield f"the currency is not {own[0]}, in which this input is kept", is_other, "true", lines


def _suggests(name: str, telling_headers: str, telling_values: str) -> str:
    if not re.search(telling_headers, name.lower()):
        return f"regexp_matches(said, '{telling_values}')"
    return rf"regexp_matches(said, '[1-9\pL+*✓]') and said not in ({', '.join(map(literal, sorted(QUIET_VALUES)))})"
