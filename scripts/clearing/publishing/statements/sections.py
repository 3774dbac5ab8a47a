"""The tables of a statement. Each is a query in sql/, over the statements of the batch in hand.

A query gives `statement`, perhaps `is_total`, its sort keys under names that start with `_`, and the columns to show.
"""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Section:
    name: str
    # Columns to add up in a last row.
    totalled: tuple[str, ...] = ()


SUMMARY = Section("summary")
MONEY = Section("money")
DAILY_POSITIONS = Section("daily_positions")
DETAILS = (
    Section("state"),
    Section("open_positions", ("open_result",)),
    Section("results", ("vm", "premium", "fees", "realised_result")),
    Section("trades", ("premium", "fees")),
    Section("expiries", ("premium", "exit_payment", "fees")),
    Section("closed_lots", ("result",)),
    Section("cash", ("amount",)),
    Section("commission", ("on_contracts", "on_fees", "on_exercise", "top_up", "commission")),
    Section("margin"),
)


def sql(name: str) -> str:
    return (Path(__file__).parent / "sql" / f"{name}.sql").read_text(encoding="utf-8")
