"""What every exporter needs: files that appear whole, safe names, and text that no spreadsheet runs."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.parse import quote

from clearing.base.failures import FailedError

# A spreadsheet takes a CSV cell that starts with one of these for a formula.
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


@contextmanager
def written_whole(path: Path) -> Iterator[Path]:
    """Gives a hidden path to write, which becomes `path` only once it is complete."""
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield draft
        draft.replace(path)
    except (FileExistsError, NotADirectoryError) as error:
        raise FailedError(f"{path} cannot be written: a file stands where its folder should be.") from error
    except OSError as error:
        raise FailedError(f"{path} cannot be written: {error.strerror or error}.") from error
    finally:
        with suppress(OSError):
            draft.unlink()


def name_part(text: str) -> str:
    """A user's code as part of a file name. It names no folder, and different codes stay different."""
    return quote(text, safe="").replace(".", "%2E")


def inert(text: str) -> str:
    """A text cell of a CSV file. Numbers must not pass through here."""
    return f"'{text}" if text.startswith(FORMULA_STARTS) else text
