"""A large package: its text is fetched on one core while another compresses what came before."""

from collections import deque
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from clearing.exports.files import written_whole

# Three times as fast as zlib's default, for a third more bytes.
COMPRESSION_LEVEL = 1
BATCHES_AHEAD = 64
READABLE_BY_ALL = 0o100644 << 16

# Pieces of files, each with its file's name. Those of one file come together.
Batch = list[tuple[str, bytes]]


def pack(path: Path, batches: Iterator[Batch]) -> None:
    """No member is stamped with the time of writing, so a rerun gives the same bytes."""
    with (
        written_whole(path) as draft,
        ZipFile(draft, "w", ZIP_DEFLATED, compresslevel=COMPRESSION_LEVEL) as archive,
        ThreadPoolExecutor(1) as fetcher,
    ):
        for name, pieces in groupby(_fetched_ahead(batches, fetcher), itemgetter(0)):
            with archive.open(name, "w") as file:
                file.writelines(map(itemgetter(1), pieces))
            archive.getinfo(name).external_attr = READABLE_BY_ALL


def _fetched_ahead(batches: Iterator[Batch], fetcher: ThreadPoolExecutor) -> Iterator[tuple[str, bytes]]:
    def fetch() -> Batch | None:
        return next(batches, None)

    coming = deque(fetcher.submit(fetch) for _ in range(BATCHES_AHEAD))
    while (batch := coming.popleft().result()) is not None:
        coming.append(fetcher.submit(fetch))
        yield from batch
