"""`clearing undo`, `clearing close` and `clearing verify`."""

from dataclasses import asdict
from datetime import date
from typing import Annotated

import typer

from clearing.base.messages.terminal import failure_as_json, warn
from clearing.commands.options import (
    DEFAULT_WAREHOUSE,
    Json,
    MemoryLimit,
    Reason,
    Reopen,
    SettingsFile,
    Warehouse,
    iso_day,
)
from clearing.commands.publish import PublishTo, finish


def undo(
    to: Annotated[
        int | None, typer.Option(min=0, metavar="RUN", help="Take back every run after this one. Default: the last.")
    ] = None,
    warehouse: Warehouse = DEFAULT_WAREHOUSE,
    reopen: Reopen = False,
    reason: Reason = None,
    publish_to: PublishTo = None,
    settings: SettingsFile = None,
    memory_limit: MemoryLimit = None,
    as_json: Json = False,
) -> None:
    """Put the inputs and the marts back as they were before the last run."""
    from clearing.base.settings import load_settings
    from clearing.publishing.mirror.mirroring import mirror_target, publish_mirror
    from clearing.running.upkeep import undoing

    with failure_as_json(as_json):
        target = mirror_target(publish_to, load_settings(None, settings))
        undone = undoing.undo(warehouse, to, reopen=reopen, reason=reason, memory_limit=memory_limit, progress=warn)
        mirror = publish_mirror(warehouse, target, progress=warn)
    through = f"cleared through {undone.published_through}" if undone.published_through else "no day is cleared"
    lines = [f"Run {undone.run_id} took back run {', '.join(map(str, undone.undone_runs))}; {through}."]
    if undone.files:
        lines.append("These files stay out until they change, or a refresh names them with --add or --replace:")
    lines += [f"  {name}" for name in undone.files]
    finish({"outcome": "undone", **asdict(undone)} if as_json else lines, mirror)


def close(
    through: Annotated[date, typer.Option(parser=iso_day, metavar="DAY", help="The last day to close.")],
    warehouse: Warehouse = DEFAULT_WAREHOUSE,
    reopen: Annotated[bool, typer.Option("--reopen", help="Open again the closed days after that one.")] = False,
    reason: Reason = None,
    as_json: Json = False,
) -> None:
    """Lock cleared days, so that neither a delivery nor an upgrade restates them."""
    from clearing.publishing.mirror.mirroring import publish_mirror
    from clearing.running.upkeep import closing

    with failure_as_json(as_json):
        closed = closing.close(warehouse, through, reopen=reopen, reason=reason)
        mirror = publish_mirror(warehouse, progress=warn)
    lines = [f"{market}: closed through {day}." for market, day in closed.items()] or ["No day is closed."]
    finish({"outcome": "closed", "closed_through": closed} if as_json else lines, mirror)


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
    from clearing.publishing.mirror.mirroring import publish_mirror
    from clearing.running.upkeep import verifying
    from clearing.warehouse.holding import DamagedError

    with failure_as_json(as_json):
        result = verifying.verify(
            warehouse, rebuild=rebuild, repair=repair, reopen=reopen, memory_limit=memory_limit, progress=warn
        )
        mirror = publish_mirror(warehouse, progress=warn) if result.outcome == "repaired" else None
    finish(asdict(result) if as_json else result.lines(), mirror)
    if result.remedy:
        raise DamagedError(result.remedy)
