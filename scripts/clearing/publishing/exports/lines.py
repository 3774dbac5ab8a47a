"""The SQL that writes the lines of a derivatives report, in the clearing house's format."""

from dataclasses import dataclass
from datetime import date

from clearing.base.database.sql import identifier, literal
from clearing.publishing.exports.files import FORMULA_STARTS

LINE_END = "\r\n"
DOTTED_DATES = ("date2", "date_clr")
# The columns of each side of a trade, which a firm's file shows only for its own clients.
SIDES = {"kod_buy": ("_buy", "_b"), "kod_sell": ("_sell", "_s")}
# In `f07` and `o07` these sum up the trades of the whole book, so one firm's package leaves them empty.
OF_ALL_FIRMS = ("volume", "trades", "interest", "low", "high", "open", "close")
FIRMS_OF_ROW = {
    "firms": "[kod[:2], case when account <> 'RF' then kod[:4] end]",
    "sides": "list_distinct([kod_buy[:2], kod_buy[:4], kod_sell[:2], kod_sell[:4]])",
}


@dataclass(frozen=True)
class Report:
    # What its files' names start with.
    prefix: str
    view: str
    # It must leave no ties, so that a rerun gives the same bytes.
    order: str
    # Whom a file is for: `firms`, `sides` of trades by firm, `clients`, or `everyone`.
    split_by: str = "firms"
    day_column: str = "date"
    # A column of the view that must be true, or false.
    chosen_by: tuple[str, bool] | None = None


def select_lines(report: Report, types: dict[str, str], day: date, only: str) -> str:
    """Each line with the end of its file's name, in the order of writing. It reads the table `firms`."""
    rows = f"from reports.{report.view} where {report.day_column} = {literal(day)}"
    if only and report.split_by != "everyone":
        # The join below would do, but only after the view had summed the whole market.
        kods = SIDES if report.split_by == "sides" else ["kod"]
        rows += f" and ({' or '.join(f'starts_with({kod}, {literal(only)})' for kod in kods)})"
    if report.chosen_by:
        rows += f" and {report.chosen_by[0]} = {report.chosen_by[1]}"
    hidden = OF_ALL_FIRMS if only and report.split_by == "everyone" else ()
    cells = {column: _cell(column, sql_type) for column, sql_type in types.items() if column not in hidden}

    # A row is formatted once, before it is repeated for each file that holds it.
    if report.split_by == "sides":
        texts = ", ".join(f"{cell} as {identifier(f'text of {column}')}" for column, cell in cells.items())
        written = {column: identifier(f"text of {column}") for column in cells}
        bought, sold = (
            _line(types, {column: text for column, text in written.items() if not column.endswith(SIDES[other])})
            for other in ("kod_sell", "kod_buy")
        )
        both = f"case when kod_buy[:2] = kod_sell[:2] then {_line(types, written)} end"
        rows = f"select *, {bought} as bought, {sold} as sold, {both} as both_sides from (select *, {texts} {rows})"
        line = """case
            when not coalesce(starts_with(kod_sell, code), false) then bought
            when starts_with(kod_buy, code) then both_sides
            else sold
        end"""
    else:
        rows, line = f"select *, {_line(types, cells)} as written {rows}", "written"

    if report.split_by == "everyone":
        name, source = "''", f"({rows}) as rows"
    elif report.split_by == "clients":
        name, source = "rows.kod", f"({rows}) as rows semi join firms on left(rows.kod, 4) = firms.brokerage_firm"
    else:
        name = "firms.name"
        source = f"""(select *, unnest({FIRMS_OF_ROW[report.split_by]}) as code from ({rows})) as rows
            join (select distinct code, name from firms) as firms using (code)"""
    return f"select {name} as file, {line} as line from {source} order by file, {report.order}"


def _line(types: dict[str, str], cells: dict[str, str]) -> str:
    """A column without a cell is empty, and so is a null."""
    return f"""concat({", ';', ".join(cells.get(column, "''") for column in types)}, {literal(LINE_END)})"""


def _cell(column: str, sql_type: str) -> str:
    value = identifier(column)
    if sql_type == "DATE":
        return f"strftime({value}, '{'%d.%m.%Y' if column in DOTTED_DATES else '%Y/%m/%d'}')"
    if sql_type != "VARCHAR":
        return f"{value}::varchar"
    inert = f"if({value}[1] in ({', '.join(map(literal, FORMULA_STARTS))}), '''' || {value}, {value})"
    return f"""if(regexp_matches({value}, '[;"\\r\\n]'), '"' || replace({inert}, '"', '""') || '"', {inert})"""
