"""Decides, for one file and input of a delivery, which rows come into force and which give way."""

from dataclasses import dataclass, field, replace
from datetime import date

from clearing.base.database.sql import literal
from clearing.base.messages.terminal import counted
from clearing.base.problems import Problem
from clearing.landing import questions
from clearing.landing.answers import Answers
from clearing.landing.comparison import Comparison
from clearing.landing.ids import reused_ids
from clearing.landing.meanings import Context, evident_meaning, is_cut_off
from clearing.landing.segments import Segments, may_share_keys
from clearing.reading.layout.headers import has_sides
from clearing.warehouse.state import LandedFile, Meaning, Segment

# How many of an input's latest files show whether its last lines usually have an end.
PRECEDENTS = 3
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
    # The input before the delivery, its rows as they were before any correction, and all its versions.
    held: list[Segment]
    superseded: list[Segment]
    history: list[LandedFile]
    new: list[LandedFile]
    # Rows whose keys must be settled anew, and selects of those that may be dropped, with `_reason`.
    withdrawn: list[Segment] = field(default_factory=list)
    droppable: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)

    @property
    def earlier(self) -> list[LandedFile]:
        return [file for file in self.history if file.is_current]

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

    def judge_ending(self, new: LandedFile, may_lack_digits: bool) -> None:
        """A last line with no end may have lost digits, unless the input's files usually stop so."""
        own = [file for file in self.earlier if file.file == new.file][-1:]
        others = own or [file for file in (*self.earlier, *self.new) if file is not new][-PRECEDENTS:]
        is_unusual = 2 * sum(bool(file.ends_its_line) for file in others) > len(others) if others else may_lack_digits
        if is_unusual and new.file not in self.answers.flags:
            segments = self.segments
            last_row = f"{segments.rows([new.content])} order by source_line desc limit 1"
            if not segments.count(segments.identical(last_row, segments.rows(file.content for file in own))):
                self.problems += questions.half_copied(segments, new.file, last_row)

    def judge_new_name(self, new: LandedFile) -> None:
        self._look_for_old_rows(new, None)
        self._look_for_reused_ids(new)

    def judge_sides(self) -> None:
        """One side that comes again must not change the other, unless that comes too."""
        segments = self.segments
        for new in self.new if has_sides(segments.table) and not self.problems else ():
            near = [each for each in self.held if may_share_keys(each, new.content)]
            if near and new.file not in self.answers.flags:
                others = segments.rows(file.in_force for file in self.new if file is not new)
                rows = segments.at_odds_with_the_other_side(segments.rows([new.in_force]), segments.rows(near))
                self.problems += questions.split_trades(segments, new.file, segments.matching(rows, others, "anti"))

    def judge_again(self, same: LandedFile) -> LandedFile | None:
        """A flag names a file that is landed. Returns the version before it, if the new word bears on that."""
        self._leave(same, "")
        versions = [file for file in self.history if file.file == same.file and file.run_id < same.run_id]
        if not versions:
            return None
        before, is_replacing = versions[-1], self.answers.flags[same.file] == Meaning.REPLACE
        if not is_replacing and before.replaced_in_run == same.run_id:
            gone = self.segments.not_covered(self.segments.rows([before.in_force]), self.segments.rows(self.held))
            for rows in self.segments.write(gone):
                self.new.insert(
                    0, replace(before, run_id=self.run_id, content=rows, replaced_in_run=None, remainders={})
                )
        kept_it = same.taken_as in (Meaning.NIGHTLY, Meaning.ROLLING, Meaning.ADD)
        return before if is_replacing and kept_it and before.is_current else None

    def judge_version(self, old: Previous, new: LandedFile | None, versions: Comparison, context: Context) -> None:
        """`new` is None if the changed file no longer holds this input, or was landed under another name."""
        name, segments = context.name, self.segments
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
                if older.file == old.file and may_share_keys(older.in_force, old.content):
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
        if name not in self.answers.flags:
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
