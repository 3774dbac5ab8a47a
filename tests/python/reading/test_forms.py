"""The same two trades, saved in every way, give the same rows."""

import csv
import gzip
import io
import json
from datetime import datetime

import duckdb
import pytest
import xlwt

from clearing.base.problems import RefusedError
from clearing.reading import limits, list_files, read_delivery
from clearing.reading.delivery import as_folder
from reading.deliveries import TRADES, TRADES_HEADER, parquet, read, workbook, write_files, zipped

EXPECTED = [
    "007,2026-04-28 18:58:00,GLDRUBF,,A101002,-0.125,2,,,,",
    "2050015240732542873,2026-04-03 09:03:05,Si-6.26,0701001,A1020E5,81920.5,1200,buyer,,,",
]
HEADER, FIRST, SECOND = TRADES.splitlines()
NAMES = HEADER.split(",")
RECORDS = list(csv.DictReader(io.StringIO(TRADES)))
CELLS = [
    NAMES,
    ["2050015240732542873", datetime(2026, 4, 3, 9, 3, 5), "Si-6.26", "0701001", "A1020E5", 81920.5, 1200, "buyer"],
    ["007", datetime(2026, 4, 28, 18, 58), "GLDRUBF", None, "A101002", -0.125, 2, None],
]
RUSSIAN = (
    "Отчёт за период\r\n\r\n"
    "Цена;Кол-во;Номер сделки;Дата;Время;Код контракта;Покупатель;Продавец; TAKER ;Примечание\r\n"
    "81\xa0920,5;1 200;2050015240732542873;03.04.2026;9:03:05;Si-6.26;0701001;A1020E5;Покупатель;срочно\r\n"
    ";;;;;;;;;\r\n"
    "-0,125;2;007;28.04.2026;18:58;GLDRUBF;;A101002;;\r\n"
    "Итого;1 202;;;;;;;;\r\n"
)


def old_workbook(rows=CELLS, number_format="General"):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Лист1")
    for line, row in enumerate(rows):
        for at, cell in enumerate(row):
            style = xlwt.easyxf(num_format_str="DD.MM.YYYY hh:mm:ss" if isinstance(cell, datetime) else number_format)
            sheet.write(line, at, cell, style)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


FORMS = {
    "trades.csv": TRADES,
    "trades_bom.csv": TRADES.encode("utf-8-sig"),
    "trades_utf16.txt": TRADES.replace(",", "\t").encode("utf-16"),
    "trades_utf16_unmarked.tsv": TRADES.replace(",", "\t").encode("utf-16-be"),
    "trades_cp1251.csv": RUSSIAN.encode("cp1251"),
    "trades_cp866.csv": RUSSIAN.encode("cp866"),
    "trades_pipes.csv": TRADES.replace(",", " | "),
    "trades_old_mac.csv": TRADES.replace("\n", "\r"),
    "trades_hinted.csv": "sep=;\n" + TRADES.replace(",", ";").rstrip(),
    "trades_quoted.csv": "\n".join('"' + line.replace(",", '","') + '"' for line in TRADES.splitlines()),
    "trades_padded.csv": "\n".join('  "' + line.replace(",", '",  "') + '"' for line in TRADES.splitlines()),
    "trades_lines_quoted.csv": "\n".join(f'"{line}"' for line in TRADES.splitlines()),
    "trades_in_one_column.xlsx": workbook({"Лист1": [[line] for line in TRADES.splitlines()]}),
    "trades_trailing_commas.csv": f"{HEADER}\n{FIRST},\n{SECOND},\n",
    "trades_psql.csv": TRADES + "(2 rows)\n",
    "trades_other_headers.csv": TRADES.replace("buyer,seller", "Buyer account,Счёт продавца"),
    "trades_joined.csv": f"{HEADER}\n{FIRST}\n{HEADER}\n{SECOND}\n{FIRST}\n",
    "trades_ragged.csv": f"{HEADER}\n{FIRST}\n{SECOND.rstrip(',')}\n",
    "trades_offsets.csv": TRADES.replace("2026-04-03 09:03:05", "2026/04/03T06:03:05Z").replace(
        ":58:00", ":58:00+03:00"
    ),
    "trades_american.csv": TRADES.replace("2026-04-03 09", "4/3/2026 9").replace(
        "2026-04-28 18:58:00", "4/28/2026 6:58 PM"
    ),
    "Trades/monday [1]*.csv": TRADES,
    "trades.csv.gz": gzip.compress(TRADES.encode()),
    "export.zip": zipped({"day/trades.csv.gz": gzip.compress(TRADES.encode()), "__MACOSX/._trades.csv": b"\0"}),
    "trades.json": json.dumps(RECORDS).replace('"2050015240732542873"', "2050015240732542873"),
    "trades.jsonl": "\n".join(map(json.dumps, RECORDS)),
    "book.json": json.dumps({"made": "today", "trades": RECORDS}),
    "trades_split.json": json.dumps({"columns": NAMES, "data": [list(row.values()) for row in RECORDS]}),
    "trades_by_column.json": json.dumps({name: [row[name] for row in RECORDS] for name in NAMES}),
    "trades.xlsx": workbook({"Лист1": [["Сделки"], [], *CELLS], "Notes": [["Ask the desk"]], "Empty": []}),
    "book.xlsx": workbook({"Trades": [NAMES, CELLS[1], [7, *CELLS[2][1:]]]}, formats={"A3": "000"}),
    "trades.xls": old_workbook(),
    "trades.parquet": parquet(f"""
        from (values
            ('2050015240732542873', timestamptz '2026-04-03 06:03:05Z', 'Si-6.26', '0701001', 'A1020E5',
                81920.4::double + 0.1::double, 1200::double, 'buyer'),
            ('007', timestamptz '2026-04-28 15:58:00Z', 'GLDRUBF', '', 'A101002', -0.125, 2, null)
        ) as trades({HEADER})"""),
}


@pytest.mark.parametrize("name", FORMS)
def test_form_gives_the_same_rows(tmp_path, name):
    assert read(tmp_path, {name: FORMS[name]}).rows("trades") == EXPECTED


@pytest.mark.parametrize(("name", "encoding"), [("Müller", "cp1252"), ("Иван Петров", "koi8-r")])
def test_unusual_code_page_is_pointed_out(tmp_path, name, encoding):
    result = read(tmp_path, {"accounts.csv": f"account,name\nA101001,{name}\n".encode(encoding)})
    assert (result.rows("accounts", "name"), "give its `encoding`" in result.notices) == ([name], True)


def test_stated_encoding_replaces_the_guess(tmp_path):
    files = {
        "accounts.csv": "account,name\nA101001,断看\n".encode("gbk"),
        "clearing.yml": "files: {'*': {encoding: gbk}}",
    }
    assert read(tmp_path, files).rows("accounts", "name") == ["断看"]


def test_first_russian_word_may_come_late_in_a_large_file(tmp_path):
    rows = "".join(f"A{number:06},\n" for number in range(150_000))
    result = read(tmp_path, {"accounts.csv": f"account,name\n{rows}B101001,Иван Петров\n".encode("cp1251")})
    assert result.rows("accounts", "name")[-1] == "Иван Петров"


@pytest.mark.parametrize("ends", [("\r", "\n", "\n"), ("\n", "\r\n", "\r"), ("\r\r\n", "\r\n", "\r\n")])
def test_mixed_line_ends_lose_no_row(tmp_path, ends):
    text = "".join(line + end for line, end in zip(TRADES.splitlines(), ends, strict=True))
    assert read(tmp_path, {"trades.csv": text}).rows("trades") == EXPECTED


@pytest.mark.parametrize(
    ("above", "last", "may_lack_digits"),
    [("100", "15", True), ("100.50", "15.5", True), ("100.50", "15.25", False), ("100", '"15"', False)],
)
def test_last_number_of_a_line_with_no_end_may_lack_digits(tmp_path, above, last, may_lack_digits):
    text = f"as_of,account,amount\n2026-03-20,A101001,{above}\n2026-03-20,A101002,{last}"
    (part,) = read(tmp_path, {"opening_balances.csv": text}).delivery.parts
    assert (part.rows, part.is_unended, part.may_lack_digits) == (2, True, may_lack_digits)


def test_a_last_row_that_starts_with_total_may_be_data(tmp_path):
    files = {"accounts.csv": "name,account,pool\nIvan,A101001,\nTotal Energies,A101002,\n"}
    assert read(tmp_path, files).rows("accounts", "account") == ["A101001", "A101002"]


def test_a_header_with_a_cyrillic_letter_does_not_lose_its_column(tmp_path):
    problem = read(tmp_path, {"trades.csv": TRADES.replace("seller", "sеller")}).problem
    assert (problem.column, problem.value) == ("seller", "sеller")


@pytest.mark.parametrize(("last_header", "ending"), [("vm_mtm", ","), ("", "")])
def test_an_unquoted_decimal_comma_does_not_slip_into_an_empty_column(tmp_path, last_header, ending):
    balances = f"as_of,account,amount,{last_header}\n2026-03-20,A101001,100,\n2026-03-20,A101002,100,50{ending}\n"
    problem = read(tmp_path, {"opening_balances.csv": balances}).problem
    assert (problem.cause, problem.line) == ("a comma seems to split a number in two", 3)


def test_an_unfinished_upload_is_left_out(tmp_path):
    result = read(tmp_path, {"trades.csv.filepart": TRADES})
    assert result.rows("trades") == []
    assert "unfinished copy" in result.notices


def test_clean_files_need_no_python_parsing(tmp_path, monkeypatch):
    monkeypatch.delattr("clearing.reading.cells.values.parse")
    monkeypatch.delattr("clearing.reading.workspace.Workspace.write_rows")
    typed = f"""from (values ('007', timestamp '2026-04-28 18:58:00', 'GLDRUBF', null, 'A101002', -0.125, 2, null))
        as trades({HEADER})"""
    files = {"trades.csv": f'{HEADER},note\n{FIRST},"a, b, c"\n', "trades.parquet": parquet(typed)}
    assert read(tmp_path, files).rows("trades") == EXPECTED


@pytest.mark.parametrize(
    ("content", "lines"),
    [
        (TRADES + "\n\n", ["2", "3"]),
        (f"{HEADER}\n\n{FIRST}\n\n\n{SECOND}", ["3", "6"]),
        (f'{HEADER},note\n{FIRST},"two\nlines"\n{SECOND},\n', ["2", "4"]),
        (RUSSIAN, ["4", "6"]),
        (workbook({"Sheet1": [[], ["Title"], *CELLS]}), ["4", "5"]),
    ],
    ids=["clean", "empty lines", "line break in a cell", "title", "workbook"],
)
def test_lines_are_the_files_own(tmp_path, content, lines):
    assert read(tmp_path, {"trades.csv": content}).rows("trades", "source_line") == lines


BROKEN = {
    "empty": b"",
    "not a table in a known format": b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)),
    "not the exchange's": '<!DOCTYPE d [<!ENTITY a "b">]><document><data id="x"><row a="&a;"/></data></document>',
    "XML is damaged or cut short": '<document><data id="history"><rows><row SECID="SiZ6"/>',
    "empty lines": gzip.compress(TRADES.encode() + b"\n" * 4_000_000, 1),
    "no whole table": "<html><body>502 Bad Gateway</body></html>",
    "mixes encodings": (TRADES + "сделка").encode() + "сделка".encode("cp1251"),
    "never closes": f'{HEADER}\n{FIRST}\n"{SECOND}\n',
    "quote opens and never": f'{HEADER}\n{FIRST}\n{SECOND}"buy',
    "stray quote": f'{HEADER}\n{FIRST[:-5]}"buyer\n{SECOND}"\n',
    "middle of a row": f"{HEADER}\n{SECOND}\n{FIRST[:-8]}",
    "more cells than the header": TRADES.replace("81920.5", "81920,5"),
    "above the header": f"{FIRST}\n{HEADER}\n{SECOND}\n",
    "archive or workbook is damaged": gzip.compress(TRADES.encode())[:-12],
    "workbook is damaged": old_workbook()[:600],
    "Parquet file is damaged": FORMS["trades.parquet"][:-20],
    "JSON is damaged": FORMS["trades.json"][:-9],
    "holds no table": "[[], 1]",
    "nested more than": gzip.compress(gzip.compress(gzip.compress(gzip.compress(TRADES.encode())))),
    "longer than 1 MiB": TRADES + "9" * (limits.LINE_BYTES + 1),
    "more than 500 columns": HEADER + ",x" * limits.COLUMNS + "\n",
    "appears twice": f"{HEADER},Price\n{FIRST},1\n",
    "misspelling": TRADES.replace("seller", "selller"),
    "required column is missing": TRADES.replace("price", "cost"),
}


@pytest.mark.parametrize("cause", BROKEN)
def test_broken_file_is_refused_with_its_cause(tmp_path, cause):
    problem = read(tmp_path, {"trades.csv": BROKEN[cause]}).problem
    assert cause in problem.cause
    assert problem.file == "trades.csv"


@pytest.mark.parametrize("note", ["a, b", "a,\n\nb"])
def test_large_quoted_file_keeps_every_row_and_line_on_several_threads(tmp_path, note):
    rows = "".join(f'"A{number:06}","{note}{"." * 80}"\n' for number in range(200_000))
    folder, db = write_files(tmp_path / "in", {"accounts.csv": f"account,name\n{rows}"}), duckdb.connect()
    (part,) = read_delivery(db, folder, list_files(folder), tmp_path / "out").parts
    in_place = f"source_line = 2 + account[2:]::int * {len(note.splitlines())}"
    assert db.execute(f"select count(*) from '{part.parquet}' where {in_place}").fetchall() == [(200_000,)]


def test_long_line_is_refused_with_its_number(tmp_path):
    text = f"{HEADER}\n" + f"{FIRST}\n" * 50_000 + "9" * (limits.LINE_BYTES + 1)
    assert read(tmp_path, {"trades.csv": text}).problem.line == 50_002


@pytest.mark.parametrize("pack", [gzip.compress, lambda content: zipped({"trades.csv": content})])
def test_unpacking_stops_at_the_limit(tmp_path, monkeypatch, pack):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 1000)
    assert "size limit" in read(tmp_path, {"trades.zip": pack(TRADES.encode() * 100)}).problem.cause


def test_archive_member_is_never_written_under_its_own_name(tmp_path):
    result = read(tmp_path, {"day.zip": zipped({"../../trades.csv": TRADES})})
    assert result.rows("trades") == EXPECTED
    assert list(tmp_path.rglob("trades.csv")) == []


@pytest.mark.parametrize(
    ("column", "cell", "cause"),
    [
        ("trade_id", 2050015240732542873, "scientific notation"),
        ("buyer", 701001, "leading zero"),
        ("buyer", "#N/A", "spreadsheet error"),
        ("buyer", "=Z1", "never calculated"),
    ],
)
def test_damaged_cell_is_refused(tmp_path, column, cell, cause):
    row = [cell if name == column else value for name, value in zip(NAMES, CELLS[1], strict=True)]
    problem = read(tmp_path, {"trades.xlsx": workbook({"Sheet1": [NAMES, row]})}).problem
    assert (problem.file, problem.line, problem.column) == ("trades.xlsx [Sheet1]", 2, column)
    assert cause in problem.cause


def test_percent_cell_is_read_as_shown(tmp_path):
    rows = [
        ["valid_from", "account", "asset", "market_value", "haircut_pct"],
        [datetime(2026, 4, 3), "A101001", "SBER", 0.1 + 0.2, 0.125],
    ]
    result = read(tmp_path, {"collateral.xlsx": workbook({"Sheet1": rows}, formats={"E2": "0.0%"})})
    assert result.rows("collateral") == ["2026-04-03,A101001,SBER,0.3,12.5"]
    rows[1][3] = "0.3"
    assert read(tmp_path, {"collateral.xls": old_workbook(rows, "0.0%")}).rows("collateral") == result.rows(
        "collateral"
    )


def test_sheets_go_to_their_own_inputs_and_hidden_ones_are_named(tmp_path):
    sheets = {"trades": CELLS, "Accounts": [["account", "name"], ["A101001", "Ёлка"]], "trades old": CELLS[:2]}
    result = read(tmp_path, {"book.xlsx": workbook(sheets, hidden=["trades old"])})
    assert result.rows("trades") == EXPECTED
    assert result.rows("accounts", "account, name, pool") == ["A101001,Ёлка,ordinary"]
    assert "book.xlsx [trades old]: left out" in result.notices


def test_sheet_that_continues_without_a_header_is_refused(tmp_path):
    result = read(tmp_path, {"trades.xlsx": workbook({"Sheet1": CELLS[:2], "Sheet2": CELLS[1:2]})})
    assert {problem.file for problem in result.delivery.problems} == {"trades.xlsx [Sheet2]"}


@pytest.mark.parametrize("content", [TRADES_HEADER, "[]"])
def test_table_without_rows_is_an_empty_part(tmp_path, content):
    delivery = read(tmp_path, {"trades.txt": content}).delivery
    assert (delivery.problems, [(part.table, part.rows) for part in delivery.parts]) == ([], [("trades", 0)])


def test_unmatched_file_is_named_with_the_nearest_table(tmp_path):
    result = read(tmp_path, {"deals.csv": TRADES, "README.txt": "Files of April"})
    assert result.problem.file == "deals.csv"
    assert "nearest is trades" in result.problem.remedy
    assert "README.txt: left out" in result.notices


def test_columns_decide_between_a_files_name_and_its_folders(tmp_path):
    assert read(tmp_path, {"trades/calendar_spreads.csv": TRADES}).rows("trades") == EXPECTED


def test_only_hidden_files_locks_and_suites_are_not_listed(tmp_path):
    names = ["a/b.bin", "trades.csv", ".git/config", ".DS_Store", "~$trades.xlsx", "expectations/trades.json"]
    write_files(tmp_path, dict.fromkeys(names, ""))
    assert list_files(tmp_path) == [tmp_path / "a/b.bin", tmp_path / "trades.csv"]
    with pytest.raises(RefusedError):
        list_files(tmp_path / "absent")


def test_workbook_with_a_stray_cell_is_not_read_as_one_block(tmp_path):
    content = workbook({"trades": CELLS}, formats={"ZZ9999": "General", "ZZ9998": "0.0"})
    assert read(tmp_path, {"book.xlsx": content}).rows("trades") == EXPECTED


def test_database_is_read_like_a_workbook(tmp_path):
    source = write_files(tmp_path, {"source.csv": TRADES}) / "source.csv"
    with duckdb.connect(str(tmp_path / "books.duckdb")) as db:
        db.execute("create schema raw; create table raw.notes as select 1")
        db.execute("create table raw.landed as from read_csv(?, all_varchar = true)", [str(source)])
        db.execute("create view raw.trades as from raw.landed; create schema outside")
        db.execute(f"create view outside.trades as from read_csv('{source}')")
    with as_folder(tmp_path / "books.duckdb") as folder:
        files = {path.name: path.read_bytes() for path in list_files(folder)}
    assert read(tmp_path, files).rows("trades") == EXPECTED
    other_schema = {"clearing.yml": "files: {books.duckdb: {input_schema: outside}}"}
    assert "cannot be read" in read(tmp_path, files | other_schema).problem.cause
