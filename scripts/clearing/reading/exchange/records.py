"""A row of one of the exchange's files."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal, InvalidOperation
from functools import lru_cache

from clearing.reading.cells import moments
from clearing.reading.cells.habits import Habits
from clearing.reading.grid import Grid
from clearing.reading.workspace import UnreadableError, Workspace

# ISS writes this for a date that it lacks.
NO_DATE = "0000-00-00"


@dataclass(frozen=True)
class Record:
    """Each getter takes the first of the named columns that is filled, as layouts change over the years."""

    line: int
    cells: dict[str, str]

    def text(self, *names: str) -> str:
        return next((text for name in names if (text := self.cells.get(name, ""))), "")

    def digits(self, *names: str) -> str:
        """A number still as text. The exchange never groups thousands, so a comma is the decimal mark."""
        return self.text(*names).replace(",", ".")

    def number(self, *names: str) -> Decimal | None:
        if not (text := self.digits(*names)):
            return None
        try:
            if (number := Decimal(text)).is_finite() and abs(number.adjusted()) < 40:
                return number
        except InvalidOperation:
            pass
        raise self.fault(f"{self._present(names)} is not a number", *names)

    def optional_day(self, *names: str) -> date | None:
        return None if self.text(*names) in ("", NO_DATE) else self.day(*names)

    def day(self, *names: str) -> date:
        try:
            return _day(self.text(*names))
        except (UnreadableError, ValueError):
            raise self.fault(f"{self._present(names)} is not a date", *names) from None

    def moment(self, name: str) -> datetime:
        try:
            return moments.to_moment(self.text(name), Habits())
        except (UnreadableError, ValueError):
            raise self.fault(f"{name} is not a date and time", name) from None

    def _present(self, names: tuple[str, ...]) -> str:
        return next((name for name in names if name in self.cells), names[0])

    def fault(self, cause: str, *names: str) -> UnreadableError:
        return UnreadableError(cause, "Take the file again as the exchange gives it.", self.line, self.text(*names))


@lru_cache(maxsize=1024)
def _day(text: str) -> date:
    return moments.to_date(text, Habits())


def records(space: Workspace, grid: Grid) -> Iterator[Record]:
    names = [name.strip().lower() for name in grid.header]
    cells = ", ".join(f"coalesce(trim(c{at}), '')" for at in range(len(names)))
    for line, *row in space.stream(f"select line, {cells} from ({grid.select})"):
        if any(row):
            yield Record(line, dict(zip(names, row, strict=True)))
