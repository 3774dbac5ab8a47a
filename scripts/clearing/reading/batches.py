"""Many small CSV files of one layout are read as one, since a file's queries cost more than a thousand rows."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from clearing.base.database.sql import typed_rows
from clearing.reading.intake import Intake
from clearing.reading.layout import naming
from clearing.reading.workspace import read_parquet

SMALL_BYTES = 64 * 1024
# A few files are not worth it, and one fault has the whole batch read again file by file.
LEAST_FILES, MOST_FILES = 10, 500
# SQL whose answer for a row may depend on the other rows.
LOOKS_AROUND = re.compile(r"\b(over|select|from|line_number|number)\b", re.IGNORECASE)


def read_files(intake: Intake, files: Sequence[Path]) -> None:
    done = {path for batch in _batches(intake, files) if _read_as_one(intake, batch) for path in batch}
    for path in files:
        if path not in done:
            intake.read_file(path)


def _batches(intake: Intake, files: Sequence[Path]) -> Iterator[list[Path]]:
    alike = defaultdict(list)
    for path in files if len(files) >= LEAST_FILES else ():
        origin = intake.origin(path)
        mapping, *others = intake.space.mappings.of(origin.names)
        tables = (mapping.input,) if mapping.input else tuple(table.name for table in naming.named_inputs(origin))
        is_plain = not (others or mapping.section or LOOKS_AROUND.search(mapping.sql) or naming.is_aside(origin))
        if tables and is_plain and (header := _header(path)):
            alike[tables, header, intake.space.mappings.digest(origin.file)].append(path)
    for paths in (paths for paths in alike.values() if len(paths) >= LEAST_FILES):
        yield from (paths[at : at + MOST_FILES] for at in range(0, len(paths), MOST_FILES))


def _header(path: Path) -> bytes | None:
    """Of a small file of whole lines, whose encoding is that of its first."""
    try:
        content = path.read_bytes() if path.stat().st_size <= SMALL_BYTES else b""
    except OSError:
        return None
    header = content.partition(b"\n")[0]
    is_whole = content.endswith(b"\n") and content.count(b'"') % 2 == 0 and not re.search(rb"\r(?!\n)", content)
    is_text = b"\0" not in content and not re.search(rb"^.{0,3}[\[{<]", header)
    return header if is_whole and is_text and (content.isascii() or not header.isascii()) else None


def _read_as_one(intake: Intake, paths: list[Path]) -> bool:
    """False if any of them has a fault, or might be read otherwise by itself."""
    space, names = intake.space, tuple(intake.origin(path).file for path in paths)
    starts, lines = [], 0
    with (joined := space.new_path()).open("wb") as file:
        for name, path in zip(names, paths, strict=True):
            starts.append({"file": name, "lines_above": lines})
            file.write(content := path.read_bytes())
            lines += content.count(b"\n")
    trial = Intake(replace(space, problems=[], notices=[], warnings={}, leans_on_habits=False), intake.folder)
    trial.read_document(joined, intake.origin(paths[0]))
    joined.unlink()
    found = trial.space
    has_doubts = found.problems or found.warnings or found.leans_on_habits or trial.exchange_files
    if has_doubts or len(trial.pieces) != 1 or any(", line " in notice for notice in found.notices):
        return False
    parquet = space.write_parquet(f"""
        select rows.* replace (file as source_file, source_line - lines_above as source_line)
        from {read_parquet(trial.pieces[0].parquet)} as rows
        asof join ({typed_rows({"file": "varchar", "lines_above": "bigint"}, starts)}) on source_line > lines_above""")
    intake.pieces.append(replace(trial.pieces[0], parquet=parquet, members=names))
    space.notices += [each.replace(names[0], f"{names[0]} and {len(names) - 1} more", 1) for each in found.notices]
    space.has_lower_case_accounts |= found.has_lower_case_accounts
    return True
