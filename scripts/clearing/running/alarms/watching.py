"""--fail-on: an exit status of its own while alarms of chosen kinds stand."""

import re
from collections.abc import Iterable, Mapping
from pathlib import Path

from clearing.base.failures import FailedError
from clearing.base.project.files import PROJECT_DIR
from clearing.base.settings import Settings

EVERY_KIND = "any"


class AlarmError(FailedError):
    """The run is done, and an alarm stands that the user wants to hear of."""

    exit_status = 5
    outcome = "published"


def chosen_kinds(flags: Iterable[str], settings: Settings) -> list[str]:
    """The flag overrides the setting. Either may list several kinds with commas."""
    standing = settings.names("fail_on") or []
    return [kind for text in list(flags) or standing for kind in re.split(r"[,\s]+", text.lower()) if kind]


def doubtful_kinds(kinds: Iterable[str]) -> list[str]:
    """Those that neither a model nor the gate spells. A mistyped kind would never raise its alarm."""
    doubtful = set(kinds) - {EVERY_KIND, "dropped_row"}
    if not doubtful:
        return []
    folders = (PROJECT_DIR / "models", Path(__file__).parents[2])
    sources = [path for folder in folders for pattern in ("*.sql", "*.py") for path in folder.rglob(pattern)]
    spelled = {word for path in sources for word in re.findall(r"""['"](\w+)['"]""", path.read_text(encoding="utf-8"))}
    return sorted(doubtful - spelled - {path.stem for path in sources})


def raise_alarm(kinds: list[str], standing: Mapping[str, int]) -> None:
    watched = [f"{count:,} {kind}" for kind, count in standing.items() if kind.lower() in kinds or EVERY_KIND in kinds]
    if watched:
        raise AlarmError(
            f"The run is done, and alarms stand that --fail-on names: {', '.join(watched)}.\n"
            "`clearing alarms` lists them. Each stands until its cause is gone or someone acknowledges it."
        )
