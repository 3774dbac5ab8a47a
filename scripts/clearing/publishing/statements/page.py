"""A statement as one HTML page that prints on A4. It has no script, and loads nothing."""

from collections.abc import Sequence
from pathlib import Path

from jinja2 import Environment, PackageLoader

from clearing.base.database.sql import literal
from clearing.publishing.statements.markup import Cell, Kind, Statement
from clearing.publishing.statements.sections import DETAILS, MONEY, SUMMARY, Section
from clearing.publishing.statements.wording import Wording

# A code up to this long is kept on one line.
LONGEST_CODE = 22


class Page:
    suffix = ".html"
    # A row for each day and position would be most of the paper.
    sections: Sequence[Section] = (SUMMARY, *DETAILS, MONEY)

    def __init__(self, wording: Wording) -> None:
        self._wording = wording
        templates = Environment(loader=PackageLoader("clearing.publishing.statements"), autoescape=True)
        self._template = templates.get_template("page.html.j2")

    def row(self, cells: Sequence[Cell], *, is_bold: bool = False) -> str:
        start = '<tr class="b">' if is_bold else "<tr>"
        return f"concat('{start}', {''.join(f'{self._cell(cell)}, ' for cell in cells)}'</tr>\n')"

    def write(self, statement: Statement, path: Path) -> None:
        path.write_text(self._template.render(statement=statement, wording=self._wording), encoding="utf-8")

    def _cell(self, cell: Cell) -> str:
        value, day = cell.sql, self._wording.date_pattern
        if cell.kind == Kind.TEXT:
            if cell.heads_numbers:
                return f"""concat('<td class="n">', plain({value}), '</td>')"""
            return f"""case
                when is_plain({value}) and length({value}) <= {LONGEST_CODE}
                    then concat('<td class="c">', {value}, '</td>')
                else concat('<td>', plain({value}), '</td>')
            end"""
        if cell.kind in (Kind.DAY, Kind.MOMENT):
            pattern = day if cell.kind == Kind.DAY else f"{day} %H:%M:%S"
            return f"""concat('<td class="d">', strftime({value}, {literal(pattern)}), '</td>')"""
        return f"""concat('<td class="n">', {self._number(cell)}, '</td>')"""

    def _number(self, cell: Cell) -> str:
        """From the digits themselves, since `format` would pass a decimal through a float."""
        value, point = cell.sql, literal(self._wording.decimal_point)
        whole = f"replace(format('{{:,}}', trunc(abs({value}))::bigint), ',', {literal(self._wording.thousands)})"
        fraction = f"{point} || split_part({value}::varchar, '.', 2)"
        shown = {Kind.COUNT: "''", Kind.MONEY: fraction, Kind.PRICE: f"rtrim(rtrim({fraction}, '0'), {point})"}
        return f"if({value} < 0, '-', '') || {whole} || {shown[cell.kind]}"
