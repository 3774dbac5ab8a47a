"""The present moment and the end of a run, in each market's local time."""

import os
from datetime import UTC, date, datetime, time
from functools import cache
from importlib.resources import files
from zoneinfo import ZoneInfo

from clearing.base.failures import FailedError
from clearing.base.project.files import run_table

MOMENT_FORMS = "YYYY-MM-DD, or 'YYYY-MM-DD HH:MM' with an optional offset such as +03:00"


@cache
def time_zones() -> dict[str, ZoneInfo]:
    """By market."""
    return {market: _zone(name) for market, name in run_table("run_settings")["config"]["meta"]["time_zones"].items()}


def _zone(name: str) -> ZoneInfo:
    """From the tzdata package: the system's files may be older than Almaty's change of 2024."""
    with files("tzdata").joinpath(f"zoneinfo/{name}").open("rb") as file:
        return ZoneInfo.from_file(file, name)


def day_or_moment(text: str) -> date:
    """A date, or a datetime if the text has a time of day. Raises ValueError."""
    return datetime.fromisoformat(text) if ":" in text else date.fromisoformat(text)


def present() -> datetime:
    """CLEARING_NOW sets the clock, to rehearse or replay a day."""
    if not (text := os.environ.get("CLEARING_NOW")):
        return datetime.now(UTC).replace(microsecond=0)
    try:
        return datetime.fromisoformat(text)
    except ValueError:
        raise FailedError(f"CLEARING_NOW is {text!r}. Write it as {MOMENT_FORMS}, or unset it.") from None


def local(end: date, market: str) -> datetime:
    """As the market's clock shows it. A moment with no offset is local already, and a bare day means its end."""
    if not isinstance(end, datetime):
        return datetime.combine(end, time.max)
    return end.astimezone(time_zones()[market]).replace(tzinfo=None) if end.tzinfo else end
