"""Which input a table belongs to."""

import re
from difflib import SequenceMatcher
from itertools import pairwise

from clearing.declaration import Input, inputs
from clearing.problems import Problem
from clearing.reading.grid import Grid, Origin
from clearing.reading.layout.headers import missing_columns

NOTES = re.compile(r"(readme.*|.*\.(md|pdf|docx?|png|jpe?g|sig|md5|sha256)|thumbs\.db|desktop\.ini|_success)", re.I)
# What editors, browsers and file transfers leave beside a file.
LEFTOVERS = ("~", ".bak", ".orig", ".tmp", ".part", ".partial", ".filepart", ".crdownload")


def named_inputs(origin: Origin) -> list[Input]:
    """The inputs that its names start with: the longest match first, then the innermost."""
    names = [re.sub(r"[\s-]+", "_", name.strip().lower()) for name in reversed(origin.names)]
    # kase/trades.csv means kase_trades.
    names += [f"{outer}_{inner}" for inner, outer in pairwise(names)]
    found = [
        max(matches, key=len) for name in names if (matches := [table for table in inputs() if name.startswith(table)])
    ]
    return [inputs()[table] for table in sorted(dict.fromkeys(found), key=len, reverse=True)]


def input_of(grid: Grid) -> Input | None:
    """Where names disagree, as in trades/quotes.csv, the columns decide."""
    return min(named_inputs(grid.origin), key=lambda table: len(missing_columns(grid, table)), default=None)


def is_leftover(name: str) -> bool:
    return name.lower().endswith(LEFTOVERS)


def is_note(origin: Origin) -> bool:
    """A file that is plainly not a table, and is not named like one."""
    name = origin.names[-1]
    is_checksum = name.lower().endswith((".sig", ".md5", ".sha256"))
    return bool(NOTES.fullmatch(name)) and (is_checksum or not named_inputs(Origin(name)))


def unmatched(grid: Grid) -> Problem:
    def nearness(table: Input) -> float:
        names = (name.lower().partition(".")[0] for name in grid.origin.names)
        by_name = max(SequenceMatcher(None, name, table.name).ratio() for name in names)
        shared = sum(column.name.replace("_", "") in grid.folded_header for column in table.columns)
        return by_name + (not missing_columns(grid, table)) + 2 * shared / max(len(grid.header), 1)

    nearest = max(inputs().values(), key=nearness).name
    return Problem(
        "the file matches no input table",
        f"The nearest is {nearest}: start the file's name with that, or take it out of the folder.",
        file=grid.origin.label,
    )
