"""Brings text files to UTF-8, the one encoding that DuckDB reads."""

import codecs
import re
from collections.abc import Iterator
from pathlib import Path

from clearing.reading import limits
from clearing.reading.grid import Origin
from clearing.reading.workspace import UnreadableError, Workspace

# UTF-32 goes first, as its mark starts with UTF-16's.
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
USUAL_CODE_PAGE = "cp1251"
SAMPLED_WORDS = 1000
# The first wins a tie. Statistical detectors go wrong on files that hold only a word or two of Russian.
PLAUSIBLE_WORDS = {
    USUAL_CODE_PAGE: "[А-ЯЁ]?[а-яё]+|[А-ЯЁ]+",
    "cp866": "[А-ЯЁ]?[а-яё]{2,}|[А-ЯЁ]{3,}",
    "koi8-r": "[А-ЯЁ][а-яё]+",
    "cp1252": "(?=.*[a-z]{2})[A-Za-zÀ-ÿ]+",
}


def chunks(path: Path) -> Iterator[bytes]:
    with path.open("rb") as file:
        while chunk := file.read(limits.LINE_BYTES):
            yield chunk


def as_utf8(space: Workspace, path: Path, origin: Origin) -> Path:
    start = next(chunks(path), b"")
    encoding = _wide_encoding(start) or _narrow_encoding(path)
    if encoding == "utf-8":
        return path
    if encoding in PLAUSIBLE_WORDS and (encoding != USUAL_CODE_PAGE or not _looks_russian(start)):
        space.notices.append(f"{origin.label}: read as {encoding}. If its letters come out wrong, save it as UTF-8.")
    target = space.new_path()
    try:
        with target.open("w", encoding="utf-8", newline="") as file:
            file.writelines(codecs.iterdecode(chunks(path), encoding))
    except UnicodeError:
        raise UnreadableError(f"the file is not valid {encoding} text", "Save it as UTF-8.") from None
    return target


def _wide_encoding(start: bytes) -> str | None:
    for mark, encoding in MARKS.items():
        if start.startswith(mark):
            return encoding
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 8 and min(even, odd) * 50 < max(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _narrow_encoding(path: Path) -> str:
    decoder = codecs.getincrementaldecoder("utf-8")()
    letters_seen = False
    for chunk in chunks(path):
        if b"\0" in chunk:
            raise UnreadableError(
                "the file is not a table in a known format: it holds binary data",
                "Save it as CSV, xlsx, Parquet or JSON, or zip those.",
            )
        if chunk.isascii() and not decoder.getstate()[0]:
            continue
        try:
            decoder.decode(chunk)
        except UnicodeDecodeError:
            if letters_seen or re.search(rb"\xef\xbb\xbf|(?:[\xd0\xd1][\x80-\xbf]){3}", chunk):
                raise UnreadableError("the file mixes UTF-8 with another encoding", "Save it all as UTF-8.") from None
            return code_page(chunk)
        letters_seen = not decoder.getstate()[0] or letters_seen
    return code_page(decoder.getstate()[0]) if decoder.getstate()[0] else "utf-8"


def code_page(sample: bytes) -> str:
    return max(PLAUSIBLE_WORDS, key=lambda encoding: _plausible_letters(sample, encoding))


def _looks_russian(sample: bytes) -> bool:
    return _plausible_letters(sample, USUAL_CODE_PAGE) * 2 >= sum(map(len, _words(sample, USUAL_CODE_PAGE)))


def _words(sample: bytes, encoding: str) -> list[str]:
    words = re.findall(r"(?:[A-Za-z]|[^\x00-\x7f\xa0«»№–—])+", sample.decode(encoding, "replace"))
    return [word for word in words if not word.isascii()][:SAMPLED_WORDS]


def _plausible_letters(sample: bytes, encoding: str) -> int:
    return sum(len(word) for word in _words(sample, encoding) if re.fullmatch(PLAUSIBLE_WORDS[encoding], word))
