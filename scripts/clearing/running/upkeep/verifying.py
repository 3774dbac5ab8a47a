"""`verify`: checks the stored files, compares the marts with a fresh build, and repairs what can be built again."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path

from duckdb import DuckDBPyConnection

from clearing.base.database import scratch
from clearing.base.database.sql import parquet
from clearing.base.messages.terminal import counted
from clearing.base.problems import Problem, RefusedError
from clearing.building.build import Built
from clearing.building.builder import Builder
from clearing.building.own_models.building import build_own_models
from clearing.building.own_models.files import current_version
from clearing.landing.rewinding import merge_again
from clearing.landing.window import Window, markets_of
from clearing.running.upkeep.recording import Upkeep, upkeep
from clearing.warehouse.catalog import update_catalog, write_catalog
from clearing.warehouse.differences import described, differing_days
from clearing.warehouse.folder import Folder
from clearing.warehouse.integrity import damaged_files
from clearing.warehouse.runs import Stages
from clearing.warehouse.state import Partition, State

LOST_FOR_GOOD = (
    "Files of store/landed keep the rows as they were delivered, so nothing can compute them again. Copy them from "
    "any backup, since they never change, or refresh your input files into a new warehouse."
)


@dataclass
class Verified:
    # `sound`, `repaired` or `damaged`.
    outcome: str = "sound"
    files_checked: int = 0
    # What is wrong with each damaged file.
    damaged_files: dict[str, str] = field(default_factory=dict)
    # With `rebuild`: the days of each mart on which a fresh build differs.
    differences: dict[str, list[date | None]] | None = None
    notices: list[str] = field(default_factory=list)
    remedy: str | None = None

    def lines(self) -> list[str]:
        lines = [f"Note: {notice}" for notice in self.notices]
        lines.append(f"Checked {counted(self.files_checked, 'stored file')}: {len(self.damaged_files):,} damaged.")
        lines += [f"  {path} {fault}" for path, fault in self.damaged_files.items()]
        if self.differences is not None:
            lines.append(f"A fresh build from the landed files differs in {counted(len(self.differences), 'mart')}.")
            lines += [f"  {line}" for line in described(self.differences)]
        return [*lines, f"The warehouse is {self.outcome}."]


def verify(
    warehouse_dir: Path,
    *,
    rebuild: bool = False,
    repair: bool = False,
    reopen: bool = False,
    memory_limit: str | None = None,
    progress: Callable[[str], None] = lambda _: None,
) -> Verified:
    """Changes nothing unless `repair` is set. `reopen` lets a repair compute closed days with newer models."""
    result = Verified()
    if repair and Folder(warehouse_dir).restore_catalog():
        result.outcome = "repaired"
        result.notices.append("clearing.duckdb is restored from its spare copy.")
    with upkeep(warehouse_dir, "repair") as work:
        folder, state = work.folder, work.state
        builder = Builder(folder, Stages(work.run, progress), memory_limit)
        result.files_checked = len(state.files())
        damaged = result.damaged_files = damaged_files(folder.root, state, state.files())
        if any(damaged.keys() & landed.files() for landed in state.landed if landed.is_current):
            return replace(result, outcome="damaged", remedy=LOST_FOR_GOOD)

        built = None
        if (rebuild or (damaged and repair)) and markets_of(state):
            built, differences = _build_afresh(work, builder, result, compare=rebuild)
            result.differences = differences if rebuild else None
        if not (damaged or result.differences):
            return result
        if not repair:
            flags = "--rebuild --repair" if result.differences else "--repair"
            remedy = (
                f"Run `clearing verify {flags}`, which builds them again from the landed files, or restore a backup."
            )
            return replace(result, outcome="damaged", remedy=remedy)
        _repair(work, builder, built, result, reopen)
        return replace(result, outcome="repaired")


def _build_afresh(
    work: Upkeep, builder: Builder, result: Verified, compare: bool
) -> tuple[Built, dict[str, list[date | None]]]:
    """From the landed files alone. Leaves the inputs so made in the state."""
    folder, state = work.folder, work.state
    with scratch.connect(folder.work / "spill", builder.memory_limit) as db:
        merge_again(db, folder, state, set(state.inputs), work.run.run_id)
    built = builder.rebuilt(state, Window())
    if not compare:
        return built, {}
    if state.fingerprint != work.run.fingerprint:
        result.notices.append("Other models built the marts, so they are not compared. Refresh first.")
        return built, {}
    if state.older_days:
        result.notices.append(f"Other models built the days through {max(state.older_days.values())}: not compared.")
    unreadable = {
        _place(name, p) for name, parts in state.marts.items() for p in parts if p.path in result.damaged_files
    }
    sides = [
        {name: [each for each in parts if _place(name, each) not in unreadable] for name, parts in side.items()}
        for side in (state.marts, built.marts)
    ]
    with scratch.connect(folder.work / "spill", builder.memory_limit) as db:
        own_checks = _checks_of_users_suites(db, folder, state, result)
        is_older = state.older_days
        return built, differing_days(
            db, folder.root, sides[0], sides[1], lambda p: not p.is_through(is_older), own_checks
        )


def _checks_of_users_suites(db: DuckDBPyConnection, folder: Folder, state: State, result: Verified) -> list[str]:
    """The suites are in the input folder, so a build from the store alone lacks their warnings."""
    files = [folder.root / p.path for p in state.logs.get("quality_results", []) if p.path not in result.damaged_files]
    select = f"select distinct check_name from {parquet(files)} where suite not in ('declaration', 'market')"
    return [name for (name,) in db.execute(select).fetchall()] if files else []


def _repair(work: Upkeep, builder: Builder, built: Built | None, result: Verified, reopen: bool) -> None:
    folder, state, damaged = work.folder, work.state, result.damaged_files
    if built:
        _replace_days(work, builder, built, result, reopen)
    for name, parts in state.logs.items():
        state.logs[name] = [each for each in parts if each.path not in damaged]
        if lost := sum(each.rows for each in parts if each.path in damaged):
            result.notices.append(f"{counted(lost, 'row')} of the record in marts.{name} cannot be built again.")
    for landed in [each for each in state.landed if damaged.keys() & each.files()]:
        state.landed.remove(landed)
        result.notices.append(f"The superseded version of {landed.file} from run {landed.run_id} is lost.")
        state.undo_limit = max(state.undo_limit, landed.undone_in_run or landed.replaced_in_run or 0)
    for name in [name for name, snapshot in state.snapshots.items() if snapshot.file.path in damaged]:
        del state.snapshots[name]
        result.notices.append(f"The history in your snapshot {name} is lost. It starts again from today's rows.")
    # They may name the damaged files. An undo can still build the marts again.
    state.undo_points = []
    own_models, state.own_models = current_version(state.own_models), None
    work.record(f"Repaired {counted(len(damaged), 'file')} and {counted(len(result.differences or ()), 'mart')}.")
    catalog = write_catalog(folder, state, built.reports if built else {})
    if own_models:
        build_own_models(builder, catalog, state, own_models)
        update_catalog(catalog, folder, state)
    work.commit(catalog)


def _replace_days(work: Upkeep, builder: Builder, built: Built, result: Verified, reopen: bool) -> None:
    """Only what is damaged or differs. Every other file stays as it was published."""
    folder, state, run_id = work.folder, work.state, work.run.run_id
    days = {(name, p.day) for name, parts in state.marts.items() for p in parts if p.path in result.damaged_files}
    days |= {(name, day) for name, differing in (result.differences or {}).items() for day in differing}
    is_upgraded = state.fingerprint != work.run.fingerprint
    if not reopen and (is_upgraded or state.older_days):
        closed = max(state.closed.values(), default=date.min)
        cause = "a damaged day is closed, and was built by other models, so a repair might restate it"
        remedy = "Restore its files from a backup, or add --reopen."
        if found := sorted({(name, day) for name, day in days if day and day <= closed}):
            raise RefusedError(Problem(cause, remedy, key=name, value=str(day)) for name, day in found)

    state.marts = {name: [p for p in parts if (name, p.day) not in days] for name, parts in state.marts.items()}
    for name, parts in built.marts.items():
        fresh = [folder.adopt(name, each, run_id) for each in parts if (name, each.day) in days]
        state.marts[name] = sorted(state.marts.get(name, []) + fresh, key=lambda each: each.day or date.max)
    if is_upgraded:
        state.older_days = {market: cleared[-1] for market, cleared in state.cleared_days.items()}


def _place(mart: str, partition: Partition) -> tuple[str, date | None]:
    return mart, partition.day
