"""Keeps the catalog and the files that a refresh supersedes, so that `clearing undo` need not compute them again."""

import shutil

from clearing.warehouse.folder import Folder
from clearing.warehouse.state import State, UndoPoint

# An undo that goes further back builds the marts again from the landed files.
UNDO_POINTS_KEPT = 10


def keep_undo_point(folder: Folder, state: State, files_before: set[str], run_id: int) -> None:
    if folder.catalog.exists():
        path = folder.new_file("undo", "catalogs", run_id, suffix=".duckdb")
        shutil.copyfile(folder.basis, folder.root / path)
        point = UndoPoint(run_id, path, sorted(files_before - state.own_files()))
        state.undo_points = [*state.undo_points, point][-UNDO_POINTS_KEPT:]
