"""Parquet. Its values are written out as text, so that they pass the same checks as any other."""

from pathlib import Path

import duckdb

from clearing.database.sql import file_literal, identifier
from clearing.reading.grid import Grid, Origin, check_width
from clearing.reading.workspace import UnreadableError, Workspace, read_parquet

SIGNATURE = b"PAR1"


def read(space: Workspace, path: Path, origin: Origin) -> Grid:
    try:
        columns = space.db.execute(f"describe from {read_parquet(path)}").fetchall()
        check_width(len(columns))
        texts = ", ".join(
            f"nullif({as_text(identifier(name), type_)}, '') as c{at}" for at, (name, type_, *_) in enumerate(columns)
        )
        stored = f"select name from parquet_schema({file_literal(path)}) where type = 'INT96'"
        unzoned = {name for (name,) in space.stream(stored)}
        table = space.store(f"select {texts} from {read_parquet(path)}")
    except (duckdb.OutOfMemoryException, duckdb.InterruptException):
        raise
    except duckdb.Error as error:
        raise UnreadableError(
            "the Parquet file is damaged or cut short", "Export it again.", value=str(error).splitlines()[0]
        ) from None
    header = tuple(name for name, *_ in columns)
    places = tuple(at for at, name in enumerate(header) if name in unzoned)
    return Grid(origin, header, f"select rowid + 1 as line, * from {table}", unzoned=places)


def as_text(column: str, type_: str) -> str:
    match type_:
        case "DOUBLE":
            # Fifteen digits drop binary noise, and put an id that has lost its digits in scientific notation.
            return f"""case when abs({column}) between 1e10 and 1e15 - 1 and {column} % 1 <> 0 then {column}::varchar
                else printf('%.15g', {column}) end"""
        case "FLOAT":
            return f"case when abs({column}) >= 2 ** 24 then printf('%.5e', {column}) else {column}::varchar end"
        case "TIMESTAMP WITH TIME ZONE":
            return f"timezone('UTC', {column})::varchar || 'Z'"
    # A stored number is never ambiguous, and a fourth decimal says so.
    return (
        f"{column}::varchar || '0'" if type_.startswith("DECIMAL") and type_.endswith(",3)") else f"{column}::varchar"
    )
