"""What a run finds in the input folder and the database: what is new, and what the user has said that it means."""

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import mkdtemp

from clearing.failures import FailedError
from clearing.landing.answers import Answers, read_answers
from clearing.landing.arrivals import Hashes, left_out, new_files
from clearing.landing.ids import daily_id_inputs
from clearing.postgres.entry import fetch_inputs
from clearing.postgres.lookalikes import is_address
from clearing.postgres.reads import Read
from clearing.project.files import DEMO_DIR
from clearing.reading import list_files
from clearing.reading.delivery import SUITES_FOLDER
from clearing.reading.layout.mapping import Mappings
from clearing.settings import FILE_NAMES, Settings, load_settings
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

    not_inputs = [*folder.own_paths(), *(input_dir / name for name in FILE_NAMES), *filter(None, [settings.path])]
    if own_models and input_dir in Path(own_models.folder).parents:
        not_inputs.append(Path(own_models.folder))
    listed = list_files(input_dir)
    # The seeds of a dbt project that lies in the folder are no inputs.
    not_inputs += [path.parent for path in listed if path.name == "dbt_project.yml" and path.parent != input_dir]
    # As text, since a folder that keeps a year's files has too many for `is_relative_to`.
    prefixes = tuple(f"{path}{os.sep}" for path in not_inputs)
    files = [path for path in listed if not f"{path}{os.sep}".startswith(prefixes)]
    hashes = Hashes(input_dir, files, folder.private / "hashes.json")
    fetched = fetch_inputs(sources.address, settings, folder, state, sources.full_read)
    reads = {read.name: read for read in fetched.reads}
    found = hashes.by_name | {name: read.sha256 for name, read in reads.items()}

    answers = read_answers(settings, input_dir, found, sources.add, sources.replace)
    seen_before = set(state.seen)
    run.files = {name: found[name] for name in new_files(state, found, answers.flags)}
    # A corrected entry of `files` would otherwise change nothing until the file did.
    mappings = Mappings.of_settings(settings)
    for name, version in {each.file: each for each in state.landed if each.is_current}.items():
        if found.get(name) == version.sha256 and mappings.digest(name) != version.read_with:
            run.files[name] = version.sha256
            answers = Answers({name: Meaning.REPLACE, **answers.flags}, answers.standing)
    staying_out = {name: version for name, version in left_out(state, found).items() if name not in run.files}
    notices = [*fetched.notices, *_notices(staying_out, seen_before)]
    replaced = [name for name, meaning in answers.flags.items() if meaning == Meaning.REPLACE]
    if late := [name for name in replaced if name not in run.files]:
        notices.append(f"--replace changes nothing for a file already landed: {', '.join(late)}. Undo its run first.")
    return Inbox(input_dir, hashes, run.files, reads, answers, settings, mappings, notices)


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
