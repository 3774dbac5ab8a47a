"""Rows that share a key: exact repeats and a trade's halves are merged, and anything else is a conflict."""

from collections.abc import Sequence
from dataclasses import replace

from clearing.base.database.sql import identifier
from clearing.base.problems import Problem
from clearing.base.project.declaration import UNKNOWN, Input
from clearing.reading.layout.headers import has_sides
from clearing.reading.workspace import Piece, Workspace, key_text, stacked

# What one half of a trade may leave to the other.
HALF_COLUMNS = frozenset({"buyer", "seller", "buyer_fee", "seller_fee", "taker"})


def merge_repeats(space: Workspace, table: Input, pieces: Sequence[Piece]) -> list[Piece]:
    """One piece for each delivered file, in which keys are unique."""
    key = ", ".join(map(identifier, table.key))
    hashes = space.store(f"select hash({key}) from ({stacked(pieces)}) group by all having count(*) > 1")
    is_repeated = f"hash({key}) in (from {hashes})"
    if has_repeats := space.value(f"select count(*) > 0 from {hashes}"):
        _report_conflicts(space, table, pieces, space.store(f"from ({stacked(pieces)}) where {is_repeated}"))

    # Rows of one key agree by now, so any value that is not null will do.
    values = {each.name: f"any_value({identifier(each.name)})" for each in table.columns}
    if "taker" in values:
        values["taker"] = f"if(count(*) = count_if(taker = '{UNKNOWN}'), max(taker), max({_stated('taker')}))"
    merged = ", ".join([*values.values(), "min_by(source_file, source_line)", "min(source_line)"])
    by_file: dict[str, list[Piece]] = {}
    for piece in pieces:
        by_file.setdefault(piece.file, []).append(piece)
    files = []
    for own in by_file.values():
        rows, whole = f"select * exclude (piece) from ({stacked(own)})", own[0]
        if has_repeats:
            repeats = f"select {merged} from ({rows}) where {is_repeated} group by {key}"
            rows += f" where not {is_repeated} union all {repeats}{', source_file' if whole.members else ''}"
        parquet = space.write_parquet(rows) if has_repeats or own[1:] else whole.parquet
        files.append(replace(whole, parquet=parquet, spellings=frozenset().union(*(each.spellings for each in own))))
    space.drop_tables()
    return files


def _stated(column: str) -> str:
    """The taker of a file that says nothing of fees yields to anything else."""
    return f"nullif(taker, '{UNKNOWN}')" if column == "taker" else identifier(column)


def _disagreement(table: Input, pieces: Sequence[Piece], column: str) -> str:
    """True for a group of rows with two values in the column, or with a value beside a stated lack of one."""

    def states(name: str) -> str:
        return f"piece in (-1{''.join(f', {at}' for at, piece in enumerate(pieces) if name not in piece.unstated)})"

    value = _stated(column)
    lacks = f"count({value}) > 0 and bool_or({identifier(column)} is null and {states(column)})"
    if has_sides(table) and column in HALF_COLUMNS:
        is_whole = f"buyer is not null and seller is not null and {states('buyer')}"
        lacks += f" and not (count(buyer) > 0 and count(seller) > 0 and not bool_or({is_whole}))"
    return f"min({value}) <> max({value}) or {lacks}"


def _report_conflicts(space: Workspace, table: Input, pieces: Sequence[Piece], repeated: str) -> None:
    others = [column.name for column in table.columns if column.name not in table.key]
    first_difference = " ".join(f"when {_disagreement(table, pieces, name)} then '{name}'" for name in others)
    conflicts = space.store(f"""
        select {key_text(table)} as row_key, case when false then '' {first_difference} end as differing
        from {repeated} group by {", ".join(map(identifier, table.key))} having differing is not null""")
    cause = f"rows with the same {' and '.join(table.key)} have different values"
    remedy = "Keep one of them. A correction belongs in a later delivery, or in a new version of the same file."
    if table.dated_by and [table.column(name).kind for name in table.key] == ["id"]:
        remedy += f" If ids start again each day, put `daily_ids: [{table.name}]` in clearing.yml."
    differing = {name for (name,) in space.stream(f"select distinct differing from {conflicts}")}
    for name in sorted(differing, key=others.index):
        space.refuse_rows(
            Problem(cause, remedy, table.name, column=name),
            f"""select source_file, source_line, row_key, coalesce({identifier(name)}::varchar, '')
            from {repeated} join {conflicts} on row_key = {key_text(table)} where differing = '{name}'""",
            order="row_key, file, line",
        )
