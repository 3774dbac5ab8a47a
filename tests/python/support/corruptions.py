"""Damage that an invariant must notice. Each `tests/python/<market>/corruptions.py` lists its `CORRUPTIONS`."""

import shutil
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

import duckdb

from support.database import fetch

TESTS_DIR = Path(__file__).resolve().parents[1]


@dataclass(frozen=True)
class Corruption:
    invariant: str  # the file's name in tests/invariants, without `.sql`
    damage: str  # a few words, for the test's id
    sql: str  # one or more statements on the built demo


def registered():
    """Every corruption, with the name of its folder."""
    return [
        (path.parent.name, corruption)
        for path in sorted(TESTS_DIR.glob("*/corruptions.py"))
        if path.parent.name != "support"
        for corruption in import_module(f"{path.parent.name}.corruptions").CORRUPTIONS
    ]


class Sandbox:
    """A private copy of a build, in which every change is rolled back."""

    def __init__(self, build, folder):
        self.build = build
        # Compiled SQL names the database, so the copy keeps the file's name.
        self.connection = duckdb.connect(str(shutil.copy(build.path, folder)))

    def violations(self, invariant, after=None):
        """The rows that the invariant reports once the statements in `after` have run."""
        self.connection.begin()
        try:
            if after:
                self.connection.execute(after)
            return fetch(self.connection, self.build.invariant_sql(invariant))
        finally:
            self.connection.rollback()
