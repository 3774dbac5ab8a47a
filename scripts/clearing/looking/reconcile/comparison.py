"""One comparison from start to end: load the files, find the breaks and their causes, and publish them."""

import uuid
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from functools import partial
from pathlib import Path

import duckdb

from clearing.base.database.scratch import default_memory_limit, write_parquet
from clearing.base.database.sql import identifier, literal
from clearing.base.failures import FailedError
from clearing.base.problems import Problem, RefusedError
from clearing.base.project.marts import own_marts
from clearing.looking.reconcile.causes import load_causes
from clearing.looking.reconcile.layouts import KEYS, LABELS, Layout
from clearing.looking.reconcile.loading import Loader
from clearing.looking.reconcile.statements import run
from clearing.reading.workspace import Workspace
from clearing.warehouse import open_marts, published_catalog
from clearing.warehouse.catalog import relinked_catalog
from clearing.warehouse.folder import Folder
from clearing.warehouse.queries import has_table
from clearing.warehouse.runs import now
from clearing.warehouse.state import Partition, State

# Columns that identify a row or only label it.
NOT_COMPARED = {*KEYS, *LABELS, "kod_buy", "kod_sell", "date2", "date_clr", "id_pay"} - {"date"}
OTHER_SIDE = {"buy": ("_sell", "_s"), "sell": ("_buy", "_b"), "": ()}
# The firms that the files answer for or mention, less those within another of them.
FIRMS = """
    with codes as (
        select left(firm, 4) as firm from scopes union select left(code_of(level, account), 4) from contents
    )
    select firm from codes where length(firm) = 2 or (firm <> '' and left(firm, 2) not in (from codes where firm <> ''))
"""
# For a few firms' files, our reports are worked out for those firms alone.
FEW_FIRMS = 10
FINDINGS = """
    select
        cause_day, cause, explanation, count(*) as breaks, count(distinct account) filter (level = 'CL') as accounts,
        first({'ours': ours, 'theirs': theirs} order by report, item, field) filter (is_first_cause) as at_start
    from explained
    where is_new
    group by all
    order by cause_day, breaks desc, explanation
"""


@dataclass(frozen=True)
class Finding:
    """A first cause, with the number of breaks that come of it."""

    day: date
    cause: str
    explanation: str
    breaks: int
    accounts: int
    # Our value and theirs where it starts, if that is in these files.
    values: dict[str, str | None] | None


@dataclass(frozen=True)
class Reconciliation:
    files: int
    days: list[date]
    breaks: int
    findings: list[Finding]
    notices: list[str]


def reconcile(
    warehouse_dir: Path,
    paths: list[Path],
    memory_limit: str | None = None,
    progress: Callable[[str], None] = lambda _: None,
) -> Reconciliation:
    """Compares files, packages or folders of them, and publishes the breaks. Raises RefusedError or FailedError."""
    published_catalog(warehouse_dir)
    folder = Folder(warehouse_dir)
    try:
        with folder.locked():
            state = folder.load_state()
            with open_marts(warehouse_dir) as db:
                if not has_table(db, "marts", "clearing_sessions"):
                    raise FailedError("The reports compared are the derivatives market's, and no day of it is cleared.")
                db.execute(f"set memory_limit = {literal(memory_limit or default_memory_limit())}")
                db.execute("set enable_progress_bar = false")
                result = _compare(Workspace(db, folder.work), paths, progress)
                written = [
                    *_keep(db, folder, state, "reconciliations", "reconciliations"),
                    *_keep(db, folder, state, "reconciliation_breaks", "explained"),
                ]
            folder.swap_in(relinked_catalog(folder, state), written, state.runs[-1].run_id)
            folder.clean_up(state.files())
    except (OSError, duckdb.IOException, duckdb.OutOfMemoryException) as error:
        raise FailedError(f"The reconciliation could not finish: {error}") from error
    return result


def _compare(space: Workspace, paths: list[Path], progress: Callable[[str], None]) -> Reconciliation:
    db, loader = space.db, Loader(space, progress)
    run(db, "start")
    loader.load(paths)
    if space.problems:
        raise RefusedError(space.problems)
    for layout in loader.types:
        run(db, "contents", layout=layout, sides=_sides(layout))
    cleared = _cleared_scopes(space, paths)
    firms = [firm for (firm,) in db.execute(FIRMS).fetchall()]
    compare = partial(run, db, "compare", firms=firms if len(firms) <= FEW_FIRMS else [])
    for layout, types in loader.types.items():
        days = sorted({day for report, _, day in cleared if report == layout.name})
        texts = [name for name, sql_type in types.items() if sql_type in ("VARCHAR", "DATE")]
        for side in _sides(layout) if days else ():
            fields = [name for name in types if name not in NOT_COMPARED and not name.endswith(OTHER_SIDE[side])]
            progress(f"compare: {layout.name} {side}".strip())
            stated = loader.stated[layout]
            compare(layout=layout, side=side, days=days, fields=fields, stated=stated, texts=texts, types=types)
        if layout.shape == "payments" and (unlisted := run(db, "unlisted_kinds", layout=layout).fetchall()):
            space.notices.append(
                f"{layout.name}: type_pay {', '.join(str(kind) for (kind,) in unlisted)} not in payment_kinds, so a "
                "code whose total agrees has no break. Give the clearing house's numbers there to compare by kind."
            )
    progress("explain: the causes of the breaks")
    run(db, "merge", now=now())
    load_causes(db)
    run(db, "parents")
    run(db, "causes")
    findings = [Finding(*row) for row in db.execute(FINDINGS).fetchall()]
    return Reconciliation(
        files=len({label for _, label, _ in cleared}),
        days=sorted({day for _, _, day in cleared}),
        breaks=sum(finding.breaks for finding in findings),
        findings=findings,
        notices=space.notices,
    )


def _sides(layout: Layout) -> tuple[str, ...]:
    return ("buy", "sell") if layout.shape == "deals" else ("",)


def _cleared_scopes(space: Workspace, paths: list[Path]) -> list[tuple[str, str, date]]:
    """The report, file and day of everything that can be compared. Silence about the rest would read as agreement."""
    cleared = []
    for status, report, label, day in run(space.db, "scopes").fetchall():
        if status == "cleared":
            cleared.append((report, label, day))
        elif status == "uncleared":
            remedy = "Run `clearing refresh` once the report's session is over, or leave the file out."
            space.problems.append(Problem("the report's day is not cleared", remedy, file=label, value=str(day)))
        else:
            reason = (
                f"{day} is before the first cleared day" if status == "earlier" else "it has no rows to place it by"
            )
            space.notices.append(f"{label}: not compared, as {reason}.")
    if not cleared and not space.problems:
        remedy = "Give the FO, SETTLE or EXCHANGEHLD package of a cleared day, or files from it."
        places = space.notices or map(str, paths)
        space.problems += [Problem("there is no report to compare", remedy, file=place) for place in places]
    if space.problems:
        raise RefusedError(space.problems)
    return cleared


def _keep(db: duckdb.DuckDBPyConnection, folder: Folder, state: State, mart: str, table: str) -> list[str]:
    """Writes a table as the whole of a mart. Several comparisons may follow one run, so its number is not enough."""
    path = folder.new_file("marts", mart, state.runs[-1].run_id, uuid.uuid4().hex[:12])
    columns = ", ".join(
        f"{identifier(column)}::{sql_type} as {identifier(column)}"
        for column, sql_type in own_marts()[mart].types.items()
    )
    rows = write_parquet(db, f"select {columns} from {table}", folder.root / path)
    state.logs[mart] = [Partition(path, rows)]
    return [path]
