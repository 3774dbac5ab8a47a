"""What is wrong with a header, and the lines of clearing.yml that would mend it."""

from collections.abc import Iterator
from difflib import get_close_matches

from clearing.problems import Problem
from clearing.reading.grid import Grid, has_digits
from clearing.reading.layout.headers import Layout, has_sides
from clearing.reading.layout.mapping import lines_to_paste, quoted
from clearing.reading.vocabulary import AS_LATIN, folded, headers_for, known_headers

# Headers this like an absent column are taken for a slip of the pen.
SLIP_LIKENESS = 0.88
# A shorter name, such as `id`, is part of too many others to suggest anything.
TELLING_LETTERS = 3


def header_problems(grid: Grid, layout: Layout) -> Iterator[Problem]:
    header, table = grid.folded_header, layout.table

    def problem(cause: str, remedy: str, column: str, value: str) -> Problem:
        return Problem(cause, remedy, table.name, grid.origin.label, column=column, value=value)

    for name in layout.missing:
        cause, remedy = "a required column is missing", "Add it to the header. The value shown is the header found."
        if name in layout.mapping.columns:
            wanted = " and ".join(map(quoted, layout.mapping.columns[name]))
            cause, remedy = f"clearing.yml takes it from {wanted}, which the header lacks", "Correct one or the other."
        elif name in ("account", "side") and not has_sides(table) and "side" in (each.name for each in table.columns):
            remedy = "Give the columns buyer and seller, or account and side."
        if name == layout.missing[-1] and (lines := mapping_lines(grid, layout)):
            remedy += " Or complete these lines and put them in clearing.yml:" + lines_to_paste(grid.origin.file, lines)
        yield problem(cause, remedy, name, ", ".join(grid.header))
    for name, (at, *_) in layout.cells.items():
        if header.count(header[at]) > 1:
            yield problem("the column appears twice", "Keep one of them.", name, grid.header[at])
    strangers = {
        header[at].translate(AS_LATIN): grid.header[at]
        for at in unused_columns(grid, layout)
        if header[at] not in known_headers()
    }
    for column in table.columns:
        if not layout.gives(column.name) and not column.required:
            for slip in get_close_matches(folded(column.name), strangers, 1, SLIP_LIKENESS):
                cause = "a header looks like a misspelling of this column, whose values would be lost"
                yield problem(cause, "Correct it, or name it quite differently.", column.name, strangers[slip])


def unused_columns(grid: Grid, layout: Layout) -> list[int]:
    """Those that have a name, and that the mapping does not say to ignore."""
    ignored = set(map(folded, layout.mapping.ignore))
    return [
        at
        for at, name in enumerate(grid.header)
        if at not in layout.used and name.strip() and folded(name) not in ignored
    ]


def mapping_lines(grid: Grid, layout: Layout) -> list[str]:
    """An entry of `files` for the columns that are missing, with the likeliest header for each."""
    if not (missing := [name for name in layout.missing if name not in layout.mapping.columns]):
        return []
    if not layout.cells and has_digits(grid.header):
        places = ", ".join(f"column_{at}" for at, _ in enumerate(grid.header, 1))
        return [f"# The file has no header. Name its columns in order; these are needed: {', '.join(missing)}.",
                f"header: [{places}]"]  # fmt: skip
    likely = likely_headers(grid, layout)
    return ["columns:", *(f"  {name}: {quoted(likely.get(name, 'ITS HEADER'))}" for name in missing)]


def likely_headers(grid: Grid, layout: Layout) -> dict[str, str]:
    """For each missing column, an unused header that contains one of its names, if there is one."""
    unused = [grid.header[at] for at in unused_columns(grid, layout)]
    found = {}
    for name in layout.missing:
        others = headers_for(name) + (headers_for("date") if name == layout.table.dated_by else [])
        telling = [other for other in others if len(other) >= TELLING_LETTERS]
        if likely := next((header for other in telling for header in unused if other in folded(header)), None):
            found[name] = likely
    return found
