"""Which days differ between two builds of the marts."""

from collections.abc import Callable, Collection, Mapping
from datetime import date
from pathlib import Path

from duckdb import DuckDBPyConnection

from clearing.base.database.sql import identifier, literal, parquet
from clearing.base.project.marts import marts
from clearing.warehouse.restatements import PROVENANCE
from clearing.warehouse.state import Partition

Marts = Mapping[str, list[Partition]]


def differing_days(
    db: DuckDBPyConnection,
    root: Path,
    one: Marts,
    other: Marts,
    is_compared: Callable[[Partition], bool],
    but_exceptions: Collection[str] = (),
) -> dict[str, list[date | None]]:
    """By mart, for those that both have. Each day's rows are counted and hashed, which takes little memory."""
    found = {}
    for name in sorted(one.keys() & other.keys() & marts().keys()):
        mart = marts()[name]
        sides = [[root / each.path for each in side[name] if is_compared(each)] for side in (one, other)]
        # Cast, since another engine or release may have written a column in another width.
        values = [
            f"{identifier(column)}::{kind}" for column, kind in mart.stored_types.items() if column not in PROVENANCE
        ]
        summary = f"{identifier(mart.day) if mart.day else 'null'}::date, count(*), sum(hash(row({', '.join(values)})))"
        kinds = ", ".join(map(literal, but_exceptions if name == "exceptions" else ()))
        where = f"where kind not in ({kinds})" if kinds else ""
        first, second = (
            set(db.execute(f"select {summary} from {parquet(files)} {where} group by 1").fetchall() if files else ())
            for files in sides
        )
        if days := {day for day, *_ in first ^ second}:
            found[name] = sorted(days, key=lambda day: day or date.max)
    return found


def described(differences: Mapping[str, list[date | None]]) -> list[str]:
    """Such as `positions (2026-03-23 to 2026-03-25)`."""
    return [
        f"{mart} ({' to '.join(dict.fromkeys(map(str, (days[0], days[-1]))))})" if days[0] else mart
        for mart, days in differences.items()
    ]
