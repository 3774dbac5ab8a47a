"""`files` in clearing.yml."""

import hashlib

import pytest

from clearing.base.problems import RefusedError
from clearing.reading.layout.mapping import FileMapping, Mappings
from reading.deliveries import read, workbook

TRADE = "trade_id, traded_at, contract, buyer, seller, price, quantity"
EXPECTED = ["1,2026-04-03 12:00:00,Si-6.26,A101001,,81920.5,7000", "2,2026-04-03 12:00:01,Si-6.26,,A101002,81921,1"]
ROWS = "1;03/04/2026;12:00:00;SPBFUT00abc;+;81920,5;7.000;4\n2;03/04/2026;12:00:01;A101002;-;81921;1;1\n"
HEADER = "Ref;Day;Clock;Portfolio;Way;Level;Size;Broker fee\n"
SHARED = """
files:
  "*":
    values: {account: {SPBFUT00abc: A101001}}
  "Broker[1]*":
    input: trades
    constants: {contract: Si-6.26}
    values: {side: {+: buy, "-": sell}}
    ignore: Broker fee
    dates: day_first
    decimal_mark: ","
"""
COLUMNS = """\
    columns: {trade_id: Ref, traded_at: [Day, Clock],
              account: Portfolio, side: Way, price: Level, quantity: Size}"""
NO_HEADER = "    header: [trade_id, date, time, account, side, price, quantity, Broker fee]"


def cells(text):
    return [line.split(";") for line in text.splitlines()]


@pytest.mark.parametrize(
    ("layout", "content"),
    [
        (COLUMNS, f"Счет;все\n{HEADER}{ROWS}"),
        (COLUMNS, workbook({"Sheet1": cells(HEADER + ROWS)})),
        (NO_HEADER, ROWS),
        (NO_HEADER, workbook({"Sheet1": cells(ROWS)})),
    ],
    ids=["headers", "headers in a workbook", "no header", "no header in a workbook"],
)
def test_mapped_file_gives_our_rows(tmp_path, layout, content):
    result = read(tmp_path, {"clearing.yml": SHARED + layout, "april/broker[1] friday": content})
    assert result.rows("trades", TRADE) == EXPECTED
    assert (result.warnings, result.notices) == ([], "")


def test_refusal_gives_lines_that_work_when_pasted(tmp_path):
    header = "Our trade no,Exec trade date,Symbol,Buyer,Exec price,Exec qty"
    files = {"export.csv": f"{header}\n1,2026-04-03 12:00,Si,A101001,5,2\n"}
    lines = read(tmp_path, files).problem.remedy.partition("\n")[2]
    assert 'quantity: "Exec qty"' in lines
    assert read(tmp_path, files | {"clearing.yml": lines}).rows("trades", TRADE) == [
        "1,2026-04-03 12:00:00,Si,A101001,,5,2"
    ]


def test_refusal_of_a_file_with_no_header_asks_for_one(tmp_path):
    remedy = read(tmp_path, {"trades.csv": ROWS}).delivery.problems[-1].remedy
    assert "    header: [column_1, " in remedy


def test_header_that_the_mapping_names_must_be_there(tmp_path):
    files = {"clearing.yml": "files: {accounts*: {columns: {name: Client}}}", "accounts.csv": "account\nA101001\n"}
    problem = read(tmp_path, files).problem
    assert (problem.column, '"Client"' in problem.cause) == ("name", True)


@pytest.mark.parametrize(
    ("entry", "key"),
    [
        ("input: trade", "files.x.input"),
        ("columns: {prise: P}", "files.x.columns"),
        ("compute: {prise: P}", "files.x.compute"),
        ("compute: {price: ' '}", "files.x.compute.price"),
        ("colums: {}", "files.x.colums"),
        ("encoding: rot13", "files.x.encoding"),
        ("compute: {price: P}, constants: {price: 1}", "files.x"),
        (f"values: {'[' * 600}{']' * 600}", None),
    ],
    ids=range(8),
)
def test_slip_in_a_mapping_is_refused(tmp_path, entry, key):
    with pytest.raises(RefusedError) as refusal:
        read(tmp_path, {"clearing.yml": f"files: {{x: {{{entry}}}}}"})
    assert [problem.key for problem in refusal.value.problems] == [key]


def test_digest_follows_only_the_files_own_entries():
    def digests(account):
        mappings = Mappings({"broker/*.csv": [FileMapping(constants={"account": account})]})
        return mappings.digest("broker/monday.csv"), mappings.digest("monday.csv")

    assert digests("A101001")[0] != digests("A101002")[0]
    assert digests("A101001")[1] == ""
    # Stored warehouses hold this one, and read the file again if it changes.
    assert digests("A101001")[0] == hashlib.sha256(b'{"constants": {"account": "A101001"}}').hexdigest()
