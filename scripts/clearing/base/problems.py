"""Why a delivery is refused."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    """One fault in the input. `cause` holds no row's own values, so that like faults group together."""

    cause: str
    remedy: str
    table: str | None = None
    file: str | None = None
    line: int | None = None
    column: str | None = None
    key: str | None = None
    value: str | None = None
    # How many further rows with this fault were counted but not listed.
    more: int = 0


class RefusedError(Exception):
    """The input would make a figure wrong. The command line prints the problems and exits 2."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = list(problems)
        super().__init__(self.problems)
