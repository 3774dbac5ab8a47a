"""A warehouse's memory of its mirror. It lies beside the catalog, so an undo does not take it back."""

import os
from dataclasses import dataclass
from pathlib import Path

from pydantic import TypeAdapter

from clearing.base.failures import FailedError
from clearing.warehouse.folder import Folder


@dataclass(frozen=True)
class Remembered:
    # As messages show it.
    address: str
    # libpq's parameters, without the secret ones.
    parameters: dict[str, str]
    # The file whose `publish_to` named it, where its password may be found again.
    settings_file: Path | None
    # Where the warehouse was. A copy must not write into the mirror of the original.
    home: Path


AS_JSON = TypeAdapter(Remembered)


def recall(folder: Folder) -> Remembered | None:
    try:
        return AS_JSON.validate_json(_file(folder).read_bytes())
    except FileNotFoundError:
        return None
    except (OSError, ValueError):
        raise FailedError(f"{_file(folder)}, which says where the mirror is, cannot be read.") from None


def remember(folder: Folder, mirror: Remembered) -> None:
    draft = _file(folder).with_suffix(f".{os.getpid()}")
    try:
        folder.private.mkdir(exist_ok=True)
        draft.write_bytes(AS_JSON.dump_json(mirror))
        draft.replace(_file(folder))
    except OSError as error:
        raise FailedError(f"The warehouse cannot note its mirror in {_file(folder)}: {error.strerror}.") from None


def forget(folder: Folder) -> bool:
    """Returns whether there was a mirror to forget."""
    was_mirrored = _file(folder).exists()
    _file(folder).unlink(missing_ok=True)
    return was_mirrored


def _file(folder: Folder) -> Path:
    return folder.private / "mirror.json"
