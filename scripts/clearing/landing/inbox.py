"""What a run finds in the input folder: the new files, and what the user has said that they mean."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from clearing.failures import FailedError
from clearing.landing.answers import Answers, read_answers
from clearing.landing.arrivals import Hashes, left_out, new_files
from clearing.landing.ids import daily_id_inputs
from clearing.project import DEMO_DIR
from clearing.reading import list_files
from clearing.reading.delivery import SUITES_FOLDER
from clearing.settings import FILE_NAMES, Settings
from clearing.warehouse.folder import Folder
from clearing.warehouse.state import LandedFile, State


@dataclass(frozen=True)
class Inbox:
    folder: Path
    hashes: Hashes
    # The hash of each file to read, by name.
    new: dict[str, str]
    answers: Answers
    notices: list[str]
    # Reads of a database, by name. Each is whole, and speaks only for the days from this one on, if one is given.
    snapshots: Mapping[str, date | None] = field(default_factory=dict)


def scan(
    input_dir: Path, folder: Folder, state: State, settings: Settings, add: Sequence[str], replace: Sequence[str]
) -> Inbox:
    """Records in `state` what it has seen."""
    _keep_the_demo_apart(input_dir, folder, state)
    suites = input_dir / SUITES_FOLDER
    state.suites = Hashes(suites, list_files(suites)).by_name if suites.is_dir() else {}
    state.daily_ids = daily_id_inputs(settings, state)

    not_inputs = {input_dir / name for name in FILE_NAMES} | {settings.path}
    files = [path for path in list_files(input_dir) if path not in not_inputs and not folder.owns(path)]
    hashes = Hashes(input_dir, files, folder.private / "hashes.json")
    answers = read_answers(settings, input_dir, hashes.by_name, add, replace)
    seen_before = set(state.seen)
    new = {name: hashes.by_name[name] for name in new_files(state, hashes.by_name, answers.flags)}
    staying_out = {name: version for name, version in left_out(state, hashes.by_name).items() if name not in new}
    return Inbox(input_dir, hashes, new, answers, list(_notices(staying_out, seen_before)))


def _keep_the_demo_apart(input_dir: Path, folder: Folder, state: State) -> None:
    is_demo = input_dir == DEMO_DIR
    if state.landed and state.is_demo != is_demo:
        held = "the demo book" if state.is_demo else "your own books"
        raise FailedError(
            f"{folder.root} holds {held}, and the two must not mix. Name another folder with --warehouse."
        )
    state.is_demo = is_demo


def _notices(staying_out: Mapping[str, LandedFile], seen_before: set[str]) -> Iterator[str]:
    remedy = "To bring a file in, change it, or name it with --add or --replace."
    if undone := [name for name, version in staying_out.items() if version.undone_in_run]:
        yield f"Left out, as the run that landed them is undone: {', '.join(undone)}. {remedy}"
    for name, version in staying_out.items():
        if name not in undone and name not in seen_before:
            yield f"{name}: left out, as it is a copy of an old version of {version.file}. {remedy}"
