"""What a warehouse knows about itself. It is saved inside the catalog, so one rename commits it with the marts."""

from dataclasses import dataclass, field
from datetime import date, datetime
from enum import StrEnum

FORMAT_VERSION = 2


class Meaning(StrEnum):
    """What a version of a file is to its previous one. The last two are the user's word."""

    FIRST = "first"
    CUMULATIVE = "cumulative"
    NIGHTLY = "nightly"
    ROLLING = "rolling"
    EDIT = "edit"
    ADD = "add"
    REPLACE = "replace"


@dataclass(frozen=True)
class Segment:
    """An immutable Parquet file of input rows with unique keys, and the bounds by which it can be skipped."""

    path: str
    rows: int
    first_day: date | None
    last_day: date | None
    key_ranges: tuple[tuple[str, str], ...]


@dataclass
class LandedFile:
    """What one version of one delivered file held for one input table. Kept for ever."""

    table: str
    file: str
    sha256: str
    run_id: int
    content: Segment
    replaced_in_run: int | None = None
    undone_in_run: int | None = None
    # The rows left in force, by each run that withdrew only some.
    remainders: dict[int, Segment] = field(default_factory=dict)
    taken_as: Meaning = Meaning.FIRST
    # None unless it is known to be a text file.
    ends_its_line: bool | None = None

    @property
    def is_current(self) -> bool:
        return self.replaced_in_run is None and self.undone_in_run is None

    @property
    def in_force(self) -> Segment:
        return self.remainders[max(self.remainders)] if self.remainders else self.content


@dataclass(frozen=True)
class Partition:
    """A Parquet file of a mart. One without a day is replaced by every run."""

    path: str
    rows: int
    day: date | None = None
    # Whose window replaces it. None in a log, and in format 1.
    market: str | None = None


@dataclass(frozen=True)
class Step:
    """A step of a market's day that is still to be done."""

    name: str
    due_at: datetime
    waits_for: str | None


@dataclass
class Run:
    """A row of `marts.runs`."""

    run_id: int
    started_at: datetime
    version: str
    fingerprint: str
    outcome: str = "running"
    finished_at: datetime | None = None
    # The hash of each new or changed file.
    files: dict[str, str] = field(default_factory=dict)
    first_day: date | None = None
    last_day: date | None = None
    days_cleared: int = 0
    seconds: dict[str, float] = field(default_factory=dict)
    message: str | None = None


@dataclass
class State:
    # The folder's absolute path at publication.
    home: str = ""
    fingerprint: str = ""
    is_demo: bool = False
    chosen_book: str | None = None
    book: str | None = None
    # By market, in its local time: the moment that its last window reached, and the same if its day is still open.
    reached: dict[str, datetime] = field(default_factory=dict)
    as_of: dict[str, datetime] = field(default_factory=dict)
    steps_left: dict[str, list[Step]] = field(default_factory=dict)
    # The clock of the last run, if the data set its end rather than --through.
    caught_up_at: datetime | None = None
    cleared_days: dict[str, list[date]] = field(default_factory=dict)
    # The hash last landed under each file name.
    seen: dict[str, str] = field(default_factory=dict)
    # The hash of each of the user's own expectation suites.
    suites: dict[str, str] = field(default_factory=dict)
    landed: list[LandedFile] = field(default_factory=list)
    # Each input as it stands after all corrections. No key is in two segments.
    inputs: dict[str, list[Segment]] = field(default_factory=dict)
    # The rows of each input as they were before they were corrected or dropped. Keys may repeat.
    superseded: dict[str, list[Segment]] = field(default_factory=dict)
    # Inputs whose ids start again each day.
    daily_ids: list[str] = field(default_factory=list)
    marts: dict[str, list[Partition]] = field(default_factory=dict)
    # Marts that outlive a rebuild: a refresh at most adds to them.
    logs: dict[str, list[Partition]] = field(default_factory=dict)
    runs: list[Run] = field(default_factory=list)

    @property
    def published_through(self) -> date | None:
        return max((day for days in self.cleared_days.values() for day in days), default=None)

    def last_day(self, market: str) -> date | None:
        return max(self.cleared_days.get(market, []), default=None)

    def files(self) -> set[str]:
        """Every file that this state needs, relative to the warehouse."""
        return {
            *(segment.path for landed in self.landed for segment in (landed.content, *landed.remainders.values())),
            *(segment.path for segments in (*self.inputs.values(), *self.superseded.values()) for segment in segments),
            *(part.path for parts in (*self.marts.values(), *self.logs.values()) for part in parts),
        }
