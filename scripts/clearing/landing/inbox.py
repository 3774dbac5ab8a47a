"""What a run finds in the input folder and the database: what is new, and what the user has said that it means."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from tempfile import mkdtemp

from clearing.base.failures import FailedError
from clearing.base.postgres.lookalikes import is_address
from clearing.base.project.files import DEMO_DIR
from clearing.base.settings import FILE_NAMES, Settings, load_settings
from clearing.landing.answers import Answers, read_answers
from clearing.landing.arrivals import Hashes, new_files, undone_files
from clearing.landing.ids import daily_id_inputs
from clearing.landing.postgres.entry import fetch_inputs
from clearing.landing.postgres.reads import Read
from clearing.reading import list_files
from clearing.reading.delivery import SUITES_FOLDER
from clearing.reading.layout.mapping import Mappings
from clearing.warehouse.folder import Folder
from clearing.warehouse.state import LandedFile, Meaning, OwnModels, Run, State


@dataclass(frozen=True)
class Sources:
    """Where the user has said that the inputs are: in a folder or at a database's address."""

    folder: Path | None
    address: str | None = field(repr=False)
    settings: Settings = field(repr=False)
    # The files that --add and --replace name.
    add: Sequence[str] = ()
    replace: Sequence[str] = ()
    full_read: bool = False

    @staticmethod
    def of(
        given: Path | str,
        settings_file: Path | str | None = None,
        add: Sequence[str] = (),
        replace: Sequence[str] = (),
        full_read: bool = False,
    ) -> "Sources":
        address = given if isinstance(given, str) and is_address(given) else None
        folder = None if address else Path(given).resolve()
        return Sources(folder, address, load_settings(folder, settings_file), add, replace, full_read)


@dataclass(frozen=True)
class Inbox:
    folder: Path
    hashes: Hashes
    # The hash of each file or read to land, by name.
    new: dict[str, str]
    # Landed versions that were renamed over another file, by that name. They are judged, but not read again.
    moved_over: dict[str, list[LandedFile]]
    # Reads of a database, by name. Each is whole, and speaks only for the days from its `since` on.
    reads: dict[str, Read]
    answers: Answers
    settings: Settings
    mappings: Mappings
    notices: list[str]

    @property
    def new_files(self) -> list[str]:
        return [name for name in self.new if name not in self.reads]

    @property
    def suites_dir(self) -> Path | None:
        return suites if (suites := self.folder / SUITES_FOLDER).is_dir() else None


def scan(sources: Sources, folder: Folder, state: State, run: Run, own_models: OwnModels | None = None) -> Inbox:
    """Records in `state` what it has seen, and in `run` what is new."""
    input_dir = sources.folder or Path(mkdtemp(prefix="no_files", dir=folder.work))
    settings, suites = sources.settings, input_dir / SUITES_FOLDER
    _keep_the_demo_apart(input_dir, folder, state)
    state.suites = Hashes(suites, list_files(suites)).by_name if suites.is_dir() else {}
    state.daily_ids = daily_id_inputs(settings, state)

    files = _input_files(input_dir, folder, settings, own_models)
    hashes = Hashes(input_dir, files, folder.private / "hashes.json")
    fetched = fetch_inputs(sources.address, settings, folder, state, sources.full_read)
    reads = {read.name: read for read in fetched.reads}
    found = hashes.by_name | {name: read.sha256 for name, read in reads.items()}

    answers = read_answers(settings, input_dir, found, sources.add, sources.replace)
    changed, renamed = new_files(state, found)
    undone = undone_files(state, found)
    overwritten = {each.file for each in state.landed if each.is_current and each.sha256 != found.get(each.file)}
    moved_over = {name: renamed[name] for name in renamed.keys() & overwritten}
    asked_for = (answers.named - reads.keys() - moved_over.keys()) | (answers.flags.keys() & undone)
    run.files = {name: found[name] for name in (*changed, *sorted(asked_for))}
    # A corrected entry of `files` would otherwise change nothing until the file did.
    mappings = Mappings.of_settings(settings)
    latest = {each.file: each for each in state.landed if each.is_current}
    for name, version in latest.items():
        if found.get(name) == version.sha256 and mappings.digest(name) != version.read_with:
            run.files[name] = version.sha256
            answers = replace(answers, flags={name: Meaning.REPLACE, **answers.flags})
    new = dict(run.files)
    moved_over = {name: versions for name, versions in moved_over.items() if name not in new}
    run.files |= {name: found[name] for name in moved_over}
    notices = list(fetched.notices)
    if left_out := [name for name in undone if name not in new]:
        notices.append(
            f"Left out, as the run that landed them is undone: {', '.join(left_out)}. "
            "To bring a file in, change it, or name it with --add or --replace."
        )
    return Inbox(input_dir, hashes, new, moved_over, reads, answers, settings, mappings, notices)


def _input_files(input_dir: Path, folder: Folder, settings: Settings, own_models: OwnModels | None) -> list[Path]:
    not_inputs = [*folder.own_paths(), *(input_dir / name for name in FILE_NAMES), *filter(None, [settings.path])]
    if own_models and input_dir in Path(own_models.folder).parents:
        not_inputs.append(Path(own_models.folder))
    listed = list_files(input_dir)
    # The seeds of a dbt project that lies in the folder are no inputs.
    not_inputs += [path.parent for path in listed if path.name == "dbt_project.yml" and path.parent != input_dir]
    # As text, since a folder that keeps a year's files has too many for `is_relative_to`.
    prefixes = tuple(f"{path}{os.sep}" for path in not_inputs)
    return [path for path in listed if not f"{path}{os.sep}".startswith(prefixes)]


def _keep_the_demo_apart(input_dir: Path, folder: Folder, state: State) -> None:
    is_demo = input_dir == DEMO_DIR
    if state.landed and state.is_demo != is_demo:
        held = "the demo book" if state.is_demo else "your own books"
        raise FailedError(
            f"{folder.root} holds {held}, and the two must not mix. Name another folder with --warehouse."
        )
    state.is_demo = is_demo
