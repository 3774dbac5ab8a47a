"""Text that may be a PostgreSQL address. It is told early, as other messages repeat what they were given."""

import os
import re
from collections.abc import Sequence

# Wider than what is valid: a mistyped address must not be taken for a folder.
NO_FOLDER = re.compile(r"[:@]|^\s*postgres[\w+]*//|(host|dbname|service|user|pass\w*|pwd)\s*=", re.IGNORECASE)
# Narrow enough to leave a query, a reason or a file's name alone.
PLAINLY_ONE = re.compile(r"(jdbc:)?postgres[\w+]*(:|//)|\S*:/\S*@|(\w+=\S*[\s;]+)*password=", re.IGNORECASE)
OPTIONS_OF_COMMAND = {
    "refresh": ("--input", "--publish-to"),
    "check": ("--input",),
    "undo": ("--publish-to",),
    "publish": ("--to",),
}
STRAY = (
    "A PostgreSQL address stands where none is taken, or has a space in it. It is not shown, as it may hold a "
    "password. Put it in quotes, after `publish --to`, after --input of `refresh` or `check`, or after --publish-to "
    "of `refresh` or `undo`."
)


def is_address(text: str) -> bool:
    """For what is either a folder or an address."""
    return bool(NO_FOLDER.search(text)) and not os.path.exists(text)  # noqa: PTH110 - it takes any text


def has_stray_address(arguments: Sequence[str]) -> bool:
    """Whether the command line's parser would repeat an address in an error, or take it for a file."""
    words = [part for word in arguments for part in (word.split("=", 1) if word.startswith("--") else [word])]
    options = OPTIONS_OF_COMMAND.get(words[0], ()) if words else ()
    return any(
        is_address(word) and not after.startswith("-") if before in options else PLAINLY_ONE.match(word)
        for before, word, after in zip(["", *words], words, [*words[1:], "-"], strict=False)
    )
