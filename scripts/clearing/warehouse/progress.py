"""How far each market has got, what is next and what it waits for."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime
from pathlib import Path

from duckdb import DuckDBPyConnection

from clearing.base.database.sql import parquet
from clearing.warehouse.state import State, Step


@dataclass(frozen=True)
class Progress:
    market: str
    # The last whole day.
    cleared_through: date | None
    # How far the day after it is published, in the market's time.
    as_of: datetime | None
    next_step: Step | None

    def __str__(self) -> str:
        parts = [f"cleared through {self.cleared_through}" if self.cleared_through else "no whole day yet"]
        if self.as_of:
            parts.append(f"then up to {self.as_of:%Y-%m-%d %H:%M}")
        if step := self.next_step:
            waiting = f", which waits for {step.waits_for}" if step.waits_for else ""
            parts.append(f"next is {step.name.replace('_', ' ')} at {step.due_at:%Y-%m-%d %H:%M}{waiting}")
        return f"{self.market}: {'; '.join(parts)}"


def market_progress(state: State) -> Iterator[Progress]:
    for market in sorted({*state.cleared_days, *state.reached}):
        steps = state.steps_left.get(market)
        yield Progress(market, state.last_day(market), state.as_of.get(market), steps[0] if steps else None)


def steps_left(db: DuckDBPyConnection, root: Path, state: State) -> dict[str, list[Step]]:
    """The steps of `marts.timeline` that are not done, by market and in order."""
    steps: dict[str, list[Step]] = {}
    if files := [root / part.path for part in state.marts.get("timeline", [])]:
        select = f"select market, step, due_at, waits_for from {parquet(files)} where state <> 'done' order by due_at"
        for market, *step in db.execute(select).fetchall():
            steps.setdefault(market, []).append(Step(*step))
    return steps
