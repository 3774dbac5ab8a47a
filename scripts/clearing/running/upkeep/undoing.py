"""`undo`: puts the inputs and the marts back as they were after an earlier run."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path

from clearing.base.database import scratch
from clearing.base.problems import Problem, RefusedError
from clearing.building.builder import Builder
from clearing.building.own_models.files import current_version
from clearing.building.own_models.restating import restate_closed_days
from clearing.landing.closed_days import every_open_day
from clearing.landing.rewinding import merge_again, take_back_versions
from clearing.landing.window import leader, markets_of
from clearing.running.alarms.log import update_alarms
from clearing.running.pipeline import Options, Pipeline
from clearing.running.upkeep.recording import Upkeep, upkeep
from clearing.warehouse.artifacts import keeping_artifacts
from clearing.warehouse.catalog import relinked_catalog, write_catalog
from clearing.warehouse.holding import stop_if_damaged
from clearing.warehouse.publishing import Publication
from clearing.warehouse.runs import Stages
from clearing.warehouse.state import Run, State, UndoPoint, run_of

# These tell of the inputs as they stand, so they go with their run. The other logs keep what happened.
LOGS_OF_INPUTS = ("dropped_rows", "exceptions")


@dataclass(frozen=True)
class Undone:
    run_id: int
    undone_runs: list[int]
    # They stay out until they change, or a refresh names them with --add or --replace.
    files: list[str]
    published_through: date | None


def undo(
    warehouse_dir: Path,
    to_run: int | None = None,
    *,
    reopen: bool = False,
    reason: str | None = None,
    memory_limit: str | None = None,
    progress: Callable[[str], None] = lambda _: None,
) -> Undone:
    """Takes back the last refresh that published, or all those after `to_run`."""
    with upkeep(warehouse_dir, "undo", reason) as work:
        state, run = work.state, work.run
        undone = _runs_to_undo(work, to_run)
        if not reopen:
            _refuse_closed_days(state, undone)
        first = undone[0].run_id
        for each in undone:
            each.undone_in_run = run.run_id
        changed = take_back_versions(state, first - 1, run.run_id)
        for name in state.logs.keys() & LOGS_OF_INPUTS:
            state.logs[name] = [each for each in state.logs[name] if run_of(each.path) < first]
        point = next((each for each in state.undo_points if each.run_id == first), None)
        state.undo_points = [each for each in state.undo_points if each.run_id < first]
        work.record(f"Took back run {', '.join(str(each.run_id) for each in undone)}.")

        builder = Builder(work.folder, Stages(run, progress), memory_limit)
        if point:
            _restore(work, builder, point)
        else:
            _build_again(work, builder, changed, undone)
        files = sorted({name for each in undone for name in each.files})
        return Undone(run.run_id, [each.run_id for each in undone], files, work.state.published_through)


def _runs_to_undo(work: Upkeep, to_run: int | None) -> list[Run]:
    standing = work.state.standing_runs()
    if to_run is None:
        undone = standing[-1:]
    else:
        named = next((run for run in work.history if run.run_id == to_run), None)
        if (to_run and named is None) or (named and named.undone_in_run):
            cause = "that run has itself been undone" if named else "there is no such run"
            raise RefusedError([Problem(cause, "`clearing status` lists the runs.", value=str(to_run))])
        undone = [run for run in standing if run.run_id > to_run]
    if undone and undone[0].run_id <= work.state.undo_limit:
        cause = f"a file from before run {work.state.undo_limit} was lost, so no run up to that one can be undone"
        raise RefusedError([Problem(cause, "Deliver a correction instead.")])
    if not undone:
        raise RefusedError([Problem("there is no run to take back", "`clearing status` lists the runs.")])
    return undone


def _refuse_closed_days(state: State, undone: list[Run]) -> None:
    closed = max(state.closed.values(), default=date.min)
    cause, remedy = f"the books are closed through {closed}, and this run cleared a closed day", "Add --reopen."
    if runs := [run for run in undone if (run.first_day or date.max) <= closed]:
        raise RefusedError(Problem(cause, remedy, key=f"run {run.run_id}", value=str(run.first_day)) for run in runs)


def _restore(work: Upkeep, builder: Builder, point: UndoPoint) -> None:
    folder, latest = work.folder, work.state
    stop_if_damaged(folder, latest, {point.catalog})
    state = work.state = replace(
        folder.state_in(folder.root / point.catalog),
        # What has happened since stays on record.
        **{
            name: getattr(latest, name)
            for name in ("runs", "landed", "seen", "logs", "hashes", "undo_points", "undo_limit")
        },
    )
    state.closed = _still_closed(latest.closed, state)
    stop_if_damaged(folder, state, state.own_files() - latest.own_files())
    with scratch.connect(folder.work / "spill", builder.memory_limit) as db:
        Publication(db, folder, state, work.run.run_id).record_restatements_of(latest.marts)
        update_alarms(db, folder, state, work.run, latest.own_files())
    restate_closed_days(folder, state, latest.own_models, work.run.run_id, is_reopened=True)
    work.commit(relinked_catalog(folder, state, folder.root / point.catalog))


def _build_again(work: Upkeep, builder: Builder, changed: set[str], undone: list[Run]) -> None:
    folder, state = work.folder, work.state
    with scratch.connect(folder.work / "spill", builder.memory_limit) as db:
        merge_again(db, folder, state, changed, work.run.run_id)
    state.undo_points = []
    if not markets_of(state):
        kept = {name: getattr(state, name) for name in ("runs", "landed", "seen", "logs", "hashes", "is_demo")}
        work.state = State(marts={name: [] for name in state.marts}, **kept)
        with scratch.connect(folder.work / "spill", builder.memory_limit) as db:
            update_alarms(db, folder, work.state, work.run, ())
        work.commit(write_catalog(folder, work.state, {}))
        return

    last = state.standing_runs()[-1]
    cleared = {
        m: [day for day in days if day <= last.last_days.get(m, date.min)] for m, days in state.cleared_days.items()
    }
    state.cleared_days, state.as_of = {market: days for market, days in cleared.items() if days}, last.as_of
    state.closed = _still_closed(state.closed, state)
    first_day = min((run.first_day for run in undone if run.first_day), default=date.max)
    untouched = replace(state, closed={m: day for m, day in state.closed.items() if day < first_day})
    window = every_open_day(untouched, "a run was undone")

    options = Options(state.last_request(), reopen=True, own_models=current_version(state.own_models))
    pipeline = Pipeline(options, state, work.run, builder)
    with keeping_artifacts(folder, work.run.run_id):
        pipeline.publish(*pipeline.build(window), work.history)


def _still_closed(closed: dict[str, date], state: State) -> dict[str, date]:
    return {market: min(day, last) for market, day in closed.items() if (last := state.last_day(leader(market)))}
