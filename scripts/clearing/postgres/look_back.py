"""How much of a large table is fetched, and how much of that is delivered.

A read's version is the hash of a digest for each day of the table, those before the look-back as they were last seen.
So a table that has not changed is not delivered again, although the look-back has moved on.
"""

import hashlib
import json
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from clearing.postgres.sources import Source
from clearing.warehouse.state import State

# The number of rows and a sum of their hashes, by ISO day. Rows without a day come under the empty text.
Digests = dict[str, list[int]]


@dataclass(frozen=True)
class Version:
    sha256: str
    # The first day to deliver; None for all that was fetched.
    since: date | None


class LookBack:
    """The digests lie in files named by their version, so they need no undoing. Losing one costs a longer delivery."""

    def __init__(self, source: Source, state: State, folder: Path, full: bool) -> None:
        self._source = source
        self._folder = folder
        versions = [each.sha256 for each in state.landed if each.file == source.name and each.undone_in_run is None]
        self._landed = versions[-1] if versions else None
        cleared = state.last_day(source.table.market)
        # The first day to fetch; None for the whole table.
        self.since: date | None = None
        if source.look_back_days is not None and self._landed and cleared and not full:
            self.since = date.fromordinal(max(1, cleared.toordinal() - source.look_back_days))

    def version(self, fetched: Digests) -> Version:
        known: Digests | None = None
        with suppress(OSError, ValueError):
            known = json.loads((self._folder / f"{self._landed}.json").read_bytes())
        older = {day: each for day, each in (known or {}).items() if self.since and "" < day < str(self.since)}
        digests = older | fetched
        text = json.dumps(digests, sort_keys=True)
        sha256 = hashlib.sha256(f"{self._source.name} {text}".encode()).hexdigest()
        if self._source.look_back_days is not None:
            self._folder.mkdir(exist_ok=True)
            (self._folder / f"{sha256}.json").write_text(text, encoding="utf-8")
        return Version(sha256, self.since if known is None else self._first_to_deliver(known, digests))

    def _first_to_deliver(self, known: Digests, digests: Digests) -> date | None:
        """Unchanged days are not landed again, unless a day lost rows: they then show that the rest is still there."""
        changed = [day for day in known | digests if known.get(day) != digests.get(day)]
        if not changed or "" in changed or any(digests.get(day, [0])[0] < known.get(day, [0])[0] for day in changed):
            return self.since
        return date.fromisoformat(min(changed))
