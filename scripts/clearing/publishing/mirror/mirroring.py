"""What every command that publishes calls next. psycopg is an optional extra, so it is imported only for a mirror."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from clearing.base.failures import FailedError
from clearing.base.messages.terminal import counted
from clearing.base.problems import RefusedError
from clearing.base.settings import Settings, load_settings
from clearing.publishing.mirror.remembered import Remembered, recall, remember
from clearing.warehouse.folder import Folder

if TYPE_CHECKING:
    from clearing.base.postgres.connection import Address

CATCH_UP = "Once that is mended, the next refresh or `clearing publish` catches up."
NAME_IT = (
    "To catch up, run `clearing publish`, with `--to URL` if it needs a password or another address. "
    "If this warehouse is to have no mirror, run `clearing publish --forget`."
)


class MirrorBehindError(FailedError):
    """The warehouse is published, but PostgreSQL does not show it yet."""

    exit_status = 6
    outcome = "behind"


@dataclass(frozen=True)
class Target:
    address: "Address"
    # The file that names it, unless the command line does.
    settings_file: Path | None = None


@dataclass(frozen=True)
class Mirrored:
    # `published`, `unchanged` or `behind`.
    outcome: str
    # Without its password. Empty until a server has accepted it, as a slip may put the password anywhere.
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
        return [f"The {_named(self.address)} {states[self.outcome]}.", *(f"Note: {each}" for each in self.notices)]

    def raise_if_behind(self) -> None:
        if self.message:
            raise MirrorBehindError(self.message)


def mirror_target(given: str | None, settings: Settings) -> Target | None:
    """The address on the command line, or else the one in the settings."""
    if not (text := given or settings.section("publish_to", str)):
        return None
    from clearing.base.postgres.connection import Address

    return Target(Address.parse(text), None if given else settings.path)


def publish_mirror(
    warehouse_dir: Path,
    named: Target | None = None,
    *,
    full: bool = False,
    take_over: bool = False,
    progress: Callable[[str], None] = lambda _: None,
) -> Mirrored | None:
    """Brings up the mirror that is named, or else the one that the warehouse remembers. None if there is neither.

    A failure is returned, not raised, so that the command can still report what it published.
    """
    folder, known, shown = Folder(warehouse_dir), None, ""
    try:
        try:
            known = recall(folder)
        except FailedError:
            if not named:
                raise
        if known and (not named or named.address.public == known.parameters):
            shown = known.address
        if not (target := named or (known and _target_of(known, folder))):
            return None
        from clearing.publishing.mirror.mirror import mirror

        with target.address.connect() as server:
            address = target.address
            is_same = known is not None and known.parameters == address.public
            settings_file = target.settings_file or (known.settings_file if known and is_same else None)
            shown = str(address)
            current = Remembered(shown, address.public, settings_file, folder.root)

            def accepted() -> None:
                if current != known:
                    remember(folder, current)

            sent = mirror(warehouse_dir, server, full, take_over, progress, accepted)
    except FailedError as failure:
        verdict = f"The warehouse in {warehouse_dir} is published, but its {_named(shown)} is behind"
        message = f"{verdict}: no row of it changed.\n{failure}\n{CATCH_UP if named else NAME_IT}"
        return Mirrored("behind", shown, message=message)
    if known and known.address != shown:
        sent.notices.append(f"It takes the place of {known.address}, which later commands no longer bring up.")
    return Mirrored(
        "published" if sent.tables else "unchanged", shown, sent.run_id, sent.tables, sent.rows, sent.notices
    )


def _target_of(known: Remembered, folder: Folder) -> Target:
    if known.home != folder.root:
        raise FailedError(f"It was mirrored from {known.home}, and this may be a copy, so nothing is sent unasked.")
    from clearing.base.postgres.connection import Address

    # If the file has gone or names another database now, libpq's own places for a password are left.
    with suppress(RefusedError, FailedError):
        standing = mirror_target(None, load_settings(None, known.settings_file))
        if standing and standing.address.public == known.parameters:
            return standing
    return Target(Address(known.parameters))


def _named(address: str) -> str:
    return f"mirror {address}".strip()
