"""JSON and JSON Lines. Numbers stay as written, so that no digit passes through a float."""

import json
import re
from collections.abc import Iterator
from typing import Any

from clearing.reading import limits
from clearing.reading.cells.habits import beyond_doubt
from clearing.reading.grid import Grid, Origin, Row, Sheet, grid_of_records, grid_of_rows, sheet_of_rows
from clearing.reading.workspace import UnreadableError, Workspace

SPACE = re.compile(r"\s*")


def read(space: Workspace, text: str, origin: Origin) -> list[Grid | Sheet]:
    try:
        values = list(_values(text))
        grids = list([_records(space, origin, values)] if values[1:] else _tables(space, origin, values[0][1]))
    except json.JSONDecodeError as error:
        cause = "the JSON is damaged or cut short"
        raise UnreadableError(cause, "Export or download it again.", error.lineno, error.msg) from None
    except RecursionError:
        grids = []
    if not grids:
        raise _no_table()
    return grids


def _no_table(line: int | None = None) -> UnreadableError:
    return UnreadableError("the JSON holds no table", "Write a list of objects, one for each row.", line)


def _values(text: str) -> Iterator[tuple[int, Any]]:
    """Each top-level value with its line."""
    decoder = json.JSONDecoder(parse_float=beyond_doubt, parse_int=str, parse_constant=str, object_pairs_hook=_object)
    line, start, end = 1, 0, 0
    while (gap := SPACE.match(text, end)) and gap.end() < len(text):
        line += text.count("\n", start, gap.end())
        start = gap.end()
        value, end = decoder.raw_decode(text, start)
        yield line, value


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(result := dict(pairs)) < len(pairs) and (twice := [name for name, value in pairs if value != result[name]]):
        raise UnreadableError("a JSON object gives one name two values", "Keep one.", value=twice[0])
    return result


def _is_nested(value: Any) -> bool:
    return isinstance(value, dict | list)


def _holds_rows(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(map(_is_nested, value))


def _tables(space: Workspace, origin: Origin, value: Any) -> Iterator[Grid | Sheet]:
    if isinstance(value, list):
        if value and all(isinstance(row, list) for row in value):
            yield sheet_of_rows(space, origin, _rows(value))
        elif value and isinstance(value[0], dict) and "charsetinfo" in value[0]:
            # ISS's extended form.
            yield from (grid for part in value[1:] for grid in _tables(space, origin, part))
        else:
            yield _records(space, origin, list(enumerate(value, 1)))
    elif not isinstance(value, dict) or not value:
        return
    elif isinstance(value.get("columns"), list) and isinstance(value.get("data"), list) and value["columns"]:
        if not all(isinstance(row, list) for row in value["data"]):
            raise _no_table()
        yield grid_of_rows(space, origin, list(map(_text, value["columns"])), _rows(value["data"]))
    elif blocks := {name: block for name, block in value.items() if _is_block(block)}:
        for name, block in blocks.items():
            yield from _tables(space, origin.within(name), block)
    elif all(map(_is_nested, value.values())):
        yield _records(space, origin, list(enumerate(_transposed(value), 1)))
    else:
        yield _records(space, origin, [(1, value)])


def _is_block(value: Any) -> bool:
    if isinstance(value, dict):
        return "columns" in value or any(name != "fields" and _holds_rows(each) for name, each in value.items())
    return value == [] or _holds_rows(value)


def _transposed(columns: dict[str, Any]) -> list[dict[str, Any]]:
    """Rows of a table stored by column, as pandas does."""
    rows: dict[object, dict[str, Any]] = {}
    for name, cells in columns.items():
        for index, cell in cells.items() if isinstance(cells, dict) else enumerate(cells):
            rows.setdefault(index, {})[name] = cell
    return list(rows.values())


def _rows(rows: list[list[Any]]) -> Iterator[Row]:
    return ((number, list(map(_text, row))) for number, row in enumerate(rows, 1))


def _records(space: Workspace, origin: Origin, records: list[tuple[int, Any]]) -> Grid:
    if strays := [line for line, record in records if not isinstance(record, dict)]:
        raise _no_table(strays[0])
    return grid_of_records(space, origin, [(line, _object(list(_fields(record)))) for line, record in records])


def _fields(record: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """A nested field is named by its path, as in `size.value`."""
    for name, value in record.items():
        yield from _fields(value, f"{prefix}{name}.") if isinstance(value, dict) else [(prefix + name, _text(value))]


def _text(value: Any) -> str:
    text = value if isinstance(value, str) else "" if value is None else json.dumps(value)
    if len(text) > limits.LINE_BYTES // 4:
        raise UnreadableError("a JSON value is too long for a cell", "Leave it out.", value=text[:80])
    return text
