"""What a changed file means, where its rows make that evident. docs/corrections.md states the same rule."""

import re
from dataclasses import dataclass
from datetime import date

from clearing.landing.comparison import Comparison
from clearing.warehouse.state import LandedFile, Meaning

DATE_IN_NAME = re.compile(r"20\d{6}|\d{2,4}[-._]\d\d[-._]\d{2,4}|[-_ ][0-3]\d\.")


@dataclass(frozen=True)
class Context:
    """What is known besides the two versions."""

    name: str
    # The name's earlier versions, of any input, in order.
    history: list[LandedFile]
    is_only_name_of_its_input: bool
    # Another file of the delivery is of a day after the previous version's, and after the cleared days.
    comes_with_a_new_day: bool
    comes_with_a_rolling_export: bool
    # It was read from a database, so it is whole.
    is_snapshot: bool
    cleared_through: date

    def was(self, *meanings: Meaning) -> bool:
        return any(version.taken_as in meanings for version in self.history)

    @property
    def is_reused(self) -> bool:
        return self.was(Meaning.NIGHTLY, Meaning.ROLLING, Meaning.ADD)

    @property
    def may_be_reused(self) -> bool:
        return self.is_reused or not DATE_IN_NAME.search(self.name)


def evident_meaning(versions: Comparison, context: Context) -> Meaning | None:
    """None if the user must say."""
    if versions.may_call_off_an_event(context.cleared_through):
        return Meaning.EDIT if _is_edit(versions, context) else None
    if versions.follows_on and context.may_be_reused:
        return Meaning.NIGHTLY
    if not versions.overlap.missing:
        return Meaning.CUMULATIVE
    if context.is_snapshot and not context.was(Meaning.NIGHTLY) and versions.new:
        return _meaning_of_snapshot(versions, context)
    if _may_roll(versions, context):
        if _is_rolling(versions, context):
            return Meaning.ROLLING
    elif _is_edit(versions, context):
        return Meaning.EDIT
    return Meaning.NIGHTLY if _is_next_night(versions, context) else None


def is_cut_off(versions: Comparison, context: Context) -> bool:
    """Whether the rows missing at the previous version's end may never have been written."""
    return versions.overlap.lacks_the_last and not context.is_snapshot


def _meaning_of_snapshot(versions: Comparison, context: Context) -> Meaning | None:
    """A table is complete for its days, so what it lacks of them is deleted. Only its two ends leave a doubt."""
    overlap = versions.overlap
    if not overlap.repeated:
        return Meaning.EDIT if versions.only_mends_years else None
    if versions.starts_on_a_later_day or (overlap.missing_earlier and context.was(Meaning.ROLLING)):
        return Meaning.ROLLING if _may_roll(versions, context) or context.is_reused else None
    may_slide = overlap.missing_earlier > 1 and versions.ends_at_a_later_moment
    last_days = [each.last_day or date.max for each in (versions.new or versions.old, versions.old)]
    lost_its_end = overlap.missing > 1 and last_days[0] < last_days[1]
    return None if may_slide or lost_its_end or context.was(Meaning.ADD) else Meaning.EDIT


def _may_roll(versions: Comparison, context: Context) -> bool:
    moves_on = versions.ends_on_a_later_day or context.comes_with_a_new_day or _rolls_already(context)
    return versions.starts_on_a_later_day and moves_on


def _rolls_already(context: Context) -> bool:
    return context.was(Meaning.ROLLING) or context.comes_with_a_rolling_export


def _is_rolling(versions: Comparison, context: Context) -> bool:
    """It starts on a later day, and from there on it is the previous version or a plain edit of it."""
    overlap = versions.overlap
    if not (versions.ends_on_a_later_day or _rolls_already(context)) and versions.repeats_most_of(versions.old.rows):
        # It may as well be an edit that removes the first day.
        return False
    if overlap.missing == overlap.missing_earlier:
        return overlap.repeated > 0
    return versions.repeats_most_of(versions.old.rows - overlap.earlier) and not is_cut_off(versions, context)


def _is_edit(versions: Comparison, context: Context) -> bool:
    overlap = versions.overlap
    if not versions.repeats_most_of(versions.old.rows):
        return versions.only_mends_years
    # An export of the last hours, or of the last thousand rows, loses its start as it grows.
    may_slide = overlap.missing_earlier > 1 and versions.ends_at_a_later_moment
    return not may_slide and not is_cut_off(versions, context)


def _is_next_night(versions: Comparison, context: Context) -> bool:
    """A later night's rows, with at most a few that are late or come again, and any number of corrections."""
    rows, repeated = versions.old.rows, versions.overlap.repeated
    if not versions.is_dated or not context.may_be_reused:
        return False
    if versions.ends_on_a_later_day:
        return 2 * repeated < rows and 2 * versions.late_rows <= rows
    if not context.comes_with_a_new_day or repeated or versions.late_rows:
        return False
    # A night on which nothing happened. It may be the second night of all.
    is_one_night = versions.old.first_day == versions.old.last_day and not context.was(Meaning.CUMULATIVE)
    return context.is_reused or (versions.new is None and is_one_night and context.is_only_name_of_its_input)
