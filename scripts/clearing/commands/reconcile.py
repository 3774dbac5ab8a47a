"""`clearing reconcile`."""

from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from clearing.base.messages.terminal import counted, progress_if_slow, warn
from clearing.commands.options import DEFAULT_WAREHOUSE, Json, MemoryLimit, Warehouse
from clearing.commands.publish import finish

if TYPE_CHECKING:
    from clearing.looking.reconcile import Reconciliation

BREAKS_FOUND = 3
FINDINGS_SHOWN = 20


def reconcile(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Report files, packages or folders of them.")],
    warehouse: Warehouse = DEFAULT_WAREHOUSE,
    memory_limit: MemoryLimit = None,
    as_json: Json = False,
) -> None:
    """Compare the clearing house's reports with ours, and say why they differ."""
    from clearing.looking.reconcile import reconcile as compare
    from clearing.publishing.mirror.mirroring import MirrorBehindError, publish_mirror

    result = compare(warehouse, files, memory_limit, progress_if_slow())
    if not as_json:
        warn(*result.notices)
    try:
        finish(asdict(result) if as_json else list(_lines(result)), publish_mirror(warehouse, progress=warn))
    except MirrorBehindError as behind:
        # Breaks come first: a mirror that is behind says so on every run.
        if not result.breaks:
            raise
        warn(*str(behind).split("\n"))
    if result.breaks:
        raise typer.Exit(BREAKS_FOUND)


def _lines(result: "Reconciliation") -> Iterator[str]:
    days = " to ".join(map(str, dict.fromkeys((result.days[0], result.days[-1]))))
    verdict = f"{counted(result.breaks, 'break')} from {counted(len(result.findings), 'cause')}"
    yield f"Compared {counted(result.files, 'file')} for {days}: {verdict if result.breaks else 'no breaks'}."
    for finding in result.findings[:FINDINGS_SHOWN]:
        accounts = f" in {counted(finding.accounts, 'account')}" if finding.accounts else ""
        yield from ("", f"{finding.cause}: {counted(finding.breaks, 'break')}{accounts}", f"  {finding.explanation}")
        if finding.values:
            yield "  " + ", ".join(f"{side} {value or 'none'}" for side, value in finding.values.items())
    if result.breaks:
        more = len(result.findings) - FINDINGS_SHOWN
        yield from ("", f"{f'And {more:,} more. ' * (more > 0)}Every break is in marts.reconciliation_breaks.")
