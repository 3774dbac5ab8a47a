"""What a warehouse knows about itself. It is saved inside the catalog, so one rename commits it with the marts."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, datetime
from enum import StrEnum

from clearing.base.clock import day_or_moment
from clearing.building.quality.records import QualityWarning

FORMAT_VERSION = 3
# What --assume-zero may name.
ASSUMABLE = ("fees", "margin", "dividends")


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
    # False for text whose last line has no end. None if that is not known.
    ends_its_line: bool | None = None
    # From the reader: its doubts, the account codes that it put in upper case, and a hash of the file's settings.
    warnings: tuple[QualityWarning, ...] = ()
    spellings: tuple[str, ...] = ()
    read_with: str = ""
    # The first and last dates for which it speaks, a pair for each of its last few days, and the clock when it came.
    spans: tuple[tuple[date, date | None], ...] = ()
    landed_at: datetime | None = None
    # No file of the input folder had its bytes at the last run, so one that has them now is not just renamed.
    is_gone: bool = False

    @property
    def is_current(self) -> bool:
        return self.replaced_in_run is None and self.undone_in_run is None

    @property
    def in_force(self) -> Segment:
        return self.remainders[max(self.remainders)] if self.remainders else self.content

    def files(self) -> set[str]:
        return {segment.path for segment in (self.content, *self.remainders.values())}


@dataclass(frozen=True)
class Partition:
    """A Parquet file of a mart. One without a day is replaced by every run."""

    path: str
    rows: int
    day: date | None = None
    # Whose window replaces it. None in a log.
    market: str | None = None

    def is_through(self, last_days: Mapping[str, date]) -> bool:
        """Whether it is dated on or before its market's day among these."""
        return self.day is not None and self.day <= last_days.get(self.market or "", date.min)


@dataclass(frozen=True)
class Step:
    """A step of a market's day that is still to be done."""

    name: str
    due_at: datetime
    waits_for: str | None


@dataclass(frozen=True)
class Request:
    """What a refresh was asked to do. With the same inputs, the same request gives the same marts."""

    clock: datetime
    # --through in ISO form, since a saved day and a saved midnight would read alike.
    through: str | None = None
    book: str | None = None
    assume_zero: tuple[str, ...] = ()
    # The inputs that must come every day. None leaves it to habit.
    expect: tuple[str, ...] | None = None

    @property
    def end(self) -> date | None:
        return day_or_moment(self.through) if self.through else None


@dataclass(frozen=True)
class UndoPoint:
    """The catalog that a run replaced, and the files that only that catalog named."""

    run_id: int
    catalog: str
    files: list[str]


@dataclass(frozen=True)
class OwnMart:
    file: Partition
    description: str
    column_descriptions: dict[str, str]
    is_incremental: bool
    # Where dbt builds it.
    schema: str = "own"
    # A seed or a snapshot has none to restate. `day` is the date column that its `meta` names, if any.
    has_figures: bool = True
    day: str | None = None


@dataclass(frozen=True)
class OwnModels:
    """A version of the user's own models. Two are equal if their files are, whether or not they are built."""

    folder: str
    digest: str
    # Named by --models, so later runs build them unasked.
    is_remembered: bool
    marts: dict[str, OwnMart] = field(default_factory=dict, compare=False)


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
    # `refresh`, `undo`, `close`, `repair` or `acknowledge`.
    command: str = "refresh"
    # The system user, and what --reason said.
    user_name: str | None = None
    reason: str | None = None
    undone_in_run: int | None = None
    # What it was asked and where it left each market, by which it can be built again.
    request: Request | None = None
    last_days: dict[str, date] = field(default_factory=dict)
    as_of: dict[str, datetime] = field(default_factory=dict)


@dataclass
class State:
    # The folder's absolute path at publication.
    home: str = ""
    fingerprint: str = ""
    # The folder of the user's copy of the dbt project; None for the shipped one.
    project: str | None = None
    is_demo: bool = False
    chosen_book: str | None = None
    # What --assume-zero last named, and by figure the last day that was cleared with it as zero.
    chosen_zeros: tuple[str, ...] = ()
    zero_through: dict[str, date] = field(default_factory=dict)
    # The inputs and days that --through declared quiet.
    assumed_quiet: list[tuple[str, date]] = field(default_factory=list)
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
    own_models: OwnModels | None = None
    # The user's snapshots. Their history cannot be built again, so it is kept even while they are not published.
    snapshots: dict[str, OwnMart] = field(default_factory=dict)
    # By market: the last closed day, and the last day that models of another fingerprint built.
    closed: dict[str, date] = field(default_factory=dict)
    older_days: dict[str, date] = field(default_factory=dict)
    # By market: the last day that was cleared in an earlier format. The upgrade leaves those days as they are.
    inherited: dict[str, date] = field(default_factory=dict)
    runs: list[Run] = field(default_factory=list)
    undo_points: list[UndoPoint] = field(default_factory=list)
    # No run up to this one can be undone, as a version that it superseded is lost.
    undo_limit: int = 0
    # The SHA-256 of each stored file.
    hashes: dict[str, str] = field(default_factory=dict)

    @property
    def published_through(self) -> date | None:
        return max((day for days in self.cleared_days.values() for day in days), default=None)

    def last_day(self, market: str) -> date | None:
        return max(self.cleared_days.get(market, []), default=None)

    def awaits_upgrade(self, fingerprint: str) -> bool:
        """Whether a day that is neither closed nor inherited was built by other models than these."""
        has_open_ones = any(
            day > max(self.closed.get(market, date.min), self.inherited.get(market, date.min))
            for market, day in self.older_days.items()
        )
        return has_open_ones or self.fingerprint not in (fingerprint, "")

    def standing_runs(self) -> list[Run]:
        """The refreshes that published, and are not undone."""
        return [r for r in self.runs if (r.command, r.outcome, r.undone_in_run) == ("refresh", "published", None)]

    def last_request(self) -> Request:
        return next(run.request for run in reversed(self.standing_runs()) if run.request)

    def mart_files(self) -> dict[str, list[Partition]]:
        """The files behind each relation of the schema `marts` that has any: dbt's, the logs and the user's."""
        files = {name: self.marts.get(name, []) + self.logs.get(name, []) for name in self.marts | self.logs}
        return files | {name: [mart.file] for name, mart in (self.own_models.marts if self.own_models else {}).items()}

    def own_files(self) -> set[str]:
        """Every file that the published inputs and marts need, relative to the warehouse."""
        return {
            *(path for landed in self.landed for path in landed.files()),
            *(segment.path for segments in (*self.inputs.values(), *self.superseded.values()) for segment in segments),
            *(part.path for parts in self.mart_files().values() for part in parts),
            *(snapshot.file.path for snapshot in self.snapshots.values()),
        }

    def files(self) -> set[str]:
        """Those, and the files kept for undo."""
        return self.own_files() | {path for point in self.undo_points for path in (point.catalog, *point.files)}

    def files_of_run(self, run_id: int) -> set[str]:
        return {path for path in self.files() if run_of(path) == run_id}


def run_of(path: str) -> int:
    """The run that wrote a stored file."""
    return int(path.rpartition("run")[2].partition("-")[0])
