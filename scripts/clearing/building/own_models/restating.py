"""Own models are built over the whole history, so they can change the figures of closed days. That is recorded."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

from duckdb import DuckDBPyConnection

from clearing.base.database import scratch
from clearing.base.database.sql import identifier, parquet
from clearing.base.project.marts import SHARED, Mart
from clearing.warehouse.folder import Folder
from clearing.warehouse.publishing import Publication
from clearing.warehouse.restatements import restatements
from clearing.warehouse.state import OwnModels, State

NUMBERS = ("decimal", "double", "float", "tinyint", "smallint", "integer", "bigint", "uinteger", "ubigint")
# Stands for the day of a model that has none.
NO_DAY = "closed_through"


def restate_closed_days(folder: Folder, state: State, before: OwnModels | None, run_id: int, is_reopened: bool) -> int:
    """Compares the state's own models with those before. Returns how many figures were restated."""
    after, found = state.own_models, []
    if not (state.closed and before and after):
        return 0
    with scratch.connect(folder.work / "spill") as db:
        for number, name in enumerate(sorted(before.marts.keys() & after.marts.keys())):
            sides = [parquet([folder.root / models.marts[name].file.path]) for models in (before, after)]
            versions = _Versions.of(db, sides, after.marts[name].day)
            # Without a day, a new night's growth cannot be told from a restatement.
            if after.marts[name].has_figures and (versions.day or is_reopened or before.digest != after.digest):
                work = folder.work / "own_restatements" / str(number)
                old, new = versions.closed_rows(max(state.closed.values()), work)
                select = restatements(db, versions.as_mart(name), [old], [new], run_id)
                if select and scratch.write_parquet(db, select, work / "restated.parquet"):
                    found.append(work / "restated.parquet")
        return Publication(db, folder, state, run_id).add_restatements(found)


@dataclass(frozen=True)
class _Versions:
    """A model's rows before and after, in the columns that both have."""

    db: DuckDBPyConnection
    sides: list[str]
    day: str | None
    numbers: list[str]
    others: list[str]

    @staticmethod
    def of(db: DuckDBPyConnection, sides: list[str], declared_day: str | None) -> "_Versions":
        relations = [db.sql(f"from {side}") for side in sides]
        old, new = ({name: kind.id for name, kind in zip(each.columns, each.types, strict=True)} for each in relations)
        shared = [column for column in new if column in old]
        dates = [column for column in shared if old[column] == new[column] == "date"]
        day = next((column for column in (declared_day, "trading_day", *dates) if column in dates), None)
        numbers = [column for column in shared if old[column] in NUMBERS and new[column] in NUMBERS]
        return _Versions(db, sides, day, numbers, [column for column in shared if column not in (day, *numbers)])

    def as_mart(self, name: str) -> Mart:
        """Its numbers are the figures, and its other columns the key. With no number, those are the figures."""
        key = tuple(self.others) if self.numbers else ()
        return Mart(name, SHARED, "", {}, {}, day=self.day or NO_DAY, key=key, carry=None)

    def closed_rows(self, closed: date, work: Path) -> list[Path]:
        day = identifier(self.day) if self.day else f"date '{closed}'"
        # A row that is dated by its month is closed only with the whole month.
        is_monthly = self.day not in (None, "trading_day") and not any(
            self.db.sql(f"from {side} where day({day}) <> 1 limit 1").fetchall() for side in self.sides
        )
        columns = [
            f"{day} as {identifier(self.day or NO_DAY)}",
            *(f"try_cast({name} as decimal(38, 10)) as {name}" for name in map(identifier, self.numbers)),
            *(f"cast({name} as varchar) as {name}" for name in map(identifier, self.others)),
        ]
        is_closed = f"{f'last_day({day})' if is_monthly else day} <= date '{closed}'"
        paths = [work / "old.parquet", work / "new.parquet"]
        for side, path in zip(self.sides, paths, strict=True):
            scratch.write_parquet(self.db, f"select {', '.join(columns)} from {side} where {is_closed}", path)
        return paths
