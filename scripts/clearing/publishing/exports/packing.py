"""A large package: its text is fetched on one core while another compresses what came before."""

from collections.abc import Callable, Generator
from datetime import datetime
from functools import partial
from itertools import chain, groupby
from operator import itemgetter
from pathlib import Path
from typing import Any

from isal import isal_zlib
from stream_zip import ZIP_32, ZIP_64, stream_zip

from clearing.base.database.ahead import made_ahead
from clearing.publishing.exports.files import written_whole

# Several times as fast as zlib's quickest level, for as many bytes.
DEFLATER: Callable[[], Any] = partial(isal_zlib.compressobj, level=1, wbits=-isal_zlib.MAX_WBITS)
BATCHES_AHEAD = 16
READABLE_BY_ALL = 0o100644
# No member is stamped with the time of writing, so a rerun gives the same bytes.
STAMP = datetime(1980, 1, 1)
# Not every program reads Zip64, so it is used only as the plain format's limits come near.
PLAIN_BYTES, PLAIN_MEMBERS = 3 * 2**30, 60_000

# Pieces of files, each with its file's name. Those of one file come together.
Batch = list[tuple[str, bytes]]


def pack(path: Path, batches: Generator[Batch, None, None]) -> None:
    with written_whole(path) as draft, draft.open("wb") as file, made_ahead(batches, BATCHES_AHEAD) as fetched:
        members = (
            (name, STAMP, READABLE_BY_ALL, ZIP_32 if is_plain else ZIP_64, map(itemgetter(1), pieces))
            for count, (name, pieces) in enumerate(groupby(chain.from_iterable(fetched), itemgetter(0)))
            for is_plain in [file.tell() < PLAIN_BYTES and count < PLAIN_MEMBERS]
        )
        file.writelines(stream_zip(members, get_compressobj=DEFLATER, extended_timestamps=False))
