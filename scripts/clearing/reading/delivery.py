"""Reads a set of files into one typed Parquet file for each file and input."""

import os
import tempfile
import uuid
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from duckdb import DuckDBPyConnection

from clearing.declaration import inputs
from clearing.problems import Problem, RefusedError
from clearing.reading import forms, naming
from clearing.reading.forms.archives import is_hidden
from clearing.reading.grid import Grid, Origin, header_likeness
from clearing.reading.headers import missing_columns
from clearing.reading.repeats import merge_repeats
from clearing.reading.tables import read_table
from clearing.reading.workspace import Piece, UnreadableError, Workspace, read_parquet

SUITES_FOLDER = "expectations"


@dataclass(frozen=True)
class Part:
    """One file's rows of one input: every declared column, `source_file` and `source_line`. Keys are unique."""

    table: str
    file: str
    parquet: Path
    rows: int


@dataclass(frozen=True)
class Delivery:
    """Even with problems, the parts hold the rows that could be read, so that later checks can report too."""

    parts: list[Part]
    problems: list[Problem]
    notices: list[str]


def list_files(folder: Path) -> list[Path]:
    """Every file in the folder and below, except hidden ones, Office's locks and the user's expectation suites."""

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
        files += [here / name for name in names if not is_hidden(name)]
    return sorted(files)


def read_delivery(
    db: DuckDBPyConnection, folder: Path, files: Sequence[Path], out_dir: Path, landed: Mapping[str, str] | None = None
) -> Delivery:
    """Reads `files`, which lie in `folder`, and reports every fault in them.

    `landed` gives a select of the rows that the warehouse already holds, by input. The exchange's files need it:
    they must not replace the user's own contracts, or the opening state.
    """
    out_dir.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=out_dir) as scratch:
        space = Workspace(db, Path(scratch))
        pieces: list[Piece] = []
        for path in files:
            pieces += _read_file(space, path, Origin(path.relative_to(folder).as_posix()))
        parts = []
        for table in inputs().values():
            if own := [piece for piece in pieces if piece.table == table.name]:
                for file, parquet in merge_repeats(space, table, own).items():
                    rows = space.value(f"select count(*) from {read_parquet(parquet)}")
                    target = parquet.replace(out_dir / f"{table.name}-{uuid.uuid4().hex}.parquet")
                    parts.append(Part(table.name, file, target, rows))
    return Delivery(parts, space.problems, list(dict.fromkeys(space.notices)))


def _read_file(space: Workspace, path: Path, origin: Origin) -> list[Piece]:
    pieces: list[Piece] = []
    try:
        for document, inner in forms.documents(space, path, origin):
            pieces += _read_document(space, document, inner)
    except UnreadableError as error:
        space.problems.append(error.problem(origin.label))
    except (FileNotFoundError, PermissionError) as error:
        space.problems.append(forms.unopenable(error).problem(origin.label))
    return pieces


def _read_document(space: Workspace, path: Path, origin: Origin) -> list[Piece]:
    if naming.is_note(origin):
        space.notices.append(f"{origin.label}: left out, as it is not a table.")
        return []
    try:
        return _read_grids(space, forms.grids(space, path, origin))
    except UnreadableError as error:
        named = naming.named_inputs(origin)
        space.problems.append(error.problem(origin.label, named[0].name if named else None))
        return []
    finally:
        space.drop_tables()


def _read_grids(space: Workspace, grids: list[Grid]) -> list[Piece]:
    tables = [(grid, naming.input_of(grid)) for grid in grids]
    widths = {len(grid.header) for grid, table in tables if table and not missing_columns(grid, table)}
    pieces = []
    for grid, table in tables:
        # A sheet of notes beside the data. One as wide as the data may be its continuation, and is not let go.
        is_aside = widths and len(grid.header) not in widths and header_likeness(grid.header)[0] < 3
        if is_aside and grid.header and not naming.named_inputs(Origin(grid.origin.names[-1])):
            space.notices.append(f"{grid.origin.label}: left out, as it has no header of an input table.")
        elif table is None:
            space.problems.append(naming.unmatched(grid))
        elif piece := read_table(space, grid, table):
            pieces.append(piece)
    return pieces
