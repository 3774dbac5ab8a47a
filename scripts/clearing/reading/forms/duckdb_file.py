"""A DuckDB database, such as the one that plain dbt builds in. Its tables are read like a workbook's sheets."""

from pathlib import Path

import duckdb

from clearing.database.sql import identifier, literal
from clearing.project.declaration import inputs
from clearing.reading.forms import parquet
from clearing.reading.grid import Grid, Origin
from clearing.reading.workspace import UnreadableError, Workspace

# It follows a checksum of 8 bytes.
SIGNATURE = b"DUCK"


def is_database(start: bytes) -> bool:
    return start[8:12] == SIGNATURE and b"\0" in start


def read(space: Workspace, path: Path, origin: Origin) -> list[Grid]:
    schema = space.mappings.of(origin.names)[0].input_schema
    copies = {}
    try:
        with duckdb.connect(
            config={"autoinstall_known_extensions": False, "temp_directory": str(space.new_path())}
        ) as db:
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
    return [parquet.read(space, copy, origin.within(name)) for name, copy in copies.items()]
