"""The exchange's XML: ISS answers and its list of margins. Entities and document types are refused."""

import re
from dataclasses import dataclass, field
from xml.sax import ContentHandler, SAXParseException
from xml.sax.xmlreader import AttributesImpl

from clearing.reading.grid import Grid, Origin, check_width, grid_of_rows
from clearing.reading.workspace import UnreadableError, Workspace

# Not a header such as <TICKER>;<DATE>.
OPENING = re.compile(r"<(?!\w+> *[,;\t|] *<)")
ISS_ROOT = "document"
MARGINS_ROOT = "rtsdata"


@dataclass
class _Block:
    header: dict[str, None] = field(default_factory=dict)
    rows: list[tuple[int, dict[str, str]]] = field(default_factory=list)


class _Blocks(ContentHandler):
    """In both layouts a row is an element, and its cells are its attributes."""

    def __init__(self) -> None:
        super().__init__()
        self.by_name: dict[str, _Block] = {}
        self._block = _Block()
        self._root = ""
        self._common: dict[str, str] = {}

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        cells = dict(attrs.items())
        if not self._root:
            if name not in (ISS_ROOT, MARGINS_ROOT):
                raise _foreign()
            self._root, self._common = name, cells
        elif name in ("data", "contract"):
            self._block = self.by_name.setdefault(cells.get("id", "margins"), _Block())
        elif name == "column":
            self._block.header[cells.get("name", "")] = None
        elif name in ("row", "item"):
            line = self._locator.getLineNumber()  # type: ignore[attr-defined]
            self._block.rows.append((line, self._common | cells))
            self._block.header |= dict.fromkeys(self._common | cells)
            check_width(len(self._block.header), line)


def read(space: Workspace, text: str, origin: Origin) -> list[Grid]:
    from defusedxml import DefusedXmlException
    from defusedxml.expatreader import create_parser

    parser, blocks = create_parser(forbid_dtd=True), _Blocks()
    parser.setContentHandler(blocks)
    blocks.setDocumentLocator(parser)
    try:
        # As text, so that the encoding which the file declares gives way to the one that it has.
        parser.feed(text.lstrip())
        parser.close()
    except DefusedXmlException:
        raise _foreign() from None
    except SAXParseException as error:
        if not blocks.by_name:
            raise _foreign() from None
        cause, remedy = "the XML is damaged or cut short", "Download it again."
        raise UnreadableError(cause, remedy, error.getLineNumber(), error.getMessage()) from None
    grids = [
        grid_of_rows(
            space,
            origin.within(name),
            list(block.header),
            ((line, [cells.get(column, "") for column in block.header]) for line, cells in block.rows),
        )
        for name, block in blocks.by_name.items()
        if block.header
    ]
    if not blocks.by_name:
        raise _foreign()
    return grids


def _foreign() -> UnreadableError:
    return UnreadableError(
        "the file is XML that is not the exchange's, such as an error page or an imitation of a workbook",
        "Download it again, or open it in Excel and save it as xlsx.",
    )
