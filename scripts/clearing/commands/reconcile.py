"""`clearing reconcile`."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from clearing.commands.options import DEFAULT_WAREHOUSE, Json, MemoryLimit, Warehouse
from clearing.messages.terminal import counted, say, say_json, warn

BREAKS_FOUND = 3
FINDINGS_SHOWN = 20


def reconcile(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Report files, packages or folders of them.")],
    warehouse: Warehouse = DEFAULT_WAREHOUSE,
    memory_limit: MemoryLimit = None,
    as_json: Json = False,
) -> None:
    """Compare the clearing house's reports with ours, and say why they differ."""
    from clearing.reconcile import reconcile as compare

    result = compare(warehouse, files, memory_limit)
    if as_json:
        say_json(asdict(result))
    else:
        warn(*result.notices)
        days = " to ".join(map(str, dict.fromkeys((result.days[0], result.days[-1]))))
        verdict = f"{counted(result.breaks, 'break')} from {counted(len(result.findings), 'cause')}"
        say(f"Compared {counted(result.files, 'file')} for {days}: {verdict if result.breaks else 'no breaks'}.")
        for finding in result.findings[:FINDINGS_SHOWN]:
            accounts = f" in {counted(finding.accounts, 'account')}" if finding.accounts else ""
            say("", f"{finding.cause}: {counted(finding.breaks, 'break')}{accounts}", f"  {finding.explanation}")
            if finding.values:
                say("  " + ", ".join(f"{side} {value or 'none'}" for side, value in finding.values.items()))
        if result.breaks:
            more = len(result.findings) - FINDINGS_SHOWN
            say("", f"{f'And {more:,} more. ' * (more > 0)}Every break is in marts.reconciliation_breaks.")
    if result.breaks:
        raise typer.Exit(BREAKS_FOUND)
