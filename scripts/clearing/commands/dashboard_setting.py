"""The setting `dashboard`, by which each refresh writes the page, however it ends."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Literal

import duckdb
from pydantic import BaseModel, ConfigDict

from clearing.base.failures import BusyError, FailedError
from clearing.base.settings import Settings


class PageSetting(BaseModel):
    model_config = ConfigDict(extra="forbid")

    out: str | None = None
    language: Literal["en", "ru"] = "en"


@contextmanager
def writing_page(settings: Settings, warehouse: Path, warn: Callable[[str], None]) -> Iterator[None]:
    if isinstance(settings.values.get("dashboard"), str):
        wanted = PageSetting() if settings.section("dashboard", bool) else None
    else:
        wanted = settings.section("dashboard", PageSetting)
    try:
        yield
    except BusyError:
        # The refresh that holds the warehouse will write it.
        wanted = None
        raise
    finally:
        if wanted:
            _write(warehouse, settings.located(wanted.out) if wanted.out else None, wanted.language, warn)


def _write(warehouse: Path, out: Path | None, language: str, warn: Callable[[str], None]) -> None:
    """A page that cannot be written must not hide how the refresh ended."""
    from clearing.looking.dashboard import write_dashboard

    try:
        warn(f"Dashboard: {write_dashboard(warehouse, None, out, language)}")
    except (FailedError, OSError, duckdb.Error) as error:
        warn(f"The dashboard is not written: {error}")
