"""Streams rows from DuckDB into PostgreSQL through a pipe, so that memory does not grow with the table."""

import os
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor

from clearing.base.database.sql import identifier
from clearing.base.postgres.connection import Connection
from clearing.publishing.mirror.published import Relation
from clearing.publishing.mirror.rows import Rows

CHUNK_BYTES = 1024 * 1024
# PostgreSQL's text cannot hold a zero byte.
REPLACEMENT = "\ufffd".encode()


def as_csv(rows: Rows, relation: Relation, since: str, condition: str) -> Iterator[bytes]:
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

    # The pipe closes first, which stops an export that nobody reads any more.
    with ThreadPoolExecutor(1) as pool, os.fdopen(reading_end, "rb") as pipe:
        exporting = pool.submit(export)
        while chunk := pipe.read(CHUNK_BYTES):
            yield chunk.replace(b"\0", REPLACEMENT)
        exporting.result()


def send_rows(server: Connection, relation: Relation, chunks: Iterable[bytes]) -> int:
    """Returns how many rows were sent."""
    columns = ", ".join(map(identifier, relation.column_names))
    with server.cursor() as cursor:
        with cursor.copy(f"copy {relation.sql_name} ({columns}) from stdin (format csv)") as copy:
            for chunk in chunks:
                copy.write(chunk)
        return cursor.rowcount
