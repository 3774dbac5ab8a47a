"""What a run is asked to do: by its flags, else by clearing.yml, else as the warehouse remembers."""

from collections.abc import Sequence
from datetime import UTC, date, datetime

from clearing.base.clock import present
from clearing.base.problems import Problem, RefusedError
from clearing.base.project.declaration import inputs
from clearing.base.settings import Settings
from clearing.warehouse.state import ASSUMABLE, Request, State

NOTHING = "none"
FIRST_YEAR, YEARS_AHEAD = 2000, 10


def make_request(
    state: State, settings: Settings, through: date | None, book: str | None, assume_zero: str | Sequence[str] | None
) -> Request:
    """Records in `state` what is to be remembered of `assume_zero`."""
    if through and not FIRST_YEAR <= through.year <= datetime.now(UTC).year + YEARS_AHEAD:
        cause, remedy = "--through names a year that cannot be cleared", "Correct the year."
        raise RefusedError([Problem(cause, remedy, value=str(through))])
    standing = settings.names("assume_zero")
    if assume_zero:
        flags = assume_zero if isinstance(assume_zero, str) else ",".join(assume_zero)
        zeros = state.chosen_zeros = _figures(flags.replace(",", " ").split(), Problem("", "", key="--assume-zero"))
    else:
        zeros = state.chosen_zeros if standing is None else _figures(standing, settings.problem("assume_zero", "", ""))
    return Request(
        present(),
        through.isoformat() if through else None,
        None if book == "auto" else book or state.chosen_book,
        zeros,
        _expected(settings),
    )


def _figures(names: list[str], place: Problem) -> tuple[str, ...]:
    if names != [NOTHING] and (wrong := [name for name in names if name not in ASSUMABLE]):
        cause, remedy = "this cannot be taken as zero", f"Choose from {', '.join(ASSUMABLE)}, or give {NOTHING} alone."
        raise RefusedError(Problem(cause, remedy, file=place.file, key=place.key, value=name) for name in wrong)
    return tuple(figure for figure in ASSUMABLE if figure in names)


def _expected(settings: Settings) -> tuple[str, ...] | None:
    if (names := settings.names("expect")) is None:
        return None
    if wrong := [name for name in names if name not in inputs() or inputs()[name].dated_by is None]:
        cause, remedy = "it is not an input whose rows have a date", "Name inputs such as trades, or write [] for none."
        raise RefusedError(settings.problem("expect", cause, remedy, name) for name in wrong)
    return tuple(sorted(set(names)))
