"""What the commands call. psycopg is an optional extra, so it is imported only once PostgreSQL is asked for."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

from clearing.failures import FailedError
from clearing.messages.terminal import counted
from clearing.settings import Settings

if TYPE_CHECKING:
    from clearing.postgres.connection import Address
    from clearing.warehouse.folder import Folder
    from clearing.warehouse.state import State

# Wider than what is valid: a mistyped address must not be taken for a folder, whose name messages would show.
ADDRESS = re.compile(r"\s*[\w+:]+://|postgres(ql)?:|(.*\s)?(host|dbname|service|password)\s*=", re.IGNORECASE)


class MirrorBehindError(FailedError):
    """The warehouse is published, but PostgreSQL does not show it yet."""

    exit_status = 6
    outcome = "behind"


@dataclass(frozen=True)
class Mirrored:
    # `published`, `unchanged` or `behind`.
    outcome: str
    # Without its password.
    address: str
    run_id: int | None = None
    tables: int = 0
    rows: int = 0
    notices: list[str] = field(default_factory=list)
    message: str | None = None

    def lines(self) -> list[str]:
        states = {
            "published": f"shows run {self.run_id}: {counted(self.rows, 'row')} to {counted(self.tables, 'table')}",
            "unchanged": f"already shows run {self.run_id}",
            "behind": "is behind",
        }
        return [f"The mirror {self.address} {states[self.outcome]}.", *(f"Note: {each}" for each in self.notices)]

    def raise_if_behind(self) -> None:
        if self.message:
            raise MirrorBehindError(self.message)


@dataclass(frozen=True)
class Read:
    """Rows fetched for one input, to be delivered like a file called `name`."""

    name: str
    table: str
    path: Path
    sha256: str
    # If set, the read speaks only for the rows dated from this day on.
    since: date | None


@dataclass(frozen=True)
class Fetched:
    reads: list[Read] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)


def is_address(text: str) -> bool:
    return bool(ADDRESS.match(text))


def mirror_target(given: str | None, settings: Settings) -> "Address | None":
    """The address on the command line, or else the one in the settings."""
    if not (text := given or settings.section("publish_to", str)):
        return None
    from clearing.postgres.connection import Address

    return Address.parse(text)


def publish_mirror(
    warehouse_dir: Path,
    target: "Address",
    *,
    full: bool = False,
    take_over: bool = False,
    progress: Callable[[str], None] = lambda _: None,
) -> Mirrored:
    """A failure is returned, not raised, so that a refresh can still report what it published."""
    from clearing.postgres.mirror import mirror

    try:
        sent = mirror(warehouse_dir, target, full, take_over, progress)
    except FailedError as failure:
        message = (
            f"The warehouse in {warehouse_dir} is published, but its mirror {target} is behind: no row of it changed.\n"
            f"{failure}\nOnce that is mended, the next refresh or `clearing publish` catches up."
        )
        return Mirrored("behind", str(target), message=message)
    outcome = "published" if sent.tables else "unchanged"
    return Mirrored(outcome, str(target), sent.run_id, sent.tables, sent.rows, sent.notices)


def fetch_inputs(address: str | None, settings: Settings, folder: "Folder", state: "State", full: bool) -> Fetched:
    """Reads the database that --input or the settings name, if either does."""
    if address is None and not settings.values.get("database"):
        return Fetched()
    from clearing.postgres.fetching import fetch

    return fetch(address, settings, folder, state, full)
