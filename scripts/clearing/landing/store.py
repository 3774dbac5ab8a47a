"""Adds a delivery to the landing store."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from itertools import groupby
from pathlib import Path

from duckdb import DuckDBPyConnection

from clearing.base.clock import present
from clearing.base.database.scratch import write_parquet
from clearing.base.database.sql import literal
from clearing.base.messages.terminal import counted
from clearing.base.problems import Problem
from clearing.base.project.declaration import inputs
from clearing.landing.changes import Change, measure_change
from clearing.landing.ids import date_ids
from clearing.landing.inbox import Inbox
from clearing.landing.judging import Verdicts
from clearing.landing.merging import Merge, compacted, merge
from clearing.landing.segments import Segments
from clearing.landing.spans import quiet_day, spans_of
from clearing.landing.versions import Versions
from clearing.landing.window import leader
from clearing.reading import Part
from clearing.warehouse.folder import Folder
from clearing.warehouse.state import LandedFile, Run, Segment, State


@dataclass
class Landing:
    changes: list[Change] = field(default_factory=list)
    # Files of rows for `marts.dropped_rows`, in the work folder.
    dropped: list[Path] = field(default_factory=list)
    # What the user must answer. If there is any, nothing else here can be relied on.
    questions: list[Problem] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)


class Store:
    """Changes `state` in memory only, so a refusal leaves no trace."""

    def __init__(self, db: DuckDBPyConnection, folder: Folder, state: State, run: Run) -> None:
        self._folder = folder
        self._state = state
        self._run = run
        self._tables = {name: Segments(db, folder, table, run.run_id) for name, table in inputs().items()}

    def date_ids(self, table: str, file: Path) -> None:
        """For the reader to call before it looks for repeated keys."""
        if table in self._state.daily_ids:
            date_ids(self._tables[table], file, self._state.inputs.get(table, []))

    def land(self, parts: Sequence[Part], inbox: Inbox) -> Landing:
        """Lands the parts read from the run's files."""
        state, run, landing = self._state, self._run, Landing()
        verdicts = self._judge(parts, inbox)
        for each in verdicts.values():
            each.judge_sides()
            landing.questions += each.problems
            landing.notices += each.notices
        if landing.questions:
            return landing

        merges = {}
        for name, each in verdicts.items():
            self._note_quiet_days(each)
            state.landed += each.new
            merges[name] = merge(each.segments, each.held, each.new, each.withdrawn, each.earlier)
            state.inputs[name] = merges[name].segments
        for name, each in verdicts.items():
            earlier_rows = each.segments.rows(each.held) if each.held else None
            change = measure_change(each.segments, merges[name], earlier_rows, self._folder, state)
            landing.changes.append(change)
            if change.corrected or change.dropped:
                landing.notices.append(
                    f"{name}: {counted(change.corrected, 'row')} corrected, {change.dropped:,} dropped."
                )
                state.superseded[name] = compacted(each.segments, each.superseded + change.superseded)
            if each.droppable:
                landing.dropped += self._dropped_rows(each, merges[name], run.run_id)
        return landing

    def _kept(self, parts: Sequence[Part], inbox: Inbox) -> list[LandedFile]:
        """The parts of one input come together."""
        new, clock = [], present()
        for table, own in ((table, list(own)) for table, own in groupby(parts, lambda part: part.table)):
            segments = self._tables[table]
            for part, content in zip(own, segments.keep([part.parquet for part in own]), strict=True):
                read = inbox.reads.get(part.file)
                new.append(
                    LandedFile(
                        table=table,
                        file=part.file,
                        sha256=inbox.new[part.file],
                        run_id=self._run.run_id,
                        content=content,
                        ends_its_line=not part.is_unended,
                        warnings=part.warnings,
                        spellings=part.spellings,
                        read_with=inbox.mappings.digest(part.file),
                        spans=spans_of(segments, part.file, content, read.days[0] if read and read.days else None),
                        landed_at=clock,
                    )
                )
        return new

    def _note_quiet_days(self, verdicts: Verdicts) -> None:
        state, table = self._state, verdicts.segments.table
        for file in verdicts.new:
            if table.dated_by and not file.spans and not file.content.rows:
                cleared = state.last_day(leader(table.market))
                file.spans = quiet_day(table.name, cleared, (*verdicts.history, *verdicts.new))
        has_come = {(table.name, last) for file in verdicts.new if file.content.rows for _, last in file.spans}
        state.assumed_quiet = [each for each in state.assumed_quiet if each not in has_come]

    def _judge(self, parts: Sequence[Part], inbox: Inbox) -> dict[str, Verdicts]:
        state, run, new = self._state, self._run, self._kept(parts, inbox)
        history = [file for file in state.landed if file.undone_in_run is None and file.table in self._tables]
        versions = Versions(new, history, inbox, run.files.keys())
        verdicts = {
            name: Verdicts(
                self._tables[name],
                run.run_id,
                inbox.answers,
                held=state.inputs.get(name, []),
                superseded=self._superseded(name, history),
                history=[file for file in history if file.table == name],
                new=[file for file in new if file.table == name],
            )
            for name in sorted({file.table for file in (*new, *versions.previous.values())})
        }
        for part, file in zip(parts, new, strict=True):
            if part.is_unended:
                verdicts[file.table].judge_ending(file, part.may_lack_digits)
        if not any(each.problems for each in verdicts.values()):
            versions.judge_names(verdicts)
            versions.judge_versions(verdicts, state.published_through or date.min)
        return verdicts

    def _superseded(self, name: str, history: list[LandedFile]) -> list[Segment]:
        """Kept up by each delivery. Where the state lacks it, as after an upgrade, the landed files give it."""
        if name not in self._state.superseded:
            segments, held = self._tables[name], self._state.inputs.get(name, [])
            landed = [file.content for file in history if file.table == name and file.content not in held]
            others = segments.identical(segments.rows(landed), segments.rows(held), "anti")
            self._state.superseded[name] = segments.write(others) if landed else []
        return self._state.superseded[name]

    def _dropped_rows(self, verdicts: Verdicts, merged: Merge, run_id: int) -> list[Path]:
        segments, table = verdicts.segments, verdicts.segments.table
        gone = segments.not_covered(" union all ".join(verdicts.droppable), merged.after)
        account = "account" if any(column.name == "account" for column in table.columns) else "null"
        path = self._folder.work / "dropped" / f"{table.name}.parquet"
        select = f"""
            select distinct on ({segments.key})
                {run_id}::bigint as run_id, {literal(table.market)} as market, {literal(table.name)} as input_name,
                {segments.key_text} as row_key, {segments.day} as trading_day, {account}::varchar as account,
                source_file, source_line, _reason as reason, json_object({segments.named_values})::varchar as row_values
            from ({gone})
        """
        return [path] if write_parquet(segments.db, select, path) else []
