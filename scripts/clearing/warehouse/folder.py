"""The folder on disk: its layout, its lock, the rename that publishes, and the removal of superseded files."""

import fnmatch
import itertools
import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb
from filelock import FileLock, Timeout

from clearing.base.failures import BusyError, FailedError
from clearing.warehouse.formats import state_of
from clearing.warehouse.opening import CATALOG
from clearing.warehouse.readers import is_open_anywhere
from clearing.warehouse.state import Partition, State

# Long enough to outwait `clearing status`, which takes the lock for an instant.
LOCK_WAIT_SECONDS = 0.5
RESTORE = "Restore it from a backup, or from its spare copy by `clearing verify --repair`"


class UnreadableCatalogError(FailedError):
    outcome = "damaged"


class Folder:
    def __init__(self, root: Path | str) -> None:
        self.root = Path(root).resolve()
        self.catalog = self.root / CATALOG
        # What the next catalog starts from: the published one, or its migrated copy.
        self.basis = self.catalog
        self.store = self.root / "store"
        self.data_docs = self.root / "data_docs"
        self.dashboard = self.root / "dashboard.html"
        self.artifacts = self.root / "dbt_artifacts"
        self.private = self.root / ".clearing"
        self.work = self.private / "work"
        self.new_artifacts = self.work / "artifacts"
        self._retired = self.private / "retired"
        self._was_published = self.private / "published"
        self._spare = self.private / "spare.duckdb"
        self._lock = FileLock(self.private / "lock")
        self._numbers = itertools.count(1)

    def own_paths(self) -> list[Path]:
        """For when the warehouse lies inside the input folder."""
        return [self.catalog, self._wal, self.store, self.data_docs, self.dashboard, self.artifacts, self.private]

    def stored_files(self) -> set[str]:
        """What lies in the store under such a name as `new_file` gives. A year has too many for pathlib's pace."""
        found = set()
        for folder in self.store.glob("*/*/"):
            prefix = folder.relative_to(self.root).as_posix()
            with suppress(PermissionError), os.scandir(folder) as entries:
                names = [entry.name for entry in entries if entry.is_file()]
                found |= {f"{prefix}/{name}" for name in fnmatch.filter(names, "*run[0-9]*-[0-9]*.*")}
        return found

    def new_file(self, area: str, name: str, run_id: int, label: str = "", suffix: str = ".parquet") -> str:
        """A path in the store, relative to the warehouse, that no published catalog names."""
        (self.store / area / name).mkdir(parents=True, exist_ok=True)
        return f"store/{area}/{name}/{label and label + '_'}run{run_id}-{next(self._numbers)}{suffix}"

    def adopt(self, mart: str, written: Partition, run_id: int) -> Partition:
        """Moves a file into the store."""
        path = self.new_file("marts", mart, run_id, str(written.day or ""))
        Path(written.path).replace(self.root / path)
        return replace(written, path=path)

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Holds the warehouse for one run. The system frees the lock however the process ends."""
        self.private.mkdir(parents=True, exist_ok=True)
        try:
            self._lock.acquire(timeout=LOCK_WAIT_SECONDS)
        except Timeout:
            raise BusyError(f"Another refresh is running in {self.root}. Try again when it has finished.") from None
        try:
            shutil.rmtree(self.work, ignore_errors=True)
            self.work.mkdir(exist_ok=True)
            yield
        finally:
            shutil.rmtree(self.work, ignore_errors=True)
            self.basis = self.catalog
            self._lock.release()

    def is_busy(self) -> bool:
        try:
            with self._lock.acquire(timeout=0):
                return False
        except Timeout:
            return True
        except OSError:
            return False

    def load_state(self) -> State:
        if self.catalog.exists():
            return self.state_in(self.basis)
        if self._was_published.exists():
            raise UnreadableCatalogError(
                f"{self.catalog} is missing, and it alone says what the files in {self.store} are.\n"
                f"{RESTORE}, or remove the whole folder to start again from your input files."
            )
        return State()

    def catalog_identity(self) -> int | None:
        """Changes with each publication."""
        return self.catalog.stat().st_ino if self.catalog.exists() else None

    def swap_in(self, new_catalog: Path, new_files: Iterable[str], run_id: int) -> None:
        """The commit. Everything that the new catalog names is on disk before the rename."""
        files = [self.root / name for name in new_files]
        folders = {folder for file in files for folder in file.parents if folder.is_relative_to(self.root)}
        for path in (*files, *folders, new_catalog):
            sync(path)
        self._retired.mkdir(exist_ok=True)
        # A second name for the old catalog lets `clean_up` ask whether anyone still has it open.
        with suppress(OSError):
            os.link(self.catalog, self._retired / f"before{run_id}-{self.catalog_identity()}.duckdb")
        # A client that opened the old catalog for writing may have left a log that does not fit the new one.
        self._wal.unlink(missing_ok=True)
        # Gone first, since a spare copy that was left behind by a kill would restore the night before.
        self._spare.unlink(missing_ok=True)
        new_catalog.replace(self.catalog)
        self.basis = self.catalog
        with suppress(OSError):
            sync(self.root)
            self._was_published.touch()
            shutil.copyfile(self.catalog, new_catalog).replace(self._spare)

    def restore_catalog(self) -> bool:
        """Puts the spare copy in place of a catalog that is lost or damaged. Returns whether it did."""
        if not self._spare.exists():
            return False
        with self.locked():
            with suppress(UnreadableCatalogError):
                self.load_state()
                return False
            self.state_in(self._spare)
            copy = shutil.copyfile(self._spare, self.work / CATALOG)
            sync(copy)
            with suppress(FileNotFoundError):
                self.catalog.replace(self.private / f"damaged-{self.catalog_identity()}.duckdb")
            self._wal.unlink(missing_ok=True)
            copy.replace(self.catalog)
        return True

    def clean_up(self, published: set[str]) -> None:
        """Removes files that neither the catalog nor an open reader needs: superseded ones, and a failed run's."""
        needed = set(published)
        for retired in self._retired.glob("*.duckdb"):
            if is_open_anywhere(retired):
                with suppress(UnreadableCatalogError):
                    needed |= self.state_in(retired).own_files()
            else:
                retired.unlink()
        for file in self.stored_files() - needed:
            (self.root / file).unlink()

    @property
    def _wal(self) -> Path:
        return self.root / f"{CATALOG}.wal"

    def state_in(self, catalog: Path) -> State:
        # A client that forgot to ask for read-only locks everyone else out of the file, but not out of a copy.
        with TemporaryDirectory(dir=self.work if self._lock.is_locked else None) as scratch:
            try:
                with duckdb.connect(shutil.copyfile(catalog, Path(scratch) / CATALOG), read_only=True) as db:
                    return state_of(db)
            except (duckdb.Error, ValueError) as error:
                raise UnreadableCatalogError(
                    f"{catalog} is damaged, or was not written by `clearing refresh`: {error}\n"
                    f"{RESTORE}, or name another folder with --warehouse."
                ) from error


def sync(path: Path) -> None:
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
