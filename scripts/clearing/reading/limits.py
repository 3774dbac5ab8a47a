"""Sizes past which a file is refused at once. All are far above real files; docs/files.md lists them."""

MIB = 2**20

LINE_BYTES = MIB
COLUMNS = 500
ROWS_ABOVE_HEADER = 100
# A spreadsheet may save all of its million rows.
EMPTY_LINES = 2_000_000
# JSON, XML and workbooks are read whole.
DOCUMENT_BYTES = 256 * MIB
WORKBOOK_BYTES = 1024 * MIB
# What one file may unpack to: this many times its own size, within the two bounds.
UNPACKED_RATIO = 200
UNPACKED_BYTES_ALWAYS = 256 * MIB
UNPACKED_BYTES = 16 * 1024 * MIB
ARCHIVE_DEPTH = 3
ARCHIVE_MEMBERS = 10_000
# A whole market's report package has seven files for each firm.
PACKAGE_MEMBERS = 100_000
# Rows listed for each fault in a file. The rest are counted.
LISTED_ROWS = 10
