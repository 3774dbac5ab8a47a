"""Account codes are put in upper case, unless `accounts` lists two that differ only in case."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import replace

from clearing.database.sql import identifier, literal
from clearing.project.declaration import Input, inputs
from clearing.quality.records import QualityWarning
from clearing.reading.workspace import Piece, Workspace, day_of, read_parquet


def settle_letter_case(
    space: Workspace, pieces: list[Piece], landed: Mapping[str, str], earlier: Collection[str]
) -> dict[tuple[str, str], set[str]]:
    """Rewrites `pieces`. Returns, by file and input, the spellings that were changed, which later come as `earlier`."""
    if not space.has_lower_case_accounts and not earlier:
        return {}
    written = {at: _accounts(space, piece) for at, piece in enumerate(pieces) if _columns(inputs()[piece.table])}
    listed = {code for at, codes in written.items() if pieces[at].table == "accounts" for code in codes}
    if "accounts" in landed:
        listed |= {code for (code,) in space.stream(f"select account from ({landed['accounts']})")}
    apart = _spelt_twice(listed)

    seen = {code for codes in written.values() for code in codes if code.upper() not in apart}
    new = {code.upper() for code in seen if code != code.upper() and code not in earlier}
    merged = _spelt_twice(seen | set(earlier))
    for account in _already_landed(space, landed, new - merged.keys()):
        merged[account] = {account, *(code for code in seen if code.upper() == account)}

    changed: dict[tuple[str, str], set[str]] = defaultdict(set)
    for at, codes in written.items():
        piece, codes = pieces[at], codes & seen
        _warn(space, piece, {code: merged[code.upper()] for code in codes if code.upper() in merged})
        if lower := {code for code in codes if code != code.upper()}:
            changed[piece.file, piece.table] |= lower
            pieces[at] = _in_upper_case(space, piece, lower)
    return changed


def _columns(table: Input) -> list[str]:
    return [identifier(column.name) for column in table.columns if column.kind == "account"]


def _mentions(table: Input, rows: str) -> str:
    return f"(select {day_of(table)} as day, unnest([{', '.join(_columns(table))}]) as code from {rows})"


def _among(codes: Collection[str]) -> str:
    return f"in (select unnest([{', '.join(map(literal, codes))}]))"


def _accounts(space: Workspace, piece: Piece) -> set[str]:
    mentions = _mentions(inputs()[piece.table], read_parquet(piece.parquet))
    return {code for (code,) in space.stream(f"select distinct code from {mentions} where code is not null")}


def _spelt_twice(codes: set[str]) -> dict[str, set[str]]:
    spellings = defaultdict(set)
    for code in codes:
        spellings[code.upper()].add(code)
    return {account: each for account, each in spellings.items() if len(each) > 1}


def _already_landed(space: Workspace, landed: Mapping[str, str], accounts: set[str]) -> set[str]:
    tables = [inputs()[name] for name in landed if accounts and _columns(inputs()[name])]
    searches = (f"from {_mentions(table, f'({landed[table.name]})')} where code {_among(accounts)}" for table in tables)
    return {code for search in searches for (code,) in space.stream(f"select distinct code {search}")}


def _warn(space: Workspace, piece: Piece, merged: Mapping[str, set[str]]) -> None:
    if not merged:
        return
    table = inputs()[piece.table]
    days = f"select distinct day, code from {_mentions(table, read_parquet(piece.parquet))} where code {_among(merged)}"
    for day, code in space.db.execute(f"{days} order by all").fetchall():
        message = (
            f"{' and '.join(sorted(merged[code]))} differ only in letter case, and are cleared as one account. "
            "If they are two, list both in accounts."
        )
        warning = QualityWarning(table.market, day, "accounts_merged", code.upper(), None, code.upper(), message)
        space.warn(piece.file, piece.table, warning)


def _in_upper_case(space: Workspace, piece: Piece, codes: set[str]) -> Piece:
    columns = ", ".join(
        f"case when {name} {_among(codes)} then upper({name}) else {name} end as {name}"
        for name in _columns(inputs()[piece.table])
    )
    rows = f"select * replace ({columns}) from {read_parquet(piece.parquet)} order by source_line"
    return replace(piece, parquet=space.write_parquet(rows))
