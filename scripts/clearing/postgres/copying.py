"""Streams rows from DuckDB into PostgreSQL through a pipe, so that memory does not grow with the table."""

import os
from concurrent.futures import ThreadPoolExecutor

from clearing.database.sql import identifier
from clearing.postgres.connection import Connection
from clearing.postgres.published import Relation
from clearing.postgres.rows import Rows

CHUNK_BYTES = 128 * 1024
# PostgreSQL's text cannot hold a zero byte.
REPLACEMENT = "\ufffd".encode()


def send_rows(rows: Rows, server: Connection, relation: Relation, since: str, condition: str) -> int:
    """Returns how many rows were sent."""
    values = ", ".join(column.exported for column in relation.columns)
    # Alone on a line, an unquoted `\.` would end the data.
    quoting = ", force_quote *" if len(relation.columns) == 1 else ""
    reading_end, writing_end = os.pipe()

    def export() -> None:
        try:
            rows.db.execute(f"""
                copy (select {values} from {rows.of(relation, since)} where {condition})
                to '/dev/fd/{writing_end}' (format csv, header false, use_tmp_file false{quoting})
            """)
        finally:
            os.close(writing_end)

    columns = ", ".join(map(identifier, relation.column_names))
    # The pipe closes first, which stops an export that nobody reads any more.
    with ThreadPoolExecutor(1) as pool, os.fdopen(reading_end, "rb") as pipe, server.cursor() as cursor:
        exporting = pool.submit(export)
        with cursor.copy(f"copy {relation.sql_name} ({columns}) from stdin (format csv)") as copy:
            while chunk := pipe.read(CHUNK_BYTES):
                copy.write(chunk.replace(b"\0", REPLACEMENT))
            exporting.result()
        return cursor.rowcount
