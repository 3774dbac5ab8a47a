"""Plain-text output. Lines are never wrapped or read as markup, so logs can be searched for a key or a value."""

import json
import sys
import time
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict
from datetime import date

from clearing.base.failures import FailedError
from clearing.base.problems import Problem, RefusedError

ROWS_PER_GROUP = 10
MAX_GROUPS = 40
MAX_VALUE_LENGTH = 200
QUIET_SECONDS = 10


def say(*lines: str) -> None:
    """Results go to standard output."""
    for line in lines:
        print(printable(line), flush=True)


def say_json(result: object) -> None:
    """One line. Days and moments are in ISO form, and amounts are strings, so that no reader makes floats of them."""
    print(json.dumps(result, default=lambda value: value.isoformat() if isinstance(value, date) else str(value)))


@contextmanager
def failure_as_json(as_json: bool) -> Iterator[None]:
    """A scheduler gets its JSON object from a command that fails, too."""
    try:
        yield
    except RefusedError as refusal:
        if as_json:
            say_json({"outcome": "refused", "problems": list(map(asdict, refusal.problems))})
        raise
    except Exception as failure:
        if as_json:
            outcome = failure.outcome if isinstance(failure, FailedError) else FailedError.outcome
            say_json({"outcome": outcome, "message": str(failure)})
        raise


def warn(*lines: str) -> None:
    """Progress and errors go to standard error, which keeps `--json` output clean."""
    for line in lines:
        print(printable(line), file=sys.stderr, flush=True)


def progress_if_slow(progress: Callable[[str], None] = warn) -> Callable[[str], None]:
    """For a command that is usually over at once: it says what it is doing only after some seconds."""
    started = time.monotonic()
    return lambda step: progress(step) if time.monotonic() - started > QUIET_SECONDS else None


def printable(text: str) -> str:
    """Spells out control characters, so that a value from a file cannot drive the terminal or forge a line."""
    if text.isprintable():
        return text
    return "".join(each if each.isprintable() else each.encode("unicode_escape").decode() for each in text)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def table_lines(header: Sequence[str], rows: Iterable[Sequence[object]]) -> list[str]:
    cells = [list(header), *([("" if value is None else str(value)) for value in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in cells]


def problem_lines(problems: Iterable[Problem]) -> Iterator[str]:
    """Like faults together: the cause once, the first few places, then the remedy."""
    groups: dict[tuple[str | None, str | None, str, str], list[Problem]] = defaultdict(list)
    for problem in dict.fromkeys(problems):
        groups[problem.table, problem.column, problem.cause, problem.remedy].append(problem)
    for (table, column, cause, remedy), alike in list(groups.items())[:MAX_GROUPS]:
        subject = ", ".join(filter(None, [table, column and f"column {column}"]))
        yield ""
        yield f"{subject}: {cause}" if subject else cause
        yield from (f"  {place}" for place in map(_place, alike[:ROWS_PER_GROUP]) if place)
        if unlisted := len(alike[ROWS_PER_GROUP:]) + sum(problem.more for problem in alike):
            yield f"  and {unlisted:,} more"
        if remedy:
            # Further lines are settings to paste, so they keep their own indent.
            yield from f"  What to do: {remedy}".split("\n")
    if len(groups) > MAX_GROUPS:
        yield ""
        yield f"And {counted(len(groups) - MAX_GROUPS, 'more kind')} of problem."


def _place(problem: Problem) -> str:
    parts = [
        problem.file,
        None if problem.line is None else f"line {problem.line}",
        None if problem.key is None else f"key {_short(problem.key)}",
        None if problem.value is None else f'value "{_short(problem.value)}"',
    ]
    return ", ".join(filter(None, parts))


def _short(text: str) -> str:
    return text if len(text) <= MAX_VALUE_LENGTH else text[:MAX_VALUE_LENGTH] + "..."
