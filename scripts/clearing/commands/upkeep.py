"""`clearing undo`, `clearing close` and `clearing verify`."""

from dataclasses import asdict
from datetime import date
from typing import Annotated

import typer

from clearing.commands.options import DEFAULT_WAREHOUSE, Json, MemoryLimit, Reopen, SettingsFile, Warehouse, iso_day
from clearing.commands.publish import PublishTo
from clearing.messages.terminal import failure_as_json, say, say_json, warn


def undo(
    to: Annotated[
        int | None, typer.Option(min=0, metavar="RUN", help="Take back every run after this one. Default: the last.")
    ] = None,
    warehouse: Warehouse = DEFAULT_WAREHOUSE,
    reopen: Reopen = False,
    publish_to: PublishTo = None,
    settings: SettingsFile = None,
    memory_limit: MemoryLimit = None,
    as_json: Json = False,
) -> None:
    """Put the inputs and the marts back as they were before the last run."""
    from clearing.postgres.entry import mirror_target, publish_mirror
    from clearing.settings import load_settings
    from clearing.upkeep import undoing

    with failure_as_json(as_json):
        target = mirror_target(publish_to, load_settings(None, settings))
        undone = undoing.undo(warehouse, to, reopen=reopen, memory_limit=memory_limit, progress=warn)
        mirror = publish_mirror(warehouse, target, progress=warn) if target else None
    if as_json:
        say_json({"outcome": "undone", **asdict(undone), "mirror": mirror and asdict(mirror)})
    else:
        through = f"cleared through {undone.published_through}" if undone.published_through else "no day is cleared"
        say(f"Run {undone.run_id} took back run {', '.join(map(str, undone.undone_runs))}; {through}.")
        if undone.files:
            say("These files stay out until they change, or a refresh names them with --add or --replace:")
        say(*(f"  {name}" for name in undone.files), *(mirror.lines() if mirror else ()))
    if mirror:
        mirror.raise_if_behind()


def close(
    through: Annotated[date, typer.Option(parser=iso_day, metavar="DAY", help="The last day to close.")],
    warehouse: Warehouse = DEFAULT_WAREHOUSE,
    reopen: Annotated[bool, typer.Option("--reopen", help="Open again the closed days after that one.")] = False,
    as_json: Json = False,
) -> None:
    """Lock cleared days, so that neither a delivery nor an upgrade restates them."""
    from clearing.upkeep import closing

    with failure_as_json(as_json):
        closed = closing.close(warehouse, through, reopen=reopen)
    if as_json:
        say_json({"outcome": "closed", "closed_through": closed})
    else:
        say(
            *(f"{market}: closed through {day}." for market, day in closed.items()) if closed else ["No day is closed."]
        )


def verify(
    warehouse: Warehouse = DEFAULT_WAREHOUSE,
    rebuild: Annotated[
        bool, typer.Option("--rebuild", help="Also build the marts afresh from the landed files, and compare.")
    ] = False,
    repair: Annotated[bool, typer.Option("--repair", help="Build again, and publish, what is found damaged.")] = False,
    reopen: Reopen = False,
    memory_limit: MemoryLimit = None,
    as_json: Json = False,
) -> None:
    """Check every stored file against its recorded hash. Exits 1 if the store is damaged."""
    from clearing.upkeep import verifying
    from clearing.warehouse.holding import DamagedError

    with failure_as_json(as_json):
        result = verifying.verify(
            warehouse, rebuild=rebuild, repair=repair, reopen=reopen, memory_limit=memory_limit, progress=warn
        )
    if as_json:
        say_json(asdict(result))
    else:
        say(*result.lines())
    if result.remedy:
        raise DamagedError(result.remedy)
