"""`clearing refresh`, `clearing demo` and `clearing check`."""

import re
from collections import Counter
from dataclasses import asdict
from datetime import date
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from clearing.commands.options import DEFAULT_WAREHOUSE, Input, Json, SettingsFile, Warehouse
from clearing.terminal import counted, failure_as_json, say, say_json, warn


class Book(StrEnum):
    MEMBER = "member"
    MARKET = "market"
    AUTO = "auto"


class Engine(StrEnum):
    DUCKDB = "duckdb"
    SPARK = "spark"


def size(text: str) -> str:
    if not re.fullmatch(r"\d+(\.\d+)? ?[MGT]i?B", text, re.IGNORECASE):
        raise typer.BadParameter(f"{text!r} is not a size such as 800MB or 6GiB.")
    return text


def end_of_run(text: str) -> date:
    from clearing.clock import MOMENT_FORMS, day_or_moment

    try:
        return day_or_moment(text)
    except ValueError:
        raise typer.BadParameter(f"{text!r} is not a date; write it as {MOMENT_FORMS}.") from None


Through = Annotated[
    date | None,
    typer.Option(
        parser=end_of_run,
        metavar="'DAY [HH:MM]'",
        help="Last day or moment to clear. Default: all that is due by the clock and whose data has come.",
    ),
]
BookChoice = Annotated[Book | None, typer.Option(help="Fix the kind of book. Later runs remember it.")]
MemoryLimit = Annotated[
    str | None,
    typer.Option(parser=size, metavar="SIZE", help="DuckDB spills to disk beyond this. The default suits 4 GiB."),
]
Add = Annotated[
    list[str] | None, typer.Option(metavar="FILE", help="This changed file brings more rows; the earlier ones stay.")
]
Replace = Annotated[
    list[str] | None, typer.Option(metavar="FILE", help="This changed file takes the place of its previous version.")
]
EngineChoice = Annotated[Engine, typer.Option(help="Where the models run. The marts are the same.")]
Master = Annotated[
    str | None,
    typer.Option(metavar="ADDRESS", help="Spark's master, such as spark://host:7077. Default: as Spark is configured."),
]


def refresh(
    input_dir: Input,
    warehouse: Warehouse = DEFAULT_WAREHOUSE,
    through: Through = None,
    book: BookChoice = None,
    add: Add = None,
    replace: Replace = None,
    settings: SettingsFile = None,
    memory_limit: MemoryLimit = None,
    engine: EngineChoice = Engine.DUCKDB,
    master: Master = None,
    as_json: Json = False,
) -> None:
    """Land new files, check them, clear the days and publish the marts."""
    from clearing import refresh as library
    from clearing.building.engine import Spark

    if master and engine != Engine.SPARK:
        raise typer.BadParameter("it needs --engine spark.", param_hint="--master")
    with failure_as_json(as_json):
        summary = library.refresh(
            input_dir,
            warehouse,
            through,
            book and book.value,
            add=add or (),
            replace=replace or (),
            settings_file=settings,
            memory_limit=memory_limit,
            spark=Spark(master) if engine == Engine.SPARK else None,
            progress=warn,
            gate_in_worker=True,
        )
    if as_json:
        say_json(asdict(summary))
    else:
        say(*summary.lines())


def demo(warehouse: Warehouse = DEFAULT_WAREHOUSE) -> None:
    """Clear the demo book and write its dashboard."""
    from clearing.commands.dashboard import dashboard
    from clearing.project import DEMO_DIR

    refresh(DEMO_DIR, warehouse)
    dashboard(warehouse)


def check(
    input_dir: Input,
    warehouse: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Check the files on top of what this warehouse holds.")
    ] = None,
    through: Through = None,
    book: BookChoice = None,
    add: Add = None,
    replace: Replace = None,
    settings: SettingsFile = None,
    memory_limit: MemoryLimit = None,
    as_json: Json = False,
) -> None:
    """Say whether the input would be refused. Publishes nothing."""
    from clearing import refresh as library

    with failure_as_json(as_json):
        notices, warnings = library.check(
            input_dir,
            warehouse,
            through,
            book and book.value,
            add=add or (),
            replace=replace or (),
            settings_file=settings,
            memory_limit=memory_limit,
            progress=warn,
            gate_in_worker=True,
        )
    if as_json:
        say_json({"outcome": "accepted", "notices": notices, "warnings": list(map(asdict, warnings))})
        return
    say(*(f"Note: {notice}" for notice in notices), "The input is accepted.")
    for kind, count in Counter(warning.kind for warning in warnings).items():
        example = next(warning.message for warning in warnings if warning.kind == kind)
        say(f"  {counted(count, 'warning')} of {kind}, such as: {example}")
