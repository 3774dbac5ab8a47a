"""Other words for columns and values, from the project's seed `vocabulary`."""

import csv
import re
import unicodedata
from functools import lru_cache

from clearing.base.project.declaration import inputs
from clearing.base.project.files import per_project, project_dir

# What a file with one row per side may have in place of the buyer's and the seller's columns.
FEE_PARTS = ("exchange_fee", "clearing_fee", "technical_fee")
PER_SIDE_COLUMNS = ("account", "side", "fee", *FEE_PARTS)
# Units that change nothing. A price in roubles may not be the price in points, so it keeps its unit.
UNIT = re.compile(
    r"^((?:цена|price).*?)[,(\s]+(?:пункт\w*|points)\W*$|^(?!цена|price)(.+?)[,(\s]+(?:шт|лот\w*|руб|мск|lots|rub)\W*$",
    re.I | re.S,
)


def seed(name: str) -> list[dict[str, str]]:
    with next(project_dir().glob(f"seeds/reference/**/{name}.csv")).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


@per_project
def vocabulary() -> dict[tuple[str, str], str]:
    return {(row["kind"], row["meaning"]): row["words"] for row in seed("vocabulary")}


def words(kind: str, meaning: str) -> list[str]:
    return list(filter(None, vocabulary().get((kind, meaning), "").split(", ")))


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """What is left of a name when case, spaces and punctuation do not count."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", text).casefold().replace("ё", "е"))


def headers_for(column: str) -> list[str]:
    return list(map(folded, [column, *words("header", column)]))


@per_project
def known_headers() -> frozenset[str]:
    declared = {column.name for table in inputs().values() for column in table.columns}
    others = (meaning for kind, meaning in vocabulary() if kind == "header")
    return frozenset(map(folded, words("unused_header", "exchange"))).union(*map(headers_for, {*declared, *others}))
