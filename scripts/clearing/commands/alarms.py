"""`clearing alarms`."""

from pathlib import Path
from typing import Annotated

import typer

from clearing.base.messages.terminal import counted, failure_as_json, say, say_json, table_lines, warn
from clearing.commands.options import DEFAULT_WAREHOUSE, Json, Reason, Warehouse
from clearing.commands.publish import finish

STANDING = """
    select alarm_id, market, trading_day, kind, account, instrument, reference, amount, message, raised_at
    from marts.alarms where ended_in_run is null order by alarm_id
"""


def alarms(
    ids: Annotated[
        list[str] | None, typer.Argument(metavar="[ID]...", help="With --acknowledge: ids, or `all`.")
    ] = None,
    acknowledge: Annotated[bool, typer.Option("--acknowledge", help="End these alarms. It needs --reason.")] = False,
    reason: Reason = None,
    warehouse: Warehouse = DEFAULT_WAREHOUSE,
    as_json: Json = False,
) -> None:
    """List the alarms that stand, or acknowledge some."""
    if not acknowledge:
        if ids or reason:
            raise typer.BadParameter("ids and --reason go only with it.", param_hint="--acknowledge")
        return _list(warehouse, as_json)
    if not ids:
        raise typer.BadParameter("name the alarms by id, or say `all`.", param_hint="--acknowledge")
    if not (reason and reason.strip()):
        raise typer.BadParameter("say what was done about the alarm; the log keeps it.", param_hint="--reason")

    from clearing.publishing.mirror.mirroring import publish_mirror
    from clearing.running.alarms import acknowledging

    with failure_as_json(as_json):
        ended = acknowledging.acknowledge(warehouse, [each for text in ids for each in text.split(",") if each], reason)
        mirror = publish_mirror(warehouse, progress=warn)
    lines = [f"Acknowledged {counted(len(ended), 'alarm')}."]
    return finish({"outcome": "acknowledged", "alarms": ended} if as_json else lines, mirror)


def _list(warehouse: Path, as_json: bool) -> None:
    from clearing.warehouse import open_marts
    from clearing.warehouse.queries import has_table, rows

    with failure_as_json(as_json), open_marts(warehouse) as db:
        standing = rows(db, STANDING) if has_table(db, "marts", "alarms") else []
    if as_json:
        say_json({"alarms": list(map(vars, standing))})
    elif standing:
        cells = [
            (row.alarm_id, row.trading_day, row.kind, row.account, row.instrument, row.message) for row in standing
        ]
        say(*table_lines(("Id", "Day", "Kind", "Account", "Instrument", "What happened"), cells))
    else:
        say("No alarm stands.")
