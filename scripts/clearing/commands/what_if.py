"""`clearing what-if`"""

import csv
import sys
from collections.abc import Iterator
from dataclasses import fields
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from clearing.base.messages.terminal import counted, failure_as_json, say, say_json, table_lines, warn
from clearing.commands.options import DEFAULT_WAREHOUSE, Json, Warehouse, iso_day

if TYPE_CHECKING:
    from clearing.looking.what_if import Answer

FIGURES = ("result", "cash", "margin_before", "margin_after", "free_before", "free_after")


def what_if(
    warehouse: Warehouse = DEFAULT_WAREHOUSE,
    day: Annotated[
        date | None, typer.Option("--day", parser=iso_day, metavar="DAY", help="A cleared day [the last].")
    ] = None,
    move: Annotated[
        list[str] | None,
        typer.Option(metavar="ASSET=PCT%", help="Move an asset's prices, as in Si=-10% or all=+5%. May be repeated."),
    ] = None,
    input_dir: Annotated[
        Path | None, typer.Option("--input", metavar="DIR", help="Files of other rates, prices, trades or cash.")
    ] = None,
    as_json: Json = False,
    as_csv: Annotated[bool, typer.Option("--csv", help="Print every settlement code and account as CSV.")] = False,
    max_rows: Annotated[int, typer.Option(min=1, help="Rows to show in each table.")] = 20,
) -> None:
    """Show margin, free money and calls under other prices, rates, trades or cash. Nothing is changed."""
    from clearing.looking import what_if as questions
    from clearing.publishing.exports.files import inert

    if not move and not input_dir:
        raise typer.BadParameter("say what to try, such as --move Si=-10% or --input DIR.")
    if as_json and as_csv:
        raise typer.BadParameter("give --json or --csv, not both.")
    try:
        moves = list(map(questions.parse_move, move or []))
    except ValueError as error:
        raise typer.BadParameter(str(error), param_hint="--move") from None
    with failure_as_json(as_json):
        answer = questions.what_if(warehouse, moves, input_dir, day)
    warn(*(f"Note: {notice}" for notice in answer.notices))
    if as_json:
        say_json(_as_object(answer))
    elif as_csv:
        writer = csv.writer(sys.stdout, lineterminator="\n")
        writer.writerow(field.name for field in fields(questions.Outcome))
        for outcome in answer.outcomes:
            writer.writerow(inert(value) if isinstance(value, str) else value for value in vars(outcome).values())
    else:
        say(*_lines(answer, max_rows))


def _as_object(answer: "Answer") -> dict[str, object]:
    return {
        "outcome": "answered",
        "day": answer.day,
        "moves": list(map(str, answer.moves)),
        "rows_tried": answer.rows_tried,
        "calls": [
            {"settlement_code": each.code, "amount": each.call_after} for each in answer.outcomes if each.call_after
        ],
        "settlement_codes": [vars(each) for each in answer.outcomes if each.level == "settlement_code"],
        "accounts": [vars(each) for each in answer.outcomes if each.level == "account"],
        "notices": answer.notices,
    }


def _lines(answer: "Answer", max_rows: int) -> Iterator[str]:
    tried = [*map(str, answer.moves), *(f"{counted(n, 'row')} of {name}" for name, n in answer.rows_tried.items())]
    yield f"The close of {answer.day} with {', '.join(tried)}. Amounts are in roubles."
    if calls := [each.call_after for each in answer.outcomes if each.call_after]:
        yield f"{counted(len(calls), 'settlement code')} would be called, for {sum(calls):,.2f} in all."
    else:
        yield "No margin call would arise."
    for level, columns in (("settlement_code", (*FIGURES, "call_before", "call_after")), ("account", FIGURES)):
        outcomes = [each for each in answer.outcomes if each.level == level]
        shown = outcomes[:max_rows]
        cells = [[level, *(each.code for each in shown)]]
        for column in columns:
            figures = [column, *(f"{getattr(each, column):,.2f}" for each in shown)]
            width = max(map(len, figures))
            cells.append([figure.rjust(width) for figure in figures])
        header, *rows = zip(*cells, strict=True)
        yield ""
        yield from table_lines(header, rows)
        if outcomes[max_rows:]:
            yield f"and {len(outcomes) - max_rows:,} more with more free money; see --max-rows and --csv"
