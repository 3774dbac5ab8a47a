"""`clearing refresh`, `clearing demo` and `clearing check`."""

from collections import Counter
from dataclasses import asdict
from datetime import date
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from clearing.base.messages.terminal import counted, failure_as_json, say, say_json, warn
from clearing.commands.options import DEFAULT_WAREHOUSE, Json, MemoryLimit, Reason, Reopen, SettingsFile, Warehouse
from clearing.commands.publish import FullRead, PublishTo


class Book(StrEnum):
    MEMBER = "member"
    MARKET = "market"
    AUTO = "auto"


class Engine(StrEnum):
    DUCKDB = "duckdb"
    SPARK = "spark"


def end_of_run(text: str) -> date:
    from clearing.base.clock import MOMENT_FORMS, day_or_moment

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
AssumeZero = Annotated[
    list[str] | None,
    typer.Option(
        metavar="FIGURE,...",
        help="Take fees, margin or dividends as zero where no input gives them. Later runs remember it, until `none`.",
    ),
]
Source = Annotated[
    str, typer.Option("--input", metavar="DIR", help="The folder of input files, or a postgresql:// address.")
]
Models = Annotated[
    Path | None, typer.Option(metavar="DIR", help="Also build and publish your own dbt models. Later runs remember it.")
]
Project = Annotated[
    str | None,
    typer.Option(metavar="DIR", help="Your copy of the dbt project, or `shipped`. Later runs remember it."),
]
NoModels = Annotated[bool, typer.Option("--no-models", help="Stop publishing your own models.")]
FailOn = Annotated[
    list[str] | None,
    typer.Option(metavar="KIND,...", help="Exit 5, after publishing, while an alarm of these kinds stands; or `any`."),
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
    source: Source,
    warehouse: Warehouse = DEFAULT_WAREHOUSE,
    through: Through = None,
    book: BookChoice = None,
    assume_zero: AssumeZero = None,
    add: Add = None,
    replace: Replace = None,
    reopen: Reopen = False,
    reason: Reason = None,
    project: Project = None,
    models: Models = None,
    no_models: NoModels = False,
    fail_on: FailOn = None,
    publish_to: PublishTo = None,
    full_read: FullRead = False,
    settings: SettingsFile = None,
    memory_limit: MemoryLimit = None,
    engine: EngineChoice = Engine.DUCKDB,
    master: Master = None,
    as_json: Json = False,
) -> None:
    """Land new files, check them, clear the days and publish the marts."""
    from clearing.building.engine import Spark
    from clearing.commands.dashboard_setting import writing_page
    from clearing.landing.inbox import Sources
    from clearing.publishing.mirror.mirroring import mirror_target, publish_mirror
    from clearing.running.alarms.watching import chosen_kinds, doubtful_kinds, raise_alarm
    from clearing.running.refreshing import refresh

    if master and engine != Engine.SPARK:
        raise typer.BadParameter("it needs --engine spark.", param_hint="--master")
    if models and no_models:
        raise typer.BadParameter("it contradicts --models.", param_hint="--no-models")
    with failure_as_json(as_json):
        standing = Sources.of(source, settings).settings
        target, alarming = mirror_target(publish_to, standing), chosen_kinds(fail_on or (), standing)
        with writing_page(standing, warehouse, warn):
            summary = refresh(
                source,
                warehouse,
                through,
                book and book.value,
                assume_zero=assume_zero,
                add=add or (),
                replace=replace or (),
                reopen=reopen,
                reason=reason,
                project=project,
                models_dir=models,
                drop_models=no_models,
                full_read=full_read,
                settings_file=settings,
                memory_limit=memory_limit,
                spark=Spark(master) if engine == Engine.SPARK else None,
                progress=warn,
            )
        mirror = publish_mirror(warehouse, target, progress=warn)
    for kind in doubtful_kinds(set(alarming) - summary.exceptions.keys() - summary.alarms.keys()):
        summary.notices.append(f"--fail-on names {kind}, which is no kind of exception unless your own suite has it.")
    if as_json:
        say_json(asdict(summary) | {"mirror": mirror and asdict(mirror)})
    else:
        say(*summary.lines(), *(mirror.lines() if mirror else ()))
    raise_alarm(alarming, summary.alarms)
    if mirror:
        mirror.raise_if_behind()


def demo(warehouse: Warehouse = DEFAULT_WAREHOUSE, models: Models = None, no_models: NoModels = False) -> None:
    """Clear the demo book and write its dashboard."""
    from clearing.base.project.files import DEMO_DIR
    from clearing.commands.dashboard import dashboard

    refresh(str(DEMO_DIR), warehouse, models=models, no_models=no_models)
    dashboard(warehouse)


def check(
    source: Source,
    warehouse: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Check the files on top of what this warehouse holds.")
    ] = None,
    through: Through = None,
    book: BookChoice = None,
    assume_zero: AssumeZero = None,
    add: Add = None,
    replace: Replace = None,
    reopen: Reopen = False,
    project: Project = None,
    full_read: FullRead = False,
    settings: SettingsFile = None,
    memory_limit: MemoryLimit = None,
    as_json: Json = False,
) -> None:
    """Say whether the input would be refused. Publishes nothing."""
    from clearing.running.refreshing import check

    with failure_as_json(as_json):
        notices, warnings = check(
            source,
            warehouse,
            through,
            book and book.value,
            assume_zero=assume_zero,
            add=add or (),
            replace=replace or (),
            reopen=reopen,
            project=project,
            full_read=full_read,
            settings_file=settings,
            memory_limit=memory_limit,
            progress=warn,
        )
    if as_json:
        say_json({"outcome": "accepted", "notices": notices, "warnings": list(map(asdict, warnings))})
        return
    say(*(f"Note: {notice}" for notice in notices), "The input is accepted.")
    for kind, count in Counter(warning.kind for warning in warnings).items():
        example = next(warning.message for warning in warnings if warning.kind == kind)
        say(f"  {counted(count, 'warning')} of {kind}, such as: {example}")
