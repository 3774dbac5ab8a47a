"""Drops each intermediate table once nothing is left to read it, so that later models reuse its memory."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from contextlib import suppress
from threading import Lock
from typing import Any

import duckdb


class Freeing:
    """A reader that fails never ends, so its tables stay, and a failed invariant's rows can be shown."""

    def __init__(self, db: duckdb.DuckDBPyConnection, nodes: Mapping[str, Any], kept: Collection[str]) -> None:
        """The nodes must stand after their parents."""
        self._db = db
        self._lock = Lock()
        self._readers: dict[str, set[str]] = defaultdict(set)
        # Whoever reads a view reads the tables behind it.
        tables_of: dict[str, set[str]] = {}
        for key, node in nodes.items():
            read = set().union(*(tables_of[parent] for parent in node.depends_on.nodes))
            for table in read:
                self._readers[table].add(node.name)
            is_freed = node.schema == "intermediate" and node.name not in kept
            own = {node.relation_name} if is_freed else set()
            tables_of[key] = read if node.config.materialized == "view" else own

    def ended(self, reader: str) -> None:
        """Any thread may call this. It never raises: a table that stays costs only memory."""
        with self._lock:
            for table, readers in list(self._readers.items()):
                readers.discard(reader)
                if not readers:
                    del self._readers[table]
                    with suppress(duckdb.Error):
                        self._drop(table)

    def close(self) -> None:
        """Nothing is dropped after this, so models may be built again."""
        with self._lock:
            self._readers.clear()
            self._db.close()

    def _drop(self, table: str) -> None:
        # The invariant `nothing_is_floating_point` must still find such a column in the catalog.
        if not any(kind.id in ("float", "double") for kind in self._db.sql(f"from {table}").types):
            self._db.execute(f"drop table {table}")
