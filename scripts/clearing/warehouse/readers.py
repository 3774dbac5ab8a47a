"""Whether a BI tool still has a superseded catalog open, and so needs the files that it names."""

import fcntl
import signal
import time
from pathlib import Path

# Where the system cannot tell, a superseded catalog counts as open for this long. Pools recycle within hours.
GRACE_SECONDS = 24 * 60 * 60


def is_open_anywhere(catalog: Path) -> bool:
    """DuckDB's own lock is no proof: a process loses it on closing any one of its descriptors of the file."""
    with catalog.open("r+b") as file:
        try:
            # Linux grants this lease only on a file that nobody else has open. Breaking it must not end this process.
            fcntl.fcntl(file, getattr(fcntl, "F_SETSIG"), signal.SIGURG)  # noqa: B009
            fcntl.fcntl(file, getattr(fcntl, "F_SETLEASE"), fcntl.F_WRLCK)  # noqa: B009
        except BlockingIOError:
            return True
        except (AttributeError, OSError):
            return time.time() - catalog.stat().st_ctime < GRACE_SECONDS or _is_locked(file.fileno())
    return False


def _is_locked(descriptor: int) -> bool:
    try:
        fcntl.lockf(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError:
        return True
    return False
