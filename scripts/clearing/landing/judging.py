"""Decides, for one file and input of a delivery, which rows come into force and which give way."""

from dataclasses import dataclass, field
from datetime import date

from clearing.database.sql import literal
from clearing.landing import questions
from clearing.landing.answers import Answers
from clearing.landing.comparison import Comparison
from clearing.landing.ids import reused_ids
from clearing.landing.meanings import Context, evident_meaning, is_cut_off, is_half_copied
from clearing.landing.segments import Segments, may_share_keys
from clearing.messages.terminal import counted
from clearing.problems import Problem
from clearing.warehouse.state import LandedFile, Meaning, Segment

REASONS = {
    Meaning.EDIT: "An edit of {} no longer has it.",
    Meaning.ROLLING: "The rolling export {} covers its time, and no longer has it.",
    Meaning.REPLACE: "{} was replaced, as asked, by a version that lacks it.",
}


@dataclass(frozen=True)
class Previous:
    """What a new version is compared with, and the landed versions that hold those rows."""

    file: str
    table: str
    versions: list[LandedFile]
    content: Segment


@dataclass
class Verdicts:
    """What a delivery does to one input."""

    segments: Segments
    run_id: int
    answers: Answers
    # The input before the delivery, its rows as they were before any correction, and its versions in force.
    held: list[Segment]
    superseded: list[Segment]
    earlier: list[LandedFile]
    new: list[LandedFile]
    # Rows whose keys must be settled anew, and selects of those that may be dropped, with `_reason`.
    withdrawn: list[Segment] = field(default_factory=list)
    droppable: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)

    def previous_of_snapshot(self, name: str, since: date | None) -> Previous:
        """A read of a database stands against all that its name has in force, from its first day on."""
        segments, first_day = self.segments, since or date.min
        versions = [f for f in self.earlier if f.file == name and (f.in_force.last_day or date.max) >= first_day]
        stacked = [f"select *, {f.run_id} as _run from ({segments.rows([f.in_force])})" for f in versions]
        latest = f"select distinct on ({segments.key}) * exclude (_run) from ({' union all '.join(stacked)})"
        rows = f"{latest} where ({segments.day} < date '{first_day}') is not true order by _run desc"
        return Previous(
            name, segments.table.name, versions, segments.write_one(rows if versions else segments.rows([]))
        )

    def judge_new_name(self, new: LandedFile) -> None:
        if not new.ends_its_line and self.earlier and all(file.ends_its_line for file in self.earlier):
            self.notices.append(f"{new.file} stops within a line, unlike the earlier files. Check that it is whole.")
        self._look_for_old_rows(new, None)
        self._look_for_reused_ids(new)

    def judge_version(self, old: Previous, new: LandedFile | None, versions: Comparison, context: Context) -> None:
        """`new` is None if the changed file no longer holds this input."""
        name, segments = context.name, self.segments
        if name not in self.answers.flags and is_half_copied(versions, context):
            self.problems += questions.half_copied(segments, name, segments.rows([new.content] if new else []))
            return
        stale = self._look_for_old_rows(new, old) if new else None
        meaning = self.answers.of(name) or evident_meaning(versions, context)
        if meaning is None:
            at_stake = self._held_nowhere_else(versions.missing_rows, old)
            if asked := questions.add_or_replace(segments, name, at_stake, is_cut_off(versions, context)):
                self.problems += asked
                return
            # With no row at stake the meanings agree.
            meaning = Meaning.EDIT
        if new:
            new.taken_as = meaning
            # Within a plain edit, a row with another date is that row corrected.
            if meaning not in (Meaning.CUMULATIVE, Meaning.EDIT) or not versions.repeats_most_of(old.content.rows):
                self._look_for_reused_ids(new)
        if meaning in (Meaning.NIGHTLY, Meaning.ROLLING) and not context.is_reused:
            kind = "the next night's file" if meaning == Meaning.NIGHTLY else "an export of the last few days"
            self.notices.append(f"{name} is taken as {kind}, so the earlier rows are kept.")
        if meaning not in (Meaning.NIGHTLY, Meaning.ADD):
            self._withdraw(old, versions, meaning, stale)

    def _withdraw(self, old: Previous, versions: Comparison, meaning: Meaning, stale: str | None) -> None:
        """The previous version keeps what a rolling export has left behind, and rows that others have corrected."""
        segments = self.segments
        dropped = versions.missing_later_rows if meaning == Meaning.ROLLING else versions.missing_rows
        for version in old.versions:
            in_force = segments.rows([version.in_force])
            kept = [segments.matching(in_force, stale)] if stale else []
            if meaning == Meaning.ROLLING or version.content != old.content:
                kept.append(segments.matching(segments.not_covered(in_force, versions.new_rows), dropped, "anti"))
            self._leave(version, " union all ".join(kept))
        if meaning in REASONS and segments.count(dropped):
            self.droppable.append(f"select *, {literal(REASONS[meaning].format(old.file))} as _reason from ({dropped})")
            # A row that several versions of the name repeated would otherwise come back from an older one.
            for older in self.earlier:
                if older.file == old.file and older.is_current and may_share_keys(older.in_force, old.content):
                    rows = segments.rows([older.in_force])
                    if segments.count(segments.identical(rows, dropped)):
                        self._leave(older, segments.identical(rows, dropped, "anti"))

    def _leave(self, version: LandedFile, rows: str) -> None:
        self.withdrawn.append(version.in_force)
        if left := self.segments.write(rows) if rows else []:
            version.remainders[self.run_id] = left[0]
        else:
            version.replaced_in_run = self.run_id

    def _held_nowhere_else(self, rows: str, old: Previous) -> str:
        """Leaves out rows that have moved to another file, or that another file has corrected since."""
        segments = self.segments
        others = [
            file
            for file in (*self.earlier, *self.new)
            if file.file != old.file and file.is_current and may_share_keys(file.in_force, old.content)
        ]
        run_id = max((version.run_id for version in old.versions), default=0)
        since = segments.rows(file.in_force for file in others if file.run_id >= run_id)
        before = segments.rows(file.in_force for file in others if file.run_id < run_id)
        return segments.identical(segments.not_covered(rows, since), before, "anti")

    def _look_for_old_rows(self, new: LandedFile, old: Previous | None) -> str | None:
        """Rows as they were before a correction. Returns those that the file merely repeats, which do not count."""
        segments, name = self.segments, new.file
        superseded = [each for each in self.superseded if may_share_keys(each, new.content)]
        if not superseded:
            return None
        rows, held = segments.rows([new.content]), (each for each in self.held if may_share_keys(each, new.content))
        outdated = segments.agreeing(segments.agreeing(rows, segments.rows(superseded)), segments.rows(held), "anti")
        if not segments.count(outdated):
            return None
        previous = segments.rows([old.content] if old else [])
        stale, revived = segments.identical(outdated, previous), segments.identical(outdated, previous, "anti")
        if (count := segments.count(revived)) and name not in self.answers.flags:
            if old is None and count == new.content.rows:
                # A file of nothing else is how a correction is taken back.
                self.notices.append(f"{name} puts {counted(count, 'row')} back as before an earlier correction.")
            else:
                self.problems += questions.revived(segments, name, revived)
        if not (count := segments.count(stale)):
            return None
        new.remainders[self.run_id] = segments.write_one(segments.matching(rows, stale, "anti"))
        self.notices.append(f"{name} still has {counted(count, 'row')} that another file corrected; that stands.")
        return stale

    def _look_for_reused_ids(self, new: LandedFile) -> None:
        if self.answers.of(new.file) == Meaning.REPLACE:
            return
        if rows := reused_ids(self.segments, new.in_force, self.held):
            self.problems += questions.reused_ids(self.segments, new.file, rows)
