"""Whether a file that comes again under the same name is an edit, or the next night's rows."""

from clearing.landing.segments import Segments, may_share_keys
from clearing.warehouse.state import LandedFile, Segment


def replaced_versions(
    segments: Segments, earlier: list[LandedFile], new: Segment | None, brings_new_day: bool
) -> list[LandedFile]:
    """Those of the earlier versions still in force that `new` replaces. docs/operations.md states the rule."""
    if segments.table.dated_by is None:
        return earlier
    is_nightly_name = len(earlier) > 1
    if new is None or new.last_day is None:
        # An empty file that comes with a new day is a night on which nothing happened.
        return [] if is_nightly_name or brings_new_day else earlier

    def is_replaced(old: Segment) -> bool:
        if old.last_day is None or new.last_day is None:
            return True
        if not is_nightly_name and new.last_day <= old.last_day:
            return True
        if not may_share_keys(old, new):
            return False
        repeated = segments.count(segments.matching(segments.rows([old]), segments.rows([new])))
        if is_nightly_name:
            return repeated == old.rows or (repeated > 0 and new.last_day == old.last_day)
        return 2 * repeated >= old.rows

    return [version for version in earlier if is_replaced(version.content)]
