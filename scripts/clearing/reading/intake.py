"""Opens each file and sends its tables where they belong."""

from dataclasses import dataclass, field
from pathlib import Path

from clearing.base.project.declaration import Input, inputs
from clearing.base.project.templates import templates
from clearing.reading import forms
from clearing.reading.exchange.recognition import ExchangeFile, comes_with, recognise
from clearing.reading.grid import Grid, Origin
from clearing.reading.layout import naming
from clearing.reading.layout.headers import layout_of
from clearing.reading.layout.margins import has_digits, header_likeness
from clearing.reading.layout.tables import read_table
from clearing.reading.workspace import Piece, UnreadableError, Workspace

# A header with fewer known names than this may be a coincidence.
SURE_HEADER_NAMES = 3
TEMPLATE_BYTES = 4096


@dataclass
class Intake:
    space: Workspace
    folder: Path
    reads_own_tables: bool = True
    pieces: list[Piece] = field(default_factory=list)
    untouched_templates: list[str] = field(default_factory=list)
    # These depend on each other and on the user's own tables, so they are read last.
    exchange_files: list[ExchangeFile] = field(default_factory=list)

    def origin(self, path: Path) -> Origin:
        return Origin(path.relative_to(self.folder).as_posix())

    def read_file(self, path: Path) -> None:
        origin = self.origin(path)
        with self.space.reporting(origin.label):
            if origin.file != origin.file.encode(errors="replace").decode():
                raise UnreadableError("the file's name is in an unknown encoding", "Rename it.")
            try:
                is_aside = naming.is_leftover(origin.file)
                for document, inner in [(path, origin)] if is_aside else forms.documents(self.space, path, origin):
                    self.read_document(document, inner)
                self.untouched_templates += [origin.label] * _is_untouched_template(path)
            except (FileNotFoundError, PermissionError) as error:
                raise forms.unopenable(error) from None

    def read_fetched(self, path: Path, origin: Origin, table: Input) -> None:
        """A database's table, saved as Parquet."""
        with self.space.reporting(origin.label, table.name):
            for grid in forms.grids(self.space, path, origin):
                self.pieces += filter(None, [read_table(self.space, grid, table)])
        self.space.drop_tables()

    def read_document(self, path: Path, origin: Origin) -> None:
        if naming.is_aside(origin):
            reason = "a backup or an unfinished copy" if naming.is_leftover(origin.names[-1]) else "not a table"
            self.space.notices.append(f"{origin.label}: left out, as it is {reason}.")
            return
        with self.space.reporting(origin.label, next((table.name for table in naming.named_inputs(origin)), None)):
            recognised, grids = recognise(self.space, forms.grids(self.space, path, origin))
            self.exchange_files += recognised
            self._read_grids(grids if self.reads_own_tables else [], recognised)
        self.space.drop_tables()

    def _read_grids(self, grids: list[Grid], recognised: list[ExchangeFile]) -> None:
        tables = {grid: naming.input_of(grid) for grid in grids}
        whole = [grid for grid, table in tables.items() if table and not layout_of(grid, table).missing]
        widths = {len(grid.header) for grid in whole}
        for grid, table in tables.items():
            is_extra = comes_with(grid, recognised) and not _is_named(grid)
            if grid not in whole and (is_extra or (widths and _is_aside(grid, widths))):
                self.space.notices.append(f"{grid.origin.label}: left out, as it has no header of an input table.")
            elif table is None:
                self.space.problems.append(naming.unmatched(grid))
            elif piece := read_table(self.space, grid, table):
                self.pieces.append(piece)


def _is_untouched_template(path: Path) -> bool:
    if path.stem not in inputs() or path.stat().st_size > TEMPLATE_BYTES:
        return False
    content = path.read_bytes()
    # The header is looked at first, as making the templates reads every seed.
    header = ",".join(column.name for column in inputs()[path.stem].columns)
    return header.encode() in content and content == templates()[path.stem]


def _is_aside(grid: Grid, widths: set[int]) -> bool:
    """A sheet of notes beside the data. One that is as wide, or starts with figures, may continue it."""
    filled = list(filter(None, grid.header))
    is_like = len(grid.header) in widths or (len(filled) >= SURE_HEADER_NAMES and has_digits(filled))
    return not (is_like or header_likeness(filled)[0] >= SURE_HEADER_NAMES or _is_named(grid))


def _is_named(grid: Grid) -> bool:
    return bool(grid.mapping.section or naming.named_inputs(Origin(grid.origin.names[-1])))
