"""Any readable file as rows of text, for those who compare a report instead of landing it."""

import tempfile
from dataclasses import dataclass
from pathlib import Path

import duckdb

from clearing.problems import RefusedError
from clearing.reading import forms
from clearing.reading.grid import Origin
from clearing.reading.workspace import UnreadableError, Workspace


@dataclass(frozen=True)
class TextTable:
    # The file's or archive member's own name, such as monA100.csv.
    name: str
    # How to call it in a message, such as "FO20260619_2.zip [monA100.csv]".
    label: str
    # In lower case.
    header: tuple[str, ...]
    # Each line number with its cells by header. Cells are trimmed, and empty ones are "".
    rows: list[tuple[int, dict[str, str]]]


def read_text_tables(path: Path) -> list[TextTable]:
    """Every table in a file or archive. Raises RefusedError if any of it cannot be read."""
    tables = []
    with tempfile.TemporaryDirectory() as scratch, duckdb.connect(config={"temp_directory": scratch}) as db:
        space = Workspace(db, Path(scratch))
        origin = Origin(path.name)
        try:
            for document, origin in forms.documents(space, path, Origin(path.name)):
                for grid in forms.grids(space, document, origin):
                    header = tuple(name.strip().lower() for name in grid.header)
                    tables.append(TextTable(origin.names[-1], grid.origin.label, header, list(grid.records(space))))
                space.drop_tables()
        except UnreadableError as error:
            space.problems.append(error.problem(origin.label))
        except (FileNotFoundError, IsADirectoryError, PermissionError) as error:
            space.problems.append(forms.unopenable(error).problem(str(path)))
    if space.problems:
        raise RefusedError(space.problems)
    return tables
