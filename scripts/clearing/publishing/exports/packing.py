"""A large package: its text is fetched on one core while another compresses what came before."""

from collections.abc import Generator
from itertools import chain, groupby
from operator import itemgetter
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from clearing.base.database.ahead import made_ahead
from clearing.publishing.exports.files import written_whole

# Three times as fast as zlib's default, for a third more bytes.
COMPRESSION_LEVEL = 1
BATCHES_AHEAD = 64
READABLE_BY_ALL = 0o100644 << 16

# Pieces of files, each with its file's name. Those of one file come together.
Batch = list[tuple[str, bytes]]


def pack(path: Path, batches: Generator[Batch, None, None]) -> None:
    """No member is stamped with the time of writing, so a rerun gives the same bytes."""
    with (
        written_whole(path) as draft,
        ZipFile(draft, "w", ZIP_DEFLATED, compresslevel=COMPRESSION_LEVEL) as archive,
        made_ahead(batches, BATCHES_AHEAD) as fetched,
    ):
        for name, pieces in groupby(chain.from_iterable(fetched), itemgetter(0)):
            with archive.open(name, "w") as file:
                file.writelines(map(itemgetter(1), pieces))
            archive.getinfo(name).external_attr = READABLE_BY_ALL
