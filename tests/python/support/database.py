"""Queries on a built or published database."""

from pathlib import Path

import duckdb


def fetch(connection, sql, parameters=()):
    cursor = connection.execute(sql, list(parameters))
    names = [column[0] for column in cursor.description]
    return [dict(zip(names, row, strict=True)) for row in cursor.fetchall()]


class Database:
    """A folder with a `clearing.duckdb`. Each query opens it anew, so no lock outlives the query."""

    def __init__(self, folder):
        self.folder = Path(folder)
        self.path = self.folder / "clearing.duckdb"

    def connect(self):
        return duckdb.connect(str(self.path), read_only=True)

    def rows(self, sql, *parameters):
        """Rows as dicts."""
        with self.connect() as connection:
            return fetch(connection, sql, parameters)

    def tuples(self, sql, *parameters):
        with self.connect() as connection:
            return connection.execute(sql, list(parameters)).fetchall()

    def row(self, sql, *parameters):
        """The only row."""
        rows = self.rows(sql, *parameters)
        assert len(rows) == 1, rows
        return rows[0]

    def value(self, sql, *parameters):
        """The only value."""
        (value,) = self.row(sql, *parameters).values()
        return value
