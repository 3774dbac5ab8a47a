"""The facts about a changed file: how its rows of one input relate to those of its previous version."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property

from clearing.base.database.sql import identifier
from clearing.landing.segments import Segments, may_share_keys
from clearing.warehouse.state import Segment


@dataclass(frozen=True)
class Overlap:
    """Numbers of the previous version's rows."""

    repeated: int
    missing: int
    # Those dated before the new version's first row, all of which are missing or corrected.
    earlier: int
    missing_earlier: int
    lacks_the_last: bool


class Comparison:
    """Each fact is worked out when it is first asked for, so an ordinary night reads no earlier one."""

    def __init__(self, segments: Segments, old: Segment, new: Segment | None, held: list[Segment]) -> None:
        self.segments = segments
        self.old = old
        self.new = new if new and new.rows else None
        self._held = held
        self._old_rows, self.new_rows = segments.rows([old]), segments.rows(filter(None, [new]))
        dated_by = segments.table.dated_by
        # An opening state is of one moment, so it never continues an earlier one.
        self.is_dated = dated_by not in (None, "as_of") and old.last_day is not None
        self._moment = identifier(dated_by) if dated_by else "null::date"
        self._is_earlier = f"coalesce({self._moment} < (select min({self._moment}) from ({self.new_rows})), false)"

    @property
    def starts_on_a_later_day(self) -> bool:
        return self._is_later(self.new.first_day if self.new else None, self.old.first_day)

    @property
    def ends_on_a_later_day(self) -> bool:
        return self._is_later(self.new.last_day if self.new else None, self.old.last_day)

    @property
    def follows_on(self) -> bool:
        """All its rows are of later days, under other keys."""
        if not self.new or not self._is_later(self.new.first_day, self.old.last_day):
            return False
        return not may_share_keys(self.old, self.new) or self.overlap.missing == self.old.rows

    def repeats_most_of(self, rows: int) -> bool:
        """It has the keys of most of that many rows of the previous version, at least half of them unchanged."""
        again = self.old.rows - self.overlap.missing
        return 2 * again > rows and 2 * self.overlap.repeated >= again

    @property
    def missing_rows(self) -> str:
        return self.segments.not_covered(self._old_rows, self.new_rows)

    @property
    def missing_later_rows(self) -> str:
        return f"select * from ({self.missing_rows}) where not {self._is_earlier}"

    @cached_property
    def overlap(self) -> Overlap:
        (facts,) = self.segments.db.execute(f"""
            with old as (select *, {self._is_earlier} as _is_earlier from ({self._old_rows})),
            compared as (
                select l.source_line, _is_earlier, _is_there is null as is_missing, {self.segments.same()} as is_same
                from old as l
                left join (select *, true as _is_there from ({self.new_rows})) as r on {self.segments.covers}
            )
            select
                count(*) filter (is_same and not is_missing), count(*) filter (is_missing),
                count(*) filter (_is_earlier), count(*) filter (_is_earlier and is_missing),
                coalesce(max_by(is_missing, coalesce(source_line, 0)), false)
            from compared
        """).fetchall()
        return Overlap(*facts)

    @cached_property
    def late_rows(self) -> int:
        """Rows under keys that are new to the warehouse, in the time that the previous version covers."""
        covered = f"{self.new_rows} where {self._moment} <= (select max({self._moment}) from ({self._old_rows}))"
        held = self.segments.rows(each for each in self._held if self.new and may_share_keys(each, self.new))
        return self.segments.count(self.segments.matching(covered, held, "anti"))

    @property
    def ends_at_a_later_moment(self) -> bool:
        old, new = (f"(select max({self._moment}) from ({rows}))" for rows in (self._old_rows, self.new_rows))
        return bool(self.segments.count(f"select 1 where {new} > {old}"))

    @property
    def only_mends_years(self) -> bool:
        """Each missing row is there with an earlier year. A date in the key makes that look like another row."""
        if not self.is_dated:
            return False
        old, new = f"l.{self._moment}", f"r.{self._moment}"
        mends = f"{new} < {old} and strftime({new}, '%m-%d') = strftime({old}, '%m-%d')"
        alike = self.segments.same(but=[self.segments.table.dated_by])
        return not self.segments.count(
            f"from ({self.missing_rows}) as l anti join ({self.new_rows}) as r on {alike} and {mends}"
        )

    def may_call_off_an_event(self, cleared_through: date) -> bool:
        """It lacks an announced event that is still to come, or that it now has on another day."""
        if not (columns := ", ".join(map(identifier, self.segments.table.announces))):
            return False
        is_moved = f"({columns}) in (select ({columns}) from ({self.new_rows}))"
        is_ahead = f"{self.segments.day} > date '{cleared_through}'"
        return bool(self.segments.count(f"from ({self.missing_rows}) where {is_ahead} or {is_moved}"))

    def _is_later(self, day: date | None, other: date | None) -> bool:
        return self.is_dated and day is not None and other is not None and day > other
