"""The exchange's XML: ISS answers and its list of margins. A row is an element, and its cells are its attributes."""

from xml.etree.ElementTree import ParseError

from clearing.reading.grid import Grid, Origin, grid_of_records
from clearing.reading.workspace import UnreadableError, Workspace


def read(space: Workspace, text: str, origin: Origin) -> list[Grid]:
    from defusedxml.ElementTree import fromstring

    try:
        # As text, so that the encoding which the file declares gives way to the one that it has.
        root = fromstring(text.lstrip(), forbid_dtd=True)
    except ParseError as error:
        cause = "the XML is damaged or cut short"
        raise UnreadableError(cause, "Download it again.", error.position[0], error.msg) from None
    except ValueError:
        root = None
    if root is None or root.tag not in ("document", "rtsdata") or not len(root):
        cause = "the file is XML that is not the exchange's, such as an error page or an imitation of a workbook"
        raise UnreadableError(cause, "Download it again, or open it in Excel and save it as xlsx.")
    grids = []
    for block in root.iter("data") if root.tag == "document" else [root]:
        rows = (root.attrib | row.attrib for row in block.iter("row" if root.tag == "document" else "item"))
        header = [column.get("name", "") for column in block.iter("column")]
        inner = origin.within(block.get("id", "margins"))
        grids.append(grid_of_records(space, inner, list(enumerate(rows, 1)), header))
    return [grid for grid in grids if grid.header]
