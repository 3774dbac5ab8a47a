"""Columns that no input uses. Most are harmless, but one that would change a row's meaning stops the run."""

import re
from collections.abc import Iterator

from clearing.base.database.sql import identifier, literal
from clearing.base.problems import Problem
from clearing.building.quality.records import QualityWarning
from clearing.reading.cells.values import NOTHING
from clearing.reading.layout.headers import Layout
from clearing.reading.layout.mapping import lines_to_paste, mentions, quoted
from clearing.reading.vocabulary import folded, vocabulary, words
from clearing.reading.workspace import Workspace, key_text


def report_unused(space: Workspace, layout: Layout, typed: str) -> None:
    grid, table, label = layout.grid, layout.table, layout.grid.origin.label
    unused = (grid.header[at] for at in layout.unused if not mentions(grid.mapping.where, grid.header[at]))
    if names := ", ".join(filter(None, unused)):
        space.notices.append(f"{label}: {table.name} has no use for the columns {names}.")
    for at, name in ((at, grid.header[at]) for at in layout.unused):
        distinct = f"select distinct c{at} from ({grid.select})"
        values = space.store(f"select c{at}, lower(trim(c{at})) as said from ({distinct})")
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
        is_fee = _suggests(name, "fee", "fee")
        if table.dated_by and space.value(f"select count(*) from {values} where {is_fee}"):
            days = f"select {identifier(table.dated_by)}::date, min(c{at}) {rows} where {is_fee}"
            for day, example in space.stream(f"{days} group by 1 order by 1"):
                message = (
                    f"{label}: the column {quoted(name)} is not booked, but may hold a fee, such as "
                    f"{quoted(example[:40])}. Map it or ignore it under `files` in clearing.yml."
                )
                warning = QualityWarning(table.market, day, "unused_column", None, None, name, message)
                space.warnings.setdefault((grid.origin.file, table.name), []).append(warning)


def _doubts(layout: Layout, name: str) -> Iterator[tuple[str, str, str, list[str]]]:
    """A cause, the SQL that is true of such a value and of its row, and the lines that would mend it."""
    table, column, own = layout.table, identifier(name), words("currency", layout.table.market)
    if table.dated_by not in (None, "valid_from"):
        # A status that `where` has chosen is in force, unless its very word says otherwise.
        header = "" if mentions(layout.grid.mapping.where, name) else name
        cause, is_said = "an unused column seems to cancel the row", _suggests(header, "status", "cancellation")
        if any(each.allowed == ("cancelled",) for each in table.columns):
            lines = [f"columns: {{status: {quoted(name)}}}", "values: {status: {ITS WORD: cancelled}}"]
            yield cause, is_said, "status is null", lines
        else:
            yield cause, is_said, "true", ["where: |", f"  {column} is distinct from 'ITS WORD'"]
    for signed in (each.name for each in table.columns):
        if minus := vocabulary().get(("minus", f"{table.name}.{signed}")):
            lines = ["compute:", f"  {signed}: if({column} = 'ITS WORD', -1, 1) * number({layout.source(signed)})"]
            is_said = f"regexp_full_match(said, {literal(minus)})"
            yield "an unused column says that the number is negative", is_said, f"{signed} > 0", lines
    names_its_unit = any(map(layout.gives, ("currency", "tick_currency", "asset" * (table.market == "kase"))))
    has_money = any(each.kind.startswith("decimal") for each in table.columns)
    if own and has_money and not names_its_unit and folded(name) in map(folded, words("unused_header", "currency")):
        is_other = f"rtrim(said, '.') not in ('', '-', {', '.join(map(literal, own))})"
        lines = ["where: |", f"  {column} = {literal(own[0].upper())}"]
        yield f"the currency is not {own[0].upper()}, in which this input is kept", is_other, "true", lines


def _suggests(name: str, by_header: str, by_value: str) -> str:
    """Under a telling header any value counts, but for those that say nothing of their row."""
    if not re.search(vocabulary()["pattern", by_header], name.lower()):
        return f"regexp_matches(said, {literal(vocabulary()['pattern', by_value])})"
    quiet = ", ".join(map(literal, ["false", *words("value", "false"), *words("value", "in_force"), *NOTHING]))
    return rf"regexp_matches(said, '[1-9\pL+*✓]') and said not in ({quiet})"
