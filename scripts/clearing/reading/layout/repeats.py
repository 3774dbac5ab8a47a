"""Rows that share a key: exact repeats and a trade's halves are merged, and anything else is a conflict."""

from collections.abc import Sequence
from pathlib import Path

from clearing.database.repeated_keys import repeated_hashes
from clearing.database.sql import identifier
from clearing.problems import Problem
from clearing.project.declaration import Input
from clearing.reading import limits
from clearing.reading.layout.headers import has_sides
from clearing.reading.workspace import Piece, Workspace, read_parquet

# What one half of a trade may leave to the other.
HALF_COLUMNS = frozenset({"buyer", "seller", "buyer_fee", "seller_fee", "taker"})


def merge_repeats(space: Workspace, table: Input, pieces: Sequence[Piece]) -> dict[str, Path]:
    """One Parquet file with unique keys for each delivered file."""
    key = ", ".join(map(identifier, table.key))
    hashes = space.store(repeated_hashes(space.db, stacked(pieces), key))
    is_repeated = f"hash({key}) in (from {hashes})"
    has_repeats = space.value(f"select count(*) > 0 from {hashes}")
    if has_repeats:
        _report_conflicts(space, table, pieces, space.store(f"from ({stacked(pieces)}) where {is_repeated}"))

    names = [identifier(column.name) for column in table.columns]
    # Rows of one key agree by now, so any value that is not null will do.
    values = [name if name in map(identifier, table.key) else f"any_value({name})" for name in names]
    merged = ", ".join([*values, "min_by(source_file, source_line)", "min(source_line)"])
    files = {}
    for file in dict.fromkeys(piece.file for piece in pieces):
        own = [piece for piece in pieces if piece.file == file]
        rows = f"select * exclude (piece) from ({stacked(own)})"
        if has_repeats:
            repeats = f"select {merged} from ({stacked(own)}) where {is_repeated} group by {key}"
            files[file] = space.write_parquet(f"{rows} where not {is_repeated} union all {repeats}")
        else:
            files[file] = own[0].parquet if len(own) == 1 else space.write_parquet(rows)
    space.drop_tables()
    return files


def stacked(pieces: Sequence[Piece], start: int = 0) -> str:
    """A balanced union, as a year of daily files in a chain would pass DuckDB's depth limit."""
    if len(pieces) == 1:
        return f"select *, {start} as piece from {read_parquet(pieces[0].parquet)}"
    half = len(pieces) // 2
    return f"({stacked(pieces[:half], start)}) union all ({stacked(pieces[half:], start + half)})"


def _disagreement(table: Input, pieces: Sequence[Piece], column: str) -> str:
    """True for a group of rows with two values in the column, or with a value beside a stated lack of one."""

    def states(name: str) -> str:
        return f"piece in (-1{''.join(f', {at}' for at, piece in enumerate(pieces) if name not in piece.unstated)})"

    name = identifier(column)
    lacks = f"count({name}) > 0 and bool_or({name} is null and {states(column)})"
    if has_sides(table) and column in HALF_COLUMNS:
        is_whole = f"buyer is not null and seller is not null and {states('buyer')}"
        lacks += f" and not (count(buyer) > 0 and count(seller) > 0 and not bool_or({is_whole}))"
    return f"min({name}) <> max({name}) or {lacks}"


def _report_conflicts(space: Workspace, table: Input, pieces: Sequence[Piece], repeated: str) -> None:
    others = [column.name for column in table.columns if column.name not in table.key]
    if not others:
        return
    key = ", ".join(map(identifier, table.key))
    first_difference = " ".join(
        f"when {_disagreement(table, pieces, name)} then {at}" for at, name in enumerate(others)
    )
    values = ", ".join(f"{identifier(name)}::varchar" for name in others)
    same_key = " and ".join(f"rows.{name} is not distinct from conflicts.{name}" for name in map(identifier, table.key))
    groups = space.db.execute(f"""
        with conflicts as (
            select {key}, case {first_difference} end as differing from {repeated}
            group by {key} having differing is not null
        ),
        listed as (
            select rows.*, differing from {repeated} as rows join conflicts on {same_key}
        )
        select differing, count(*), min(
            (concat_ws(', ', {key}), source_file, source_line, [{values}][differing + 1]), {limits.LISTED_ROWS}
        )
        from listed group by differing order by differing""").fetchall()
    cause = f"rows with the same {' and '.join(table.key)} have different values"
    remedy = "Keep one of them. A correction belongs in a later delivery, or in a new version of the same file."
    if table.dated_by and [table.column(name).kind for name in table.key] == ["id"]:
        remedy += f" If ids start again each day, put `daily_ids: [{table.name}]` in clearing.yml."
    space.problems += [
        Problem(cause, remedy, table.name, file, line, others[at], row_key, value or "", more)
        for at, total, listed in groups
        for position, (row_key, file, line, value) in enumerate(listed, 1)
        for more in [total - position if position == len(listed) else 0]
    ]
