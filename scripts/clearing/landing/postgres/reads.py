"""What a read of the database hands to the landing."""

from dataclasses import dataclass, field
from datetime import date
from pathlib import Path


@dataclass(frozen=True)
class Read:
    """Rows fetched for one input, to be delivered like a file called `name`."""

    name: str
    table: str
    path: Path
    sha256: str
    # If set, the file has only the rows dated from this day on, and the earlier ones stay as they were landed.
    since: date | None
    # The first and the last day of the whole table, for which the snapshot is complete. None if it has no dates.
    days: tuple[date, date] | None


@dataclass(frozen=True)
class Fetched:
    reads: list[Read] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
