"""`clearing publish`, and the options and the ending by which other commands reach PostgreSQL."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer

from clearing.base.messages.terminal import failure_as_json, say, say_json, warn
from clearing.commands.options import DEFAULT_WAREHOUSE, Json, SettingsFile, Warehouse

if TYPE_CHECKING:
    from clearing.publishing.mirror.mirroring import Mirrored

PublishTo = Annotated[
    str | None, typer.Option(metavar="URL", help="Then bring this PostgreSQL database up. Later runs remember it.")
]
FullRead = Annotated[
    bool, typer.Option("--full-read", help="Read every row of the database's tables, not only the recent days.")
]


def publish(
    to: Annotated[
        str | None,
        typer.Option(metavar="URL", help="postgresql://user@host/database. Default: `publish_to`, or the last one."),
    ] = None,
    warehouse: Warehouse = DEFAULT_WAREHOUSE,
    settings: SettingsFile = None,
    full: Annotated[bool, typer.Option("--full", help="Send every row again, not only the days that changed.")] = False,
    take_over: Annotated[
        bool, typer.Option("--take-over", help="Replace the mirror of another warehouse with this one's.")
    ] = False,
    forget: Annotated[
        bool, typer.Option("--forget", help="Send nothing, and stop later commands from bringing the mirror up.")
    ] = False,
    as_json: Json = False,
) -> None:
    """Mirror the marts and reports into PostgreSQL."""
    from clearing.base.settings import load_settings
    from clearing.publishing.mirror import remembered
    from clearing.publishing.mirror.mirroring import mirror_target, publish_mirror
    from clearing.warehouse import published_catalog
    from clearing.warehouse.folder import Folder

    if forget and (to or full or take_over):
        raise typer.BadParameter("it sends nothing, so it takes no --to, --full or --take-over.", param_hint="--forget")
    with failure_as_json(as_json):
        target = mirror_target(to, load_settings(None, settings))
        published_catalog(warehouse)
    if forget:
        was_mirrored = remembered.forget(Folder(warehouse))
        said = "The mirror is forgotten, and stays as it is." if was_mirrored else "There is no mirror to forget."
        finish({"outcome": "forgotten"} if as_json else [said], None)
        return
    with failure_as_json(as_json):
        mirrored = publish_mirror(warehouse, target, full=full, take_over=take_over, progress=warn)
        if mirrored is None:
            raise typer.BadParameter("give it, or --settings with a file that has `publish_to`.", param_hint="--to")
    if as_json:
        say_json(asdict(mirrored))
    elif mirrored.outcome != "behind":
        say(*mirrored.lines())
    mirrored.raise_if_behind()


def finish(result: dict[str, object] | list[str], mirror: "Mirrored | None") -> None:
    """Prints a command's JSON object, or its lines, with the state of the mirror. Exits 6 if that is behind."""
    if isinstance(result, dict):
        say_json(result | {"mirror": mirror and asdict(mirror)})
    else:
        say(*result, *(mirror.lines() if mirror else ()))
    if mirror:
        mirror.raise_if_behind()
