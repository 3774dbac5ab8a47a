"""Puts the clearing house's files into temporary tables: `files`, and `theirs_<report>` in the columns of our views."""

from dataclasses import dataclass, field
from pathlib import Path

from clearing.database.sql import typed_rows
from clearing.messages.terminal import ROWS_PER_GROUP
from clearing.problems import Problem
from clearing.reading import forms, list_files
from clearing.reading.exchange.recognition import is_spread_report
from clearing.reading.grid import Grid, Origin
from clearing.reading.workspace import UnreadableError, Workspace
from clearing.reconcile.layouts import LAYOUTS, Layout, named_in, told_by
from clearing.reconcile.respelling import respell
from clearing.reconcile.statements import run

AS_GIVEN = "Take the file again as the clearing house gives it."
FILE_COLUMNS = {
    "file_id": "int",
    "report": "varchar",
    "source_file": "varchar",
    # The folder or archive that it came in.
    "package": "varchar",
    "named_firm": "varchar",
    "stated_columns": "varchar[]",
}


@dataclass
class Loader:
    space: Workspace
    # The column types of each report of which a file was found.
    types: dict[Layout, dict[str, str]] = field(default_factory=dict)
    _files: list[dict[str, object]] = field(default_factory=list)

    def load(self, paths: list[Path]) -> None:
        """Faults go to `space.problems`."""
        for given in paths:
            for path in list_files(given) if given.is_dir() else [given]:
                self._read(path, is_asked_for=path == given)
        self.space.db.execute(f"create temporary table files as {typed_rows(FILE_COLUMNS, self._files)}")
        for layout, types in self.types.items():
            self._type(layout, types)

    def _read(self, path: Path, is_asked_for: bool) -> None:
        try:
            for document, origin in forms.documents(self.space, path, Origin(path.as_posix())):
                try:
                    for grid in forms.grids(self.space, document, origin):
                        self._add(grid)
                except UnreadableError as error:
                    if (is_asked_for and not origin.inside) or named_in(origin.names[-1:])[0]:
                        self.space.problems.append(error.problem(origin.label))
                    else:
                        self.space.notices.append(f"{origin.label}: not compared, as it is not a table.")
                self.space.drop_tables()
        except UnreadableError as error:
            self.space.problems.append(error.problem(str(path)))
        except OSError as error:
            self.space.problems.append(forms.unopenable(error).problem(str(path)))

    def _add(self, grid: Grid) -> None:
        origin, header = grid.origin, [name.strip().lower() for name in grid.header]
        named, firm = named_in([Path(name).name for name in (origin.file, *origin.inside)], header)
        if is_spread_report(header) or not (layout := named or told_by(header)):
            self.space.notices.append(f"{origin.label}: not compared, as it is none of the reports that we make.")
            return
        if absent := [name for name in layout.required if name not in header]:
            cause = "the report lacks this column"
            self.space.problems += [Problem(cause, AS_GIVEN, layout.name, origin.label, column=name) for name in absent]
            return
        if layout.shape == "deals" and self._is_of_a_weekend(grid, header):
            layout = LAYOUTS[f"weekend_{layout.name}"]

        db = self.space.db
        if layout not in self.types:
            self.types[layout] = {
                name: kind for name, kind, *_ in db.execute(f"describe from {layout.ours}").fetchall()
            }
            columns = ", ".join(f'"{name}" varchar' for name in self.types[layout])
            db.execute(f"create temporary table text_{layout.name} (file_id int, line bigint, {columns})")
        stated = [name for name in self.types[layout] if name in header]
        if twice := [name for name in stated if header.count(name) > 1]:
            cause = "the report has this column twice"
            self.space.problems += [Problem(cause, AS_GIVEN, layout.name, origin.label, column=name) for name in twice]
        file_id = len(self._files)
        cells = ", ".join(f"""nullif(trim(c{header.index(name)}), '') as "{name}" """ for name in stated)
        db.execute(
            f"insert into text_{layout.name} by name select {file_id} as file_id, line, {cells} from ({grid.select})"
        )
        row = (file_id, layout.name, origin.label, "/".join(origin.names[:-1]), firm, stated)
        self._files.append(dict(zip(FILE_COLUMNS, row, strict=True)))

    def _is_of_a_weekend(self, grid: Grid, header: list[str]) -> bool:
        """A weekend's f04 has the name of a trading day's, but no results of clearing."""
        if any("exchangehld" in name.lower() for name in grid.origin.names[-3:]):
            return True
        return "var_marg_b" not in header and bool(
            self.space.value(f"""
                select coalesce(bool_and(calendar.status is not distinct from 'weekend_session'), true)
                from ({grid.select}) left join marts.calendar on as_day(c{header.index("date")}) = calendar.date
            """)
        )

    def _type(self, layout: Layout, types: dict[str, str]) -> None:
        db = self.space.db
        run(db, "faults", layout=layout, types=types)
        if self.space.value("select count(*) from faults"):
            respell(self.space, f"text_{layout.name}", types)
            run(db, "faults", layout=layout, types=types)
            faults = run(db, "refusals", listed=ROWS_PER_GROUP).fetchall()
            self.space.problems += [
                Problem(cause, remedy or AS_GIVEN, layout.name, label, line, column, value=value, more=more)
                for cause, remedy, label, line, column, value, more in faults
            ]
        run(db, "typing", layout=layout, types=types)
