"""A statement saved as a web page. Its tables, and the text between them, become the rows of one sheet."""

from html.parser import HTMLParser

from clearing.reading import limits
from clearing.reading.forms.workbooks import Span, filled_down
from clearing.reading.grid import Origin, Sheet, check_width, sheet_of_rows
from clearing.reading.workspace import UnreadableError, Workspace

BLOCKS = frozenset({"table", "caption", "p", "div", "br", "h1", "h2", "h3", "h4", "h5", "h6"})


class _Page(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[str]] = [[""]]
        self.spans: list[Span] = []
        self.open_tables = self.cells = 0
        # Where text goes: None within what the page does not show.
        self._at: int | None = 0
        self._is_in_row = False
        # The last row that a cell from above covers, by column.
        self._covered: dict[int, int] = {}

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given, row = {name: value or "" for name, value in attrs}, self.rows[-1]
        self.open_tables += tag == "table"
        if tag in ("tr", "table") or (tag in BLOCKS and not self._is_in_row):
            self._is_in_row, self._at = tag == "tr", None if tag == "tr" else 0
            self.rows.append([] if tag == "tr" else [""])
        elif tag in ("style", "script", "title") or (tag[0] == "t" and "hidden" in given.get("class", "").split()):
            self._at = None
        elif tag in ("td", "th"):
            while self._covered.get(len(row), 0) >= len(self.rows):
                row.append("")
            across, down = (int(n) if (n := given.get(name, "")).isdecimal() else 1 for name in ("colspan", "rowspan"))
            check_width(len(row) + across, len(self.rows))
            self._at, self.cells = len(row), self.cells + 1
            if down > 1:
                self.spans.append((len(self.rows), len(self.rows) + down - 1, len(row)))
                self._covered |= dict.fromkeys(range(len(row), len(row) + across), len(self.rows) + down - 1)
            row += [""] * max(across, 1)
        elif tag in BLOCKS:
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        if tag == "table":
            self.open_tables, self._is_in_row, self._at, self._covered = self.open_tables - 1, False, 0, {}
            self.rows.append([""])

    def handle_data(self, data: str) -> None:
        if self._at is not None:
            self.rows[-1][self._at] += data[: limits.LINE_BYTES // 4]


def read(space: Workspace, text: str, origin: Origin) -> Sheet:
    page = _Page()
    page.feed(text)
    page.close()
    if not page.cells or page.open_tables > 0:
        raise UnreadableError("the HTML holds no whole table, as in an error page or a cut copy", "Save it again.")
    rows = ((line, [" ".join(cell.split()) for cell in cells]) for line, cells in enumerate(page.rows, 1))
    return sheet_of_rows(space, origin, filled_down(rows, page.spans))
