"""What is wrong with a header, and the lines of clearing.yml that would mend a file."""

import re
from collections.abc import Iterator
from dataclasses import replace
from difflib import get_close_matches

from clearing.base.database.sql import identifier
from clearing.base.problems import Problem
from clearing.reading.layout.headers import STATED_VALUE, Layout, has_sides
from clearing.reading.layout.mapping import lines_to_paste, quoted
from clearing.reading.layout.margins import has_digits
from clearing.reading.vocabulary import folded, headers_for, known_headers

# Headers this like an absent column are taken for a slip of the pen.
SLIP_LIKENESS = 0.88
# A shorter name, such as `id`, is part of too many others to suggest anything.
TELLING_LETTERS = 3
# Cyrillic letters that pass for Latin ones, in either case.
AS_LATIN = str.maketrans("авекмнорстух", "abekmhopctyx")
OR_LINES = " Or complete these lines in clearing.yml:"
CREDIT_AND_DEBIT = ("credit|кредит|зачисл|приход", "debit|дебет|списан|расход")


def header_problems(layout: Layout) -> Iterator[Problem]:
    grid, table, header = layout.grid, layout.table, layout.grid.folded_header

    def problem(cause: str, remedy: str, column: str, value: str, lines: list[str] | None = None) -> Problem:
        remedy += OR_LINES + lines_to_paste(grid.origin.file, lines) if lines else ""
        return Problem(cause, remedy, table.name, grid.origin.label, column=column, value=value)

    for name in layout.missing:
        cause, remedy = "a required column is missing", "Add it to the header. The value shown is the header found."
        if name in grid.mapping.columns:
            wanted = " and ".join(map(quoted, grid.mapping.columns[name]))
            cause, remedy = f"clearing.yml takes it from {wanted}, which the header lacks", "Correct one or the other."
        elif name in ("account", "side") and not has_sides(table) and "side" in (each.name for each in table.columns):
            remedy = "Give the columns buyer and seller, or account and side."
        lines = mapping_lines(layout) if name == layout.missing[-1] else []
        yield problem(cause, remedy, name, ", ".join(grid.header), lines)
    for name, (at, *_) in layout.cells.items():
        if header.count(header[at]) > 1:
            yield problem("the column appears twice", "Keep one of them.", name, grid.header[at])
        if at in grid.unzoned and table.column(name).kind != "date":
            lines = ["compute:", f"  {name}: concat({layout.source(name)}, 'Z')  # UTC; for local time leave out 'Z'"]
            cause, remedy = "Parquet's INT96 does not state its time zone", "Save it as TIMESTAMP_MICROS."
            yield problem(cause, remedy, name, grid.header[at], lines)
        is_rouble_money = table.column(name).kind.endswith(",2)") and table.market in ("derivatives", "ofz")
        if is_rouble_money and re.search(r"\b(usd|eur|cny|долл|евро|юан)|[$€¥]", grid.header[at].lower()):
            yield problem(
                "the header names another currency than RUB", "Convert it in `compute`.", name, grid.header[at]
            )
        if (name, table.market) == ("quantity", "fx") and re.search(r"\b(лот|lot)", grid.header[at].lower()):
            lines = ["compute:", f"  quantity: number({layout.source(name)}) * UNITS_IN_A_LOT"]
            yield problem("the quantity is in lots", "Give units of currency.", name, grid.header[at], lines)
    unknown = (at for at in layout.unused if header[at] not in known_headers())
    strangers = {header[at].translate(AS_LATIN): grid.header[at] for at in unknown}
    for column in table.columns:
        if not layout.gives(column.name) and not column.required:
            for slip in get_close_matches(folded(column.name), strangers, 1, SLIP_LIKENESS):
                cause = "a header looks like a misspelling of this column, whose values would be lost"
                yield problem(cause, "Correct it, or name it quite differently.", column.name, strangers[slip])


def mapping_lines(layout: Layout) -> list[str]:
    """An entry of `files` for the columns that are missing, with the likeliest header for each."""
    grid, likely = layout.grid, likely_headers(layout)
    if not (missing := [name for name in layout.missing if name not in grid.mapping.columns]):
        return []
    if not layout.cells and has_digits(grid.header):
        places = ", ".join(f"column_{at}" for at, _ in enumerate(grid.header, 1))
        return [f"# The file has no header. Name its columns in order; these are needed: {', '.join(missing)}.",
                f"header: [{places}]"]  # fmt: skip
    lines = _section_lines(layout)
    pair = [next((name for name in grid.header if re.search(each, name.lower())), "") for each in CREDIT_AND_DEBIT]
    if "amount" in missing and all(pair):
        lines += ["compute:", "  amount: " + " - ".join(f"coalesce(number({identifier(name)}), 0)" for name in pair)]
        missing.remove("amount")
    named = [f"  {name}: {quoted(likely.get(name, 'ITS HEADER'))}" for name in missing]
    return lines + (["columns:", *named] if named else [])


def likely_headers(layout: Layout) -> dict[str, str]:
    """For each missing column, an unused header that contains one of its names, if there is one."""
    unused = [layout.grid.header[at] for at in layout.unused]
    found = {}
    for name in layout.missing:
        others = headers_for(name) + (headers_for("date") if name == layout.table.dated_by else [])
        telling = [other for other in others if len(other) >= TELLING_LETTERS]
        if likely := next((header for other in telling for header in unused if other in folded(header)), None):
            found[name] = likely
    return found


def with_lines(problem: Problem, layout: Layout) -> Problem:
    """A fault in a cell may be the way in which a broker always writes it."""
    name, source = str(problem.column), layout.source(str(problem.column))
    if name == STATED_VALUE:
        return replace(problem, column=source, remedy=f"{problem.remedy} If it is no trade's value, `ignore` it.")
    if name.endswith("fee") and "negative" in problem.cause:
        lines = ["# If the file writes what is paid with a minus:", "compute:", f"  {name}: -number({source})"]
    elif "time of day is missing" in problem.cause and name == layout.table.dated_by:
        lines = ["# If every row has the same time:", 'constants: {time: "10:00:00"}']
    elif name in layout.cells and re.search("is empty|7 Latin|those allowed", problem.cause):
        lines = [*_section_lines(layout), "# If such rows are no input:", "where: |", f"  {source} <> 'ITS VALUE'"]
    else:
        return problem
    return replace(problem, remedy=problem.remedy + OR_LINES + lines_to_paste(layout.grid.origin.file, lines))


def _section_lines(layout: Layout) -> list[str]:
    title = "" if layout.grid.mapping.section else layout.grid.title
    return [f"section: {quoted(title)}  # If the file has several tables."] if title else []
