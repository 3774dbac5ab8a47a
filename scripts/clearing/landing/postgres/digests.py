"""Which days of a table must be fetched. The server gives a digest of each day, so a change of any age shows.

A read's version is the hash of these digests. They lie in files named by it, so they need no undoing, and losing
one costs only a longer read.
"""

import hashlib
import json
from contextlib import suppress
from datetime import date
from pathlib import Path

from clearing.landing.postgres.sources import Source
from clearing.warehouse.state import State

# The number of rows and a sum of their hashes, by ISO day.
Digests = dict[str, list[int]]
NO_DAY = ""


class Version:
    """A table as the snapshot has it, beside the version that was landed last."""

    def __init__(self, source: Source, header: list[str], digests: Digests, state: State, folder: Path) -> None:
        self._digests = digests
        self._days = sorted(digests.keys() - {NO_DAY})
        self.span = (date.fromisoformat(self._days[0]), date.fromisoformat(self._days[-1])) if self._days else None
        text = json.dumps({"header": header, "days": digests}, sort_keys=True)
        self.sha256 = hashlib.sha256(f"{source.name} {text}".encode()).hexdigest()

        versions = [each for each in state.landed if each.file == source.name and each.undone_in_run is None]
        self.landed = versions[-1] if versions else None
        self.is_landed = bool(self.landed and self.landed.sha256 == self.sha256 == state.seen.get(source.name))
        self._known: Digests | None = None
        # Days that leave the start of the table before this one are taken as archived. None: it is read whole.
        self._look_back: str | None = None
        if source.look_back_days is None:
            return
        folder.mkdir(exist_ok=True)
        (folder / f"{self.sha256}.json").write_text(text, encoding="utf-8")
        if self.landed:
            cleared = state.last_day(source.table.market) or date.min
            self._look_back = str(date.fromordinal(max(1, cleared.toordinal() - source.look_back_days)))
            with suppress(OSError, ValueError, KeyError):
                saved = json.loads((folder / f"{self.landed.sha256}.json").read_bytes())
                self._known = saved["days"] if saved["header"] == header else None

    def first_to_fetch(self, full: bool) -> date | None:
        """None for the whole table, to be compared with every row that it ever gave."""
        if self._look_back is None or not self._days or NO_DAY in self._digests:
            return None
        known, start = self._known, self._days[0]
        if known is None or full:
            return date.fromisoformat(min(start, self._look_back))
        changed = sorted(day for day in known | self._digests if known.get(day) != self._digests.get(day))
        if not changed or NO_DAY in changed:
            return date.fromisoformat(start)
        if start not in changed:
            changed = [day for day in changed if day >= min(start, self._look_back)]
        if not changed:
            return date.fromisoformat(self._days[-1])
        first = changed[0]
        only_grew = first not in known or (first == max(known) and self._digests.get(first, [0])[0] > known[first][0])
        # Where rows may have gone, the unchanged day before shows the landing that the table did not just move on.
        day_before = max((day for day in self._days if day < first), default=first)
        return date.fromisoformat(first if only_grew else day_before)
