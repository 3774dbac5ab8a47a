"""Whether a file that comes again under the same name is an edit, the next night's rows, or a rolling export.

docs/operations.md states the rule.
"""

from dataclasses import dataclass
from datetime import date

from clearing.landing.segments import Segments, may_share_keys
from clearing.sql import identifier
from clearing.terminal import counted
from clearing.warehouse.state import LandedFile, Segment


@dataclass(frozen=True)
class Verdict:
    """What a new version does to an earlier one."""

    replaces: bool
    # The earlier rows that outlive the replacement, as they are from before the new version starts.
    remainder: Segment | None = None
    # Why, where the files could have been meant otherwise.
    notice: str | None = None


class Versions:
    """One name's versions of one table: the earlier ones still in force, and the new one."""

    def __init__(
        self, segments: Segments, earlier: list[LandedFile], new: Segment | None, brings_new_day: bool
    ) -> None:
        self._segments = segments
        self._new = new
        self._brings_new_day = brings_new_day
        self._name = earlier[0].file
        self._last_day = max(version.in_force.last_day or date.min for version in earlier)
        self._is_nightly = len(earlier) > 1
        self._is_rolling = any(version.remainder for version in earlier)

    @property
    def may_roll_alone(self) -> bool:
        """Whether the name can show a rolling export by itself. Such names are judged first, as evidence for others."""
        last_day = self._new and self._new.last_day
        return self._is_nightly or (last_day or date.min) > self._last_day

    def verdict(self, old: Segment, others_roll: bool) -> Verdict:
        """`others_roll`: another file of the delivery is a rolling export, so this may be one with nothing to add."""
        new, dated_by = self._new, self._segments.table.dated_by
        if dated_by is None or old.first_day is None or old.last_day is None:
            return Verdict(replaces=True)
        if new is None or new.first_day is None or new.last_day is None:
            # An empty file that comes with a new day is a night on which nothing happened.
            if self._is_nightly or self._brings_new_day or others_roll:
                return self._kept()
            return self._edited("has no rows and came with no new day", old.rows)

        repeated = self._repeated(old, new)
        ends_later = new.last_day > old.last_day
        # An opening state is of one day, so rows of an earlier one cannot stay beside it.
        starts_later = new.first_day > old.first_day and dated_by != "as_of"
        if repeated == old.rows:
            return Verdict(replaces=True)
        if repeated and new.last_day >= old.last_day:
            moves_on = ends_later or others_roll or (self._is_nightly and self._brings_new_day)
            if self._is_rolling or (starts_later and moves_on):
                return self._rolled(old, new, starts_later, ends_later)
        if self._is_nightly:
            return Verdict(replaces=repeated > 0 and new.last_day == old.last_day)
        if ends_later:
            is_edit = 2 * repeated >= old.rows
            return self._edited("repeats half or more of it", old.rows - repeated) if is_edit else self._kept()
        if starts_later or not repeated:
            return self._edited("adds no later day", old.rows - repeated)
        return Verdict(replaces=True)

    def _repeated(self, old: Segment, new: Segment) -> int:
        segments = self._segments
        if not may_share_keys(old, new):
            return 0
        return segments.count(segments.matching(segments.rows([old]), segments.rows([new])))

    def _rolled(self, old: Segment, new: Segment, starts_later: bool, ends_later: bool) -> Verdict:
        """An export of the last few days speaks only for the time from its first row on."""
        segments, table = self._segments, self._segments.table
        old_rows, new_rows = segments.rows([old]), segments.rows([new])
        moment = identifier(str(table.dated_by))
        is_before = f"{moment} < (select min({moment}) from ({new_rows}))" if starts_later else "false"
        if ends_later:
            # A night's file that corrects a few rows shares keys too, but does not repeat rows as they were.
            columns = ", ".join(identifier(column.name) for column in table.columns)
            overlap = f"select {columns} from ({old_rows}) where ({is_before}) is not true"
            unchanged = segments.count(f"{overlap} intersect select {columns} from ({new_rows})")
            if not unchanged or 2 * unchanged < segments.count(overlap):
                return self._kept()
        remainder = segments.write(segments.matching(f"{old_rows} where {is_before}", new_rows, "anti"))
        notice = (
            f"{self._name} starts later than its earlier version and overlaps it, so it is taken as an export of "
            f"the last few days: the earlier rows are kept, from {old.first_day} up to where it starts."
        )
        return Verdict(True, next(iter(remainder), None), notice if remainder and not self._is_rolling else None)

    def _kept(self) -> Verdict:
        # Said once: from the third night on, the name is known to be reused.
        notice = f"{self._name} does not repeat its earlier version, so the earlier rows are kept as well."
        return Verdict(replaces=False, notice=None if self._is_nightly else notice)

    def _edited(self, reason: str, dropped: int) -> Verdict:
        notice = (
            f"{self._name} is taken as an edit of its earlier version, as it {reason}, and drops "
            f"{counted(dropped, 'row')}. To undo that, deliver it again with the earlier rows in it."
        )
        return Verdict(replaces=True, notice=notice)
