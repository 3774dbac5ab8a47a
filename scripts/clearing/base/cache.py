"""The user's cache of what is the same every night, such as dbt's parse. Any file in it may go at any time."""

import os
from contextlib import suppress
from dataclasses import dataclass
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path

from clearing.version import VERSION

# Of each kind.
FILES_KEPT = 32
CHECKSUM_BYTES = sha256().digest_size


@dataclass(frozen=True)
class CachedFile:
    """A file's content, after its checksum. A cache that cannot be read or written only costs time."""

    path: Path

    def restore(self, target: Path) -> bool:
        """Copies it, if it is there and whole."""
        with suppress(OSError):
            stored = self.path.read_bytes()
            if sha256(content := stored[CHECKSUM_BYTES:]).digest() == stored[:CHECKSUM_BYTES]:
                target.write_bytes(content)
                self.path.touch()
                return True
        return False

    def keep(self, file: Path) -> None:
        with suppress(OSError):
            self.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            # Refreshes of other warehouses may be reading it.
            draft, content = self.path.with_suffix(f".{os.getpid()}"), file.read_bytes()
            draft.write_bytes(sha256(content).digest() + content)
            draft.replace(self.path)
            for stale in sorted(self.path.parent.iterdir(), key=os.path.getmtime)[:-FILES_KEPT]:
                stale.unlink()


def cached_file(kind: str, *key: object) -> CachedFile:
    home = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")  # noqa: PTH111
    releases = VERSION, *map(version, ("dbt-core", "dbt-duckdb", "duckdb"))
    return CachedFile(Path(home, "clearing", kind, sha256(repr((key, releases)).encode()).hexdigest()[:24]))
