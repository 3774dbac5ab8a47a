"""A statement as an xlsx workbook, with a sheet for each section."""

from collections.abc import Sequence
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from jinja2 import Environment, PackageLoader

from clearing.base.failures import FailedError
from clearing.publishing.statements.markup import Cell, Kind, Statement, Table
from clearing.publishing.statements.sections import DAILY_POSITIONS, DETAILS, MONEY, SUMMARY, Section

SHEET_ROWS, CELL_CHARACTERS = 1_048_000, 32_767
# Excel keeps 15 digits of a number. A longer one is written as text rather than rounded.
FIRST_INEXACT = {Kind.COUNT: 10**15, Kind.MONEY: 10**13, Kind.PRICE: 10**10}
# Excel counts days from 1899-12-30.
DAYS_BEFORE_1970 = 25569
# A kind's style is its number here, or as many later if it is bold.
NUMBER_FORMATS = {
    Kind.TEXT: "@",
    Kind.DAY: "yyyy-mm-dd",
    Kind.MOMENT: "yyyy-mm-dd hh:mm:ss",
    Kind.COUNT: "#,##0",
    Kind.PRICE: "#,##0.00###",
    Kind.MONEY: "#,##0.00",
}
TEMPLATES = Environment(loader=PackageLoader("clearing.publishing.statements", "templates/xlsx"), autoescape=True)
SHEET_END = b'</sheetData><pageSetup paperSize="9" orientation="landscape" fitToWidth="1" fitToHeight="0"/></worksheet>'


class Workbook:
    suffix = ".xlsx"
    sections: Sequence[Section] = (MONEY, DAILY_POSITIONS, SUMMARY, *DETAILS)

    def __init__(self) -> None:
        self._sheet_start = TEMPLATES.get_template("sheet_start.xml")
        self._styles = TEMPLATES.get_template("styles.xml").render(formats=list(NUMBER_FORMATS.values()))

    def row(self, cells: Sequence[Cell], *, is_bold: bool = False) -> str:
        return f"concat('<row>', {''.join(f'{_cell(cell, is_bold)}, ' for cell in cells)}'</row>')"

    def write(self, statement: Statement, path: Path) -> None:
        titles = [table.title for table in statement.tables]
        with ZipFile(path, "w") as package:
            for part, template in (
                ("[Content_Types].xml", "content_types.xml"),
                ("_rels/.rels", "package_links.xml"),
                ("xl/workbook.xml", "workbook.xml"),
                ("xl/_rels/workbook.xml.rels", "workbook_links.xml"),
            ):
                _add(package, part, TEMPLATES.get_template(template).render(titles=titles))
            _add(package, "xl/styles.xml", self._styles)
            for number, table in enumerate(statement.tables, 1):
                _add(package, f"xl/worksheets/sheet{number}.xml", self._sheet(statement, table))

    def _sheet(self, statement: Statement, table: Table) -> bytes:
        if table.row_count > SHEET_ROWS:
            raise FailedError(
                f"{statement.account} has more rows than a worksheet holds. Shorten the period with --from and --to."
            )
        above = statement.heading + table.header
        widths = [44 if place == 0 and len(table.kinds) < 4 else 24 for place in range(max(len(table.kinds), 4))]
        start = self._sheet_start.render(frozen=above.count(b"<row>"), widths=widths)
        return b"".join([start.encode(), above, table.rows, SHEET_END])


def _add(package: ZipFile, name: str, content: str | bytes) -> None:
    # Given by name, an entry would be stamped with the time of writing, and a rerun would give other bytes.
    package.writestr(ZipInfo(name), content, ZIP_DEFLATED, compresslevel=1)


def _cell(cell: Cell, is_bold: bool) -> str:
    value = cell.sql
    style = 1 + list(NUMBER_FORMATS).index(cell.kind) + is_bold * len(NUMBER_FORMATS)
    # An inline string is never a formula or a link. Excel would read _x0041_ in it as A.
    text = f"""'<c s="{style}" t="inlineStr"><is>'"""
    if cell.kind == Kind.TEXT:
        escaped = (
            rf"regexp_replace(plain(left({value}, {CELL_CHARACTERS})), '_(x[[:xdigit:]]{{4}}_)', '_x005F_\1', 'g')"
        )
        markup = f"""
            when is_plain({value}) and strlen({value}) < 99 then concat({text}, '<t>', {value}, '</t></is></c>')
            else concat({text}, '<t xml:space="preserve">', {escaped}, '</t></is></c>')
        """
    elif cell.kind in FIRST_INEXACT:
        markup = f"""
            when abs({value}) < {FIRST_INEXACT[cell.kind]} then concat('<c s="{style}"><v>', {value}, '</v></c>')
            else concat({text}, '<t>', {value}, '</t></is></c>')
        """
    else:
        since_1970 = f"epoch({value})::bigint {'//' if cell.kind == Kind.DAY else '/'} 86400"
        days = f"{since_1970} + {DAYS_BEFORE_1970}"
        markup = f"""else concat('<c s="{style}"><v>', {days}, '</v></c>')"""
    return f"case when {value} is null then '<c/>' {markup} end"
