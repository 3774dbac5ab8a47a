"""Account codes are put in upper case. Two that differ only in case are refused, unless the user has said which."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import replace

from clearing.base.database.sql import identifier, literal
from clearing.base.problems import Problem
from clearing.base.project.declaration import inputs
from clearing.reading.layout.mapping import lines_to_paste, quoted
from clearing.reading.workspace import Piece, Workspace, read_parquet


def settle_letter_case(
    space: Workspace, pieces: list[Piece], landed: Mapping[str, str], earlier: Collection[str]
) -> None:
    """Rewrites `pieces`, which keep the spellings that were changed. Those of landed files are `earlier`."""
    if not space.has_lower_case_accounts and not earlier:
        return
    written = {at: _places(space, each.table, f"from {read_parquet(each.parquet)}") for at, each in enumerate(pieces)}
    listed = {code for at, codes in written.items() if pieces[at].table == "accounts" for code in codes}
    apart = _spelt_twice(listed.union(_places(space, "accounts", landed["accounts"]) if "accounts" in landed else ()))
    seen = {code for codes in written.values() for code in codes if code.upper() not in apart}
    twins = _spelt_twice(seen.union(earlier))
    # A spelling that has not come before may be the twin of one that was landed as it was written.
    if new := {code.upper() for code in seen if code != code.upper() and code not in earlier} - twins.keys():
        for account in (code for table, rows in landed.items() for code in _places(space, table, rows, new)):
            twins[account] = {account, *(code for code in seen if code.upper() == account)}

    for at, places in written.items():
        piece = pieces[at]
        for code in sorted(seen.intersection(places)):
            if code.upper() in twins and not space.mappings.respells(code):
                space.problems.append(_twins_problem(piece.table, *places[code], twins[code.upper()]))
        if lower := {code for code in seen.intersection(places) if code != code.upper()}:
            columns = (f"if({name} {_among(lower)}, upper({name}), {name}) as {name}" for name in _columns(piece.table))
            rows = f"select * replace ({', '.join(columns)}) from {read_parquet(piece.parquet)}"
            pieces[at] = replace(piece, parquet=space.write_parquet(rows), spellings=frozenset(lower))


def _columns(table: str) -> list[str]:
    return [identifier(column.name) for column in inputs()[table].columns if column.kind == "account"]


def _among(codes: Collection[str]) -> str:
    return f"in (select unnest([{', '.join(map(literal, codes))}]))"


def _places(space: Workspace, table: str, rows: str, wanted: Collection[str] = ()) -> dict[str, tuple[str, int]]:
    """The file and line where each account first stands."""
    mentions = f"select unnest([{', '.join(_columns(table))}]) as code, source_file, source_line from ({rows})"
    first = f"select code, min((source_file, source_line)) from ({mentions})"
    condition = _among(wanted) if wanted else "is not null"
    return dict(space.stream(f"{first} where code {condition} group by code")) if _columns(table) else {}


def _spelt_twice(codes: set[str]) -> dict[str, set[str]]:
    spellings = defaultdict(set)
    for code in codes:
        spellings[code.upper()].add(code)
    return {account: each for account, each in spellings.items() if len(each) > 1}


def _twins_problem(table: str, file: str, line: int, codes: set[str]) -> Problem:
    pairs = ", ".join(f"{quoted(code)}: {quoted(code.upper())}" for code in sorted(codes) if code != code.upper())
    remedy = "If they are two accounts, list both in accounts. If they are one, put these lines in clearing.yml:"
    remedy += lines_to_paste("*", [f"values: {{account: {{{pairs}}}}}"])
    cause = "two accounts differ only in letter case"
    return Problem(cause, remedy, table, file, line, value=" and ".join(sorted(codes)))
