"""Puts the clearing house's files into temporary tables: `files`, and `theirs_<report>` in the columns of our views."""

from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

from clearing.base.database.sql import typed_rows
from clearing.base.messages.terminal import ROWS_PER_GROUP, counted
from clearing.base.problems import Problem
from clearing.looking.reconcile.layouts import LAYOUTS, Layout, named_in, told_by
from clearing.looking.reconcile.plain_files import Pile, plain_header
from clearing.looking.reconcile.respelling import respell
from clearing.looking.reconcile.statements import run
from clearing.reading import forms, limits, list_files
from clearing.reading.exchange.recognition import is_spread_report
from clearing.reading.forms.archives import Allowance
from clearing.reading.grid import Grid, Origin
from clearing.reading.workspace import UnreadableError, Workspace

AS_GIVEN = "Take the file again as the clearing house gives it."
FILES_PER_PROGRESS = 1000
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
    progress: Callable[[str], None]
    # The column types of each report of which a file was found.
    types: dict[Layout, dict[str, str]] = field(default_factory=dict)
    # Those of its columns that any file has.
    stated: dict[Layout, set[str]] = field(default_factory=dict)
    _files: list[dict[str, object]] = field(default_factory=list)
    _piles: dict[tuple[Layout, tuple[str, ...]], Pile] = field(default_factory=dict)
    _beside: ThreadPoolExecutor = field(default_factory=lambda: ThreadPoolExecutor(1))
    _loading: Future[None] | None = None

    def load(self, paths: list[Path]) -> None:
        """Faults go to `space.problems`."""
        # A row's place in its table tells its line.
        self.space.db.execute("set preserve_insertion_order = true")
        with self._beside:
            for given in paths:
                for path in list_files(given) if given.is_dir() else [given]:
                    self._read(path, is_asked_for=path == given)
            self._wait()
        for pile in self._piles.values():
            pile.load(self.space)
        self.space.db.execute(f"create temporary table files as {typed_rows(FILE_COLUMNS, self._files)}")
        self.space.db.execute("set preserve_insertion_order = false")
        for layout, types in self.types.items():
            self._type(layout, types)

    def _read(self, path: Path, is_asked_for: bool) -> None:
        try:
            allowance = Allowance(path, limits.PACKAGE_MEMBERS)
            for document, origin in forms.documents(self.space, path, Origin(path.as_posix()), allowance):
                if self._add_if_plain(document, origin):
                    continue
                self._wait()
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

    def _add_if_plain(self, path: Path, origin: Origin) -> bool:
        if not (header := plain_header(path)) or len(set(header)) < len(header):
            return False
        layout, firm = _recognised(origin, header)
        if not layout or not set(layout.required) <= set(header):
            return False
        if layout.shape == "deals" and _is_in_a_weekends_package(origin):
            layout = LAYOUTS[f"weekend_{layout.name}"]
        elif layout.shape == "deals" and "var_marg_b" not in header:
            return False
        if (layout, header) not in self._piles:
            self._piles[layout, header] = Pile(layout, self._types_of(layout), header, self.space.new_path())
        if is_plain := self._piles[layout, header].add(path, len(self._files)):
            self._record(origin, layout, firm, header)
        if self._piles[layout, header].is_full:
            self._wait()
            self._loading = self._beside.submit(self._piles.pop((layout, header)).load, self.space)
        return is_plain

    def _wait(self) -> None:
        """Until the connection is free of the pile that is being loaded."""
        if self._loading:
            self._loading.result()

    def _add(self, grid: Grid) -> None:
        origin, header = grid.origin, [name.strip().lower() for name in grid.header]
        layout, firm = _recognised(origin, header)
        if not layout:
            self.space.notices.append(f"{origin.label}: not compared, as it is none of the reports that we make.")
            return
        if absent := [name for name in layout.required if name not in header]:
            cause = "the report lacks this column"
            self.space.problems += [Problem(cause, AS_GIVEN, layout.name, origin.label, column=name) for name in absent]
            return
        if layout.shape == "deals" and self._is_of_a_weekend(grid, header):
            layout = LAYOUTS[f"weekend_{layout.name}"]

        stated = [name for name in self._types_of(layout) if name in header]
        if twice := [name for name in stated if header.count(name) > 1]:
            cause = "the report has this column twice"
            self.space.problems += [Problem(cause, AS_GIVEN, layout.name, origin.label, column=name) for name in twice]
        file_id = len(self._files)
        cells = ", ".join(f"""nullif(trim(c{header.index(name)}), '') as "{name}" """ for name in stated)
        self.space.db.execute(
            f"insert into text_{layout.name} by name select {file_id} as file_id, line, {cells} from ({grid.select})"
        )
        self._record(origin, layout, firm, header)

    def _types_of(self, layout: Layout) -> dict[str, str]:
        """The first call for a report also makes its tables."""
        if layout not in self.types:
            self._wait()
            db = self.space.db
            described = db.execute(f"describe from {layout.ours}").fetchall()
            self.types[layout] = types = {name: kind for name, kind, *_ in described}
            texts = ", ".join(f'"{name}" varchar' for name in types)
            typed = ", ".join(f'"{name}" {kind}' for name, kind in types.items())
            db.execute(f"create temporary table text_{layout.name} (file_id int, line bigint, {texts})")
            db.execute(f"create temporary table plain_{layout.name} (file_id int, {typed})")
        return self.types[layout]

    def _record(self, origin: Origin, layout: Layout, firm: str | None, header: Sequence[str]) -> None:
        stated = [name for name in self.types[layout] if name in header]
        self.stated.setdefault(layout, set()).update(stated)
        row = (len(self._files), layout.name, origin.label, "/".join(origin.names[:-1]), firm, stated)
        self._files.append(dict(zip(FILE_COLUMNS, row, strict=True)))
        if len(self._files) % FILES_PER_PROGRESS == 0:
            self.progress(f"read: {counted(len(self._files), 'file')}")

    def _is_of_a_weekend(self, grid: Grid, header: list[str]) -> bool:
        """A weekend's f04 has the name of a trading day's, but no results of clearing."""
        if _is_in_a_weekends_package(grid.origin):
            return True
        return "var_marg_b" not in header and bool(
            self.space.value(f"""
                select coalesce(bool_and(calendar.status is not distinct from 'weekend_session'), true)
                from ({grid.select}) left join marts.calendar on as_day(c{header.index("date")}) = calendar.date
            """)
        )

    def _type(self, layout: Layout, types: dict[str, str]) -> None:
        db = self.space.db
        if has_text := self.space.value(f"select count(*) from text_{layout.name}"):
            run(db, "faults", layout=layout, types=types)
        if has_text and self.space.value("select count(*) from faults"):
            respell(self.space, f"text_{layout.name}", types)
            run(db, "faults", layout=layout, types=types)
            faults = run(db, "refusals", listed=ROWS_PER_GROUP).fetchall()
            self.space.problems += [
                Problem(cause, remedy or AS_GIVEN, layout.name, label, line, column, value=value, more=more)
                for cause, remedy, label, line, column, value, more in faults
            ]
        run(db, "typing", layout=layout, types=types, has_text=has_text)


def _recognised(origin: Origin, header: Sequence[str]) -> tuple[Layout | None, str | None]:
    """The report, and the firm in the file's name."""
    named, firm = named_in([name.rpartition("/")[2] for name in (origin.file, *origin.inside)], header)
    return (None if is_spread_report(header) else named or told_by(header)), firm


def _is_in_a_weekends_package(origin: Origin) -> bool:
    return any("exchangehld" in name.lower() for name in origin.names[-3:])
