"""Pairs each file of a delivery with the version that its name had before, and has the pairs judged."""

from collections.abc import Collection, Mapping
from datetime import date

from clearing.landing.comparison import Comparison
from clearing.landing.inbox import Inbox
from clearing.landing.judging import Previous, Verdicts
from clearing.landing.meanings import Context
from clearing.warehouse.state import LandedFile, Meaning


class Versions:
    """A version is found by its file and input."""

    def __init__(self, new: list[LandedFile], history: list[LandedFile], inbox: Inbox, names: Collection[str]) -> None:
        self._new, self._history, self._inbox = new, history, inbox
        self._successors = {(file.file, file.table): file for file in new}
        self._moved = {(name, file.table): file for name, files in inbox.moved_over.items() for file in files}
        earlier = (file for file in history if file.file in names and file not in self._moved.values())
        latest = {(file.file, file.table): file for file in earlier}
        self.previous = {place: file for place, file in latest.items() if file.is_current}

    def judge_names(self, verdicts: Mapping[str, Verdicts]) -> None:
        """Names that are new, and landed files that a flag names again."""
        previous = self.previous
        for place, file in self._successors.items():
            same, flag = previous.get(place), self._inbox.answers.flags.get(file.file)
            if flag and same and (same.sha256, same.read_with) == (file.sha256, file.read_with):
                file.taken_as, file.spans, file.landed_at = flag, same.spans, same.landed_at
                del previous[place]
                if before := verdicts[file.table].judge_again(same):
                    previous[place] = before
            if place not in previous:
                verdicts[file.table].judge_new_name(file)

    def judge_versions(self, verdicts: Mapping[str, Verdicts], cleared_through: date) -> None:
        new, history, reads, pairs = self._new, self._history, self._inbox.reads, []
        for place, file in self.previous.items():
            of_table, successor = verdicts[file.table], self._successors.get(place)
            old = Previous(file.file, file.table, [file], file.content)
            if file.file in reads:
                old = of_table.previous_of_snapshot(file.file, reads[file.file].since)
            in_its_place = successor or self._moved.get(place)
            content = in_its_place.content if in_its_place else None
            pairs.append((old, successor, Comparison(of_table.segments, old.content, content, of_table.held)))
        last_day = max((file.content.last_day or date.min for file in new), default=date.min)
        # A file that brings a later day shows by itself that it rolls, and so is evidence for the others.
        for old, successor, versions in sorted(pairs, key=lambda pair: not pair[2].ends_on_a_later_day):
            context = Context(
                name=old.file,
                history=[file for file in history if file.file == old.file],
                is_only_name_of_its_input=all(f.file == old.file for f in (*history, *new) if f.table == old.table),
                comes_with_a_new_day=last_day > max(cleared_through, old.content.last_day or date.min),
                comes_with_a_rolling_export=any(file.taken_as == Meaning.ROLLING for file in new),
                is_snapshot=old.file in reads,
                cleared_through=cleared_through,
            )
            verdicts[old.table].judge_version(old, successor, versions, context)
