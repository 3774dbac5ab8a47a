"""Guesses a file's encoding from its first bytes that are not ASCII."""

import re
from functools import partial
from pathlib import Path

from clearing.reading import limits

# The likelier first, as a word or two fits several equally well.
NARROW = ["utf_8", "cp1251", "cp866", "koi8_r", "cp1252"]
WIDE = ["utf_16", "utf_32", "utf_16_le", "utf_16_be"]


def guessed_encoding(path: Path, start: int = 0) -> str:
    from charset_normalizer import from_bytes

    with path.open("rb") as file:
        file.seek(start)
        chunks = (chunk + file.readline(limits.MIB) for chunk in iter(partial(file.read, limits.MIB), b""))
        sample = next((chunk for chunk in chunks if not chunk.isascii() or b"\0" in chunk), b"")
    if b"\0" in sample and not start:
        known, sample = WIDE, sample[:4096]
    else:
        known, sample = NARROW, b"\n".join(line for line in sample.splitlines() if not line.isascii())
        # Some Russian in UTF-8 shows that any other bytes are damage.
        known = known[:1] if re.search(rb"\xef\xbb\xbf|(?:[\xd0\xd1][\x80-\xbf]){3}", sample) else known
    matches = from_bytes(sample, cp_isolation=known, threshold=1, preemptive_behaviour=False)
    ranks = ((match.encoding != "utf_8", round(match.chaos, 1), known.index(match.encoding)) for match in matches)
    return known[min(ranks, default=[0])[-1]]
