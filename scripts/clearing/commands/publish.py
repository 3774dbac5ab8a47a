"""`clearing publish`, and the options by which other commands reach PostgreSQL."""

from dataclasses import asdict
from typing import Annotated

import typer

from clearing.commands.options import DEFAULT_WAREHOUSE, Json, SettingsFile, Warehouse
from clearing.messages.terminal import failure_as_json, say, say_json, warn

PublishTo = Annotated[
    str | None, typer.Option(metavar="URL", help="Then bring this PostgreSQL database up to the warehouse.")
]
FullRead = Annotated[
    bool, typer.Option("--full-read", help="Read every row of the database's tables, not only the recent days.")
]


def publish(
    to: Annotated[
        str | None, typer.Option(metavar="URL", help="postgresql://user@host/database. Default: `publish_to`.")
    ] = None,
    warehouse: Warehouse = DEFAULT_WAREHOUSE,
    settings: SettingsFile = None,
    full: Annotated[bool, typer.Option("--full", help="Send every row again, not only the days that changed.")] = False,
    take_over: Annotated[
        bool, typer.Option("--take-over", help="Replace the mirror of another warehouse with this one's.")
    ] = False,
    as_json: Json = False,
) -> None:
    """Mirror the marts and reports into PostgreSQL."""
    from clearing.postgres.entry import mirror_target, publish_mirror
    from clearing.settings import load_settings
    from clearing.warehouse import published_catalog

    with failure_as_json(as_json):
        target = mirror_target(to, load_settings(None, settings))
        if target is None:
            raise typer.BadParameter("give it, or --settings with a file that has `publish_to`.", param_hint="--to")
        published_catalog(warehouse)
        mirrored = publish_mirror(warehouse, target, full=full, take_over=take_over, progress=warn)
    if as_json:
        say_json(asdict(mirrored))
    elif mirrored.outcome != "behind":
        say(*mirrored.lines())
    mirrored.raise_if_behind()
