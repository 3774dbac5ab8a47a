"""Reads a set of files into one typed Parquet file for each file and input."""

import os
import tempfile
import uuid
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from duckdb import DuckDBPyConnection

from clearing.base.database.scratch import write_parquet
from clearing.base.database.sql import identifier, literal
from clearing.base.problems import Problem, RefusedError
from clearing.base.project.declaration import inputs
from clearing.base.settings import FILE_NAMES, Settings
from clearing.building.quality.records import QualityWarning
from clearing.reading.batches import read_files
from clearing.reading.exchange.conversion import Conversion
from clearing.reading.exchange.holdings import Holdings
from clearing.reading.exchange.recognition import ExchangeFile
from clearing.reading.forms.archives import is_hidden
from clearing.reading.grid import Origin
from clearing.reading.intake import Intake
from clearing.reading.layout import naming
from clearing.reading.layout.letter_case import settle_letter_case
from clearing.reading.layout.mapping import Mappings
from clearing.reading.layout.repeats import merge_repeats
from clearing.reading.layout.units import check_values
from clearing.reading.workspace import Piece, Workspace, read_parquet

SUITES_FOLDER = "expectations"
SAMPLED_IDS = 100_000


@dataclass(frozen=True)
class Part:
    """One file's rows of one input: every declared column, `source_file` and `source_line`. Keys are unique."""

    table: str
    file: str
    parquet: Path
    rows: int
    # Doubts about the file, which become exceptions of the days that they concern.
    warnings: tuple[QualityWarning, ...] = ()
    # Its account codes that were put in upper case, as they were written.
    spellings: tuple[str, ...] = ()
    # It is text whose last line has no end, as when a copy was cut off.
    is_unended: bool = False
    # Besides, it stops in a number that nothing shows to be whole.
    may_lack_digits: bool = False


@dataclass(frozen=True)
class Delivery:
    """Even with problems, the parts hold the rows that could be read, so that later checks can report too."""

    parts: list[Part]
    problems: list[Problem]
    notices: list[str]


def list_files(folder: Path) -> list[Path]:
    """Every file in the folder and below, except hidden ones, Office's locks, the settings and expectation suites."""

    def refuse(error: OSError) -> None:
        cause, remedy = "the folder cannot be opened", "Check its path and permissions."
        raise RefusedError([Problem(cause, remedy, file=str(error.filename), value=error.strerror)])

    files: list[Path] = []
    visited = set()
    for parent, folders, names in os.walk(folder, onerror=refuse, followlinks=True):
        here = Path(parent)
        if here.resolve() in visited or here == folder / SUITES_FOLDER:
            folders.clear()
            continue
        visited.add(here.resolve())
        folders[:] = sorted(name for name in folders if not is_hidden(name))
        files += [here / name for name in names if not is_hidden(name) and name not in FILE_NAMES]
    return sorted(files)


@contextmanager
def as_folder(path: Path) -> Iterator[Path]:
    """A folder itself, or for one file a temporary folder of it and of the settings and suites that lie beside it."""
    if not path.is_file():
        yield path
        return
    with tempfile.TemporaryDirectory(prefix="clearing-") as folder:
        for each in (path, *(path.with_name(name) for name in (*FILE_NAMES, SUITES_FOLDER))):
            if each.exists() and not Path(folder, each.name).exists():
                Path(folder, each.name).symlink_to(each.resolve())
        yield Path(folder)


def inputs_named_in(folder: Path) -> set[str]:
    """The inputs for which the folder has a file, going by names alone."""
    origins = (Origin(path.relative_to(folder).as_posix()) for path in list_files(folder))
    return {table.name for origin in origins for table in naming.named_inputs(origin)}


def read_delivery(
    db: DuckDBPyConnection,
    folder: Path,
    files: Sequence[Path],
    out_dir: Path,
    landed: Mapping[str, str] | None = None,
    settings: Settings | None = None,
    spellings: Collection[str] = (),
    fetched: Mapping[str, tuple[str, Path]] | None = None,
    before_merge: Callable[[str, Path], None] | None = None,
) -> Delivery:
    """Reads `files`, which lie in `folder`, and reports every fault in them.

    `landed` gives a select of the rows that the warehouse already holds, by input. The exchange's files need it:
    they must not replace the user's own contracts, or the opening state. `spellings` are those of the landed parts.
    `fetched` gives the input and the Parquet file of each table that came from a database, by its name there.
    `before_merge` may rewrite each typed Parquet file, given with its input, before repeated keys are looked for.
    """
    out_dir.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=out_dir) as scratch:
        space = Workspace(db, Path(scratch), mappings=Mappings.of_settings(settings))
        intake = Intake(space, folder)
        read_files(intake, files)
        for name, (table_name, path) in (fetched or {}).items():
            intake.read_fetched(path, Origin(name), inputs()[table_name])
        if untouched := ", ".join(intake.untouched_templates):
            space.notices.append(f"The examples of `clearing init` are still in {untouched}, and count as your own.")
        pieces = intake.pieces
        names = [*(intake.origin(path).file for path in files), *(fetched or ())]
        holdings = Holdings(space, landed or {}, names, pieces)
        Conversion(holdings, intake.exchange_files, partial(_earlier_exchange_files, space, folder, files)).run()
        check_values(holdings)
        settle_letter_case(space, pieces, landed or {}, frozenset(spellings))
        for piece in pieces:
            _refuse_rounded_ids(space, piece)
            if before_merge:
                before_merge(piece.table, piece.parquet)
        with space.keeping_order(False):
            by_input = ((table, [each for each in pieces if each.table == name]) for name, table in inputs().items())
            merged = [piece for table, own in by_input if own for piece in merge_repeats(space, table, own)]
            parts = [part for piece in merged for part in _parts(space, piece, out_dir)]
    return Delivery(parts, space.problems, list(dict.fromkeys(space.notices)))


def _refuse_rounded_ids(space: Workspace, piece: Piece) -> None:
    """Excel turns every digit after the fifteenth into a zero. One such id may be chance, but not all."""
    cause = "every long id ends in zeros after its 15th digit, as when a spreadsheet has rounded them"
    remedy = "Export them again from their source, with the column formatted as text."
    for name in (column.name for column in inputs()[piece.table].columns if column.kind == "id"):
        space.refuse_rows(
            Problem(cause, remedy, piece.table, column=name),
            f"""select source_file, min(source_line), null, min(id)
            from (select {identifier(name)} as id, * from {read_parquet(piece.parquet)} limit {SAMPLED_IDS})
            where regexp_full_match(id, '[1-9][0-9]{{17,}}')
            group by source_file having count(*) > 1 and bool_and(regexp_full_match(id, '.{{15}}0+'))""",
        )


def _parts(space: Workspace, piece: Piece, out_dir: Path) -> Iterator[Part]:
    rows = space.store(f"from {read_parquet(piece.parquet)}") if piece.members else read_parquet(piece.parquet)
    for file in piece.members or [piece.file]:
        target = out_dir / f"{piece.table}-{uuid.uuid4().hex}.parquet"
        if piece.members:
            count = write_parquet(space.db, f"from {rows} where source_file = {literal(file)}", target)
        else:
            count = space.value(f"select count(*) from {rows}")
            piece.parquet.replace(target)
        warnings = tuple(dict.fromkeys(space.warnings.get((file, piece.table), ())))
        ending = file in space.unended_files, space.unended_files.get(file, False)
        yield Part(piece.table, file, target, count, warnings, tuple(sorted(piece.spellings)), *ending)
    space.drop_tables()


def _earlier_exchange_files(space: Workspace, folder: Path, files: Sequence[Path], *only: str) -> list[ExchangeFile]:
    # Their faults and notices were reported when they came.
    intake = Intake(replace(space, problems=[], notices=[], warnings={}), folder, reads_own_tables=False)
    for path in sorted(set([folder / name for name in only] or list_files(folder)) - set(files)):
        if not any(table.windowed for table in naming.named_inputs(intake.origin(path))):
            intake.read_file(path)
    return intake.exchange_files
