"""A statement's words and its way of writing numbers and dates, in each language."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import yaml


@dataclass(frozen=True)
class Wording:
    language: str
    title: str
    note: str
    # As strftime has it.
    date_pattern: str
    thousands: str
    decimal_point: str
    sections: Mapping[str, str]
    columns: Mapping[str, str]
    # For the SQL macro `word`. One that is not listed is shown as it is, with spaces for underscores.
    words: Mapping[str, str]


def wording(language: str) -> Wording:
    text = (Path(__file__).parent / "languages" / f"{language}.yml").read_text(encoding="utf-8")
    return Wording(language, **yaml.safe_load(text))
