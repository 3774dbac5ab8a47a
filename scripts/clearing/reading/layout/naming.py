"""Which input a table belongs to."""

import re
from difflib import SequenceMatcher
from itertools import pairwise

from clearing.base.problems import Problem
from clearing.base.project.declaration import Input, inputs
from clearing.reading.grid import Grid, Origin
from clearing.reading.layout.header_faults import likely_headers, mapping_lines
from clearing.reading.layout.headers import layout_of
from clearing.reading.layout.mapping import lines_to_paste

NOTES = re.compile(r"(readme.*|.*\.(md|pdf|docx?|png|jpe?g|sig|md5|sha256)|thumbs\.db|desktop\.ini|_success)", re.I)
# What editors, browsers and file transfers leave beside a file.
LEFTOVERS = ("~", ".bak", ".orig", ".tmp", ".part", ".partial", ".filepart", ".crdownload")


def named_inputs(origin: Origin) -> list[Input]:
    """The inputs that its names start with: the longest match first, then the innermost."""
    names = [re.sub(r"[\s-]+", "_", name.strip().lower()) for name in reversed(origin.names)]
    # kase/trades.csv means kase_trades.
    names += [f"{outer}_{inner}" for inner, outer in pairwise(names)]
    matches = ([table for table in inputs() if name.startswith(table)] for name in names)
    found = [max(each, key=len) for each in matches if each]
    return [inputs()[table] for table in sorted(dict.fromkeys(found), key=len, reverse=True)]


def input_of(grid: Grid) -> Input | None:
    """Where names disagree, as in trades/quotes.csv, the columns decide."""
    if grid.mapping.input:
        return inputs()[grid.mapping.input]
    return min(named_inputs(grid.origin), key=lambda table: len(layout_of(grid, table).missing), default=None)


def is_leftover(name: str) -> bool:
    return name.lower().endswith(LEFTOVERS)


def is_aside(origin: Origin) -> bool:
    """A backup, or a file that is plainly not a table and is not named like one."""
    name = origin.names[-1]
    is_checksum = name.lower().endswith((".sig", ".md5", ".sha256"))
    return is_leftover(name) or (bool(NOTES.fullmatch(name)) and (is_checksum or not named_inputs(Origin(name))))


def unmatched(grid: Grid) -> Problem:
    def nearness(table: Input) -> float:
        names = (name.lower().partition(".")[0] for name in grid.origin.names)
        by_name = max(SequenceMatcher(None, name, table.name).ratio() for name in names)
        layout = layout_of(grid, table)
        likely = len(likely_headers(layout))
        return by_name + 4 * (len(layout.used) + likely - (len(layout.missing) - likely) / 2) / max(len(grid.header), 1)

    nearest = max(inputs().values(), key=nearness)
    lines = [f"input: {nearest.name}", *mapping_lines(layout_of(grid, nearest))]
    remedy = f"The nearest is {nearest.name}: start the file's name with that, or take it out of the folder. "
    remedy += f"Or complete these lines and put them in clearing.yml:{lines_to_paste(grid.origin.file, lines)}"
    return Problem("the file matches no input table", remedy, file=grid.origin.label)
