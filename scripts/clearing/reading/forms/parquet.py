"""Parquet, and DuckDB databases through it. Values are written out as text, to pass the same checks as any other."""

from pathlib import Path

import duckdb

from clearing.base.database.sql import file_literal, identifier, literal
from clearing.base.project.declaration import inputs
from clearing.reading.grid import Grid, Origin, check_width
from clearing.reading.workspace import UnreadableError, Workspace, read_parquet


def read(space: Workspace, path: Path, origin: Origin) -> Grid:
    try:
        columns = space.db.execute(f"describe from {read_parquet(path)}").fetchall()
        check_width(len(columns))
        texts = (f"nullif({as_text(identifier(each[0]), each[1])}, '') as c{at}" for at, each in enumerate(columns))
        stored = f"select name from parquet_schema({file_literal(path)}) where type = 'INT96'"
        unzoned = {name for (name,) in space.stream(stored)}
        table = space.store(f"select {', '.join(texts)} from {read_parquet(path)}")
    except (duckdb.OutOfMemoryException, duckdb.InterruptException):
        raise
    except duckdb.Error as error:
        cause = "the Parquet file is damaged or cut short"
        raise UnreadableError(cause, "Export it again.", value=str(error).splitlines()[0]) from None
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
    return f"{column}::varchar" + " || '0'" * (type_.startswith("DECIMAL") and type_.endswith(",3)"))


def read_database(space: Workspace, path: Path, origin: Origin) -> list[Grid]:
    """Such as the one that plain dbt builds in. Its tables are read like a workbook's sheets."""
    schema = space.mappings.of(origin.names)[0].input_schema
    copies, config = {}, {"autoinstall_known_extensions": False, "temp_directory": str(space.new_path())}
    try:
        with duckdb.connect(config=config) as db:  # type: ignore[arg-type]
            db.execute(f"attach {literal(path)} as {identifier(path.stem)} (type duckdb, read_only)")
            db.execute(f"use {identifier(path.stem)}")
            # A view is code from the file, and must not reach other files.
            db.execute(f"set allowed_directories = [{literal(space.scratch)}]; set enable_external_access = false")
            tables = "select table_name from information_schema.tables where table_schema = ? order by 1"
            for (name,) in db.execute(tables, [schema]).fetchall():
                if name.lower() in inputs():
                    copies[name] = space.new_path(".parquet")
                    db.execute(f"copy (from {identifier(schema)}.{identifier(name)}) to {literal(copies[name])}")
                else:
                    space.notices.append(f"{origin.within(name).label}: left out, as no input has this name.")
    except duckdb.Error as error:
        remedy = "Close any program that writes to it, and make tables of views that read other files."
        raise UnreadableError("the database cannot be read", remedy, value=str(error).splitlines()[0]) from None
    if not copies:
        remedy = "Name the schema with `input_schema` under `files` in clearing.yml."
        raise UnreadableError("the database has no input table in this schema", remedy, value=schema)
    return [read(space, copy, origin.within(name)) for name, copy in copies.items()]
