"""A clean CSV file is cast as it is read. It must give what the same file gives when it is read cell by cell."""

from datetime import date, timedelta

import duckdb
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from clearing.project.declaration import inputs
from clearing.reading import read_delivery
from clearing.reading.cells.clean_forms import is_clean_value
from clearing.reading.forms import clean_lines
from reading.deliveries import TRADES_HEADER, connection, read, write_files

TRADE = "{},2026-04-03 09:03:05,Si-6.26,0701001,A1020E5,81920.5,12,buyer\n"
# For each column of TRADES_HEADER: clean cells first, then near misses.
CELLS = (
    (["1", "007", "T-2:3", "null"], ["", " 4", "2.05E+18", "trade_id", "total", '"5"']),
    (
        ["2026-04-03 09:03:05", "2028-02-29T23:59:59.5"],
        ["2026-02-29 10:00:00", "2026-04-31 10:00:00", "2026-04-03 24:00:00", "2026-04-03 10:00:00+05", "2026-04-03"],
    ),
    (["Si-6.26", "12", "E1"], ["1e5", "", "Si 6"]),
    (["0701001", ""], ["a101001", "MARKET", "701001"]),
    (["A1020E5", ""], ["A1020E55", "null"]),
    (["1", "-0.125", "1.500", "1.2345600"], ["1.234567", "1e3", "1_0", "1,5", ".5", "1" * 14]),
    (["1", "1200"], ["0", "-1", "01", "1.0", "1.5", "1" * 16]),
    (["buyer", ""], ["Buyer", "maker", "buyer,", "buyer\r"]),
)


@pytest.fixture
def taken(monkeypatch):
    """Whether each CSV file was found clean. Sections are of a line or two."""
    verdicts, real = [], clean_lines.read

    def watched(*arguments):
        verdicts.append((grid := real(*arguments)) is not None)
        return grid

    monkeypatch.setattr(clean_lines, "read", watched)
    monkeypatch.setattr(clean_lines, "SECTION_BYTES", 70)
    return verdicts


def outcome(tmp_path, files):
    result = read(tmp_path, files)
    rows = {table: result.readable_rows(table, "*") for table in ("trades", "fx_trades")}
    return rows, result.delivery.problems, result.notices, result.warnings


def cell_by_cell(tmp_path, files):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(clean_lines, "read", lambda *_: None)
        return outcome(tmp_path, files)


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize(("mark", "line_end"), [("", "\n"), ("\ufeff", "\r\n")])
def test_clean_file_is_read_alike_however_it_is_saved(tmp_path, taken, separator, mark, line_end):
    text = TRADES_HEADER + "".join(map(TRADE.format, range(7)))
    files = {"trades[1].csv": mark + text.replace(",", separator).replace("\n", line_end)}
    rows, *remarks = found = outcome(tmp_path, files)
    assert taken == [True]
    assert (len(rows["trades"]), any(remarks)) == (7, False)
    assert found == cell_by_cell(tmp_path, files)


@pytest.mark.parametrize(("at", "cell"), [(at, cell) for at, (_, misses) in enumerate(CELLS) for cell in misses])
def test_one_odd_cell_in_the_last_section_is_not_missed(tmp_path, taken, at, cell):
    last = TRADE.format(9).strip().split(",")
    last[at] = cell
    files = {"trades.csv": TRADES_HEADER + "".join(map(TRADE.format, range(10, 15))) + ",".join(last) + "\n"}
    assert outcome(tmp_path, files) == cell_by_cell(tmp_path, files)
    # These words are ids like any other, on a line that is whole.
    assert taken == [cell in ("trade_id", "total")]


@pytest.mark.parametrize("place", range(0, 24, 3))
def test_odd_line_is_not_missed_in_any_section(tmp_path, taken, place):
    lines = list(map(TRADE.format, range(10, 34)))
    lines[place] = f" {lines[place]}"
    files = {"trades.csv": TRADES_HEADER + "".join(lines)}
    assert outcome(tmp_path, files) == cell_by_cell(tmp_path, files)
    assert taken == [False]


@settings(deadline=None, max_examples=30, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.tuples(*(st.sampled_from(clean) for clean, _ in CELLS)), min_size=1, unique_by=lambda row: row[0]))
def test_any_clean_lines_are_read_alike(tmp_path, taken, lines):
    files = {"trades.csv": TRADES_HEADER + "".join(",".join(cells) + "\n" for cells in lines)}
    assert outcome(tmp_path, files) == cell_by_cell(tmp_path, files)
    assert taken[-1]


@pytest.mark.parametrize("ending", ["\n" + TRADE.format(2), ",,,,,,,\n", TRADES_HEADER, "Total,,,,,,12,\n", "2,2026"])
def test_margins_are_not_taken_for_rows(tmp_path, taken, ending):
    files = {"trades.csv": TRADES_HEADER + TRADE.format(1) + ending}
    assert outcome(tmp_path, files) == cell_by_cell(tmp_path, files)
    assert taken == [False]


@pytest.mark.parametrize(
    "ends", [("\r", "\n", "\n"), ("\r", "\r\n", "\r\n"), ("\n", "\r\n", "\n"), ("\r\r\n", "\r\n", "\r\n")]
)
def test_mixed_line_ends_lose_no_row(tmp_path, taken, ends):
    lines = (TRADES_HEADER, TRADE.format(1), TRADE.format(2))
    text = "".join(line.replace("\n", end) for line, end in zip(lines, ends, strict=True))
    assert read(tmp_path, {"trades.csv": text}).rows("trades", "trade_id") == ["1", "2"]
    assert taken == [False]


@pytest.mark.parametrize("entry", ["values: {contract: {Si-6.26: SiM6}}", "constants: {buyer_fee: '1,5'}"])
def test_mapping_is_obeyed(tmp_path, taken, entry):
    files = {"trades.csv": TRADES_HEADER + TRADE.format(1), "clearing.yml": f"files:\n  trades.csv:\n    {entry}\n"}
    assert read(tmp_path, files).rows("trades", "contract, buyer_fee") in (["SiM6,"], ["Si-6.26,1.5"])
    assert taken == [False]


def test_word_for_nothing_is_no_code(tmp_path, taken):
    header = "trade_id,traded_at,instrument,buyer,seller,price,quantity\n"
    for seller, expected in (("MB02", "MB02"), ("null", "")):
        files = {"fx_trades.csv": f"{header}1,2026-04-03 10:00:00,CNYRUB_TOM,MB01,{seller},11.5,1000\n"}
        assert read(tmp_path, files).rows("fx_trades", "seller") == [expected]
    assert taken == [True, False]


def test_rows_keep_their_lines_on_several_threads_and_leave_no_copies(tmp_path, taken, monkeypatch):
    monkeypatch.setattr(clean_lines, "SECTION_BYTES", 200_000)
    folder = write_files(tmp_path / "in", {"trades.csv": TRADES_HEADER + "".join(map(TRADE.format, range(2, 40_002)))})
    db, left = duckdb.connect(config={"threads": 4}), []
    (part,) = read_delivery(
        db,
        folder,
        [folder / "trades.csv"],
        tmp_path / "out",
        before_merge=lambda _, at: left.extend(at.parent.iterdir()),
    ).parts
    in_place = f"select count(*) from '{part.parquet}' where trade_id::bigint = source_line"
    assert (taken, db.execute(in_place).fetchall(), len(left)) == ([True], [(40_000,)], 1)


def test_only_real_days_are_clean():
    real = {str(date(2023, 1, 1) + timedelta(days)) for days in range(731)} | {"2096-02-29"}
    written = [f"{year}-{month:02}-{day:02}" for year in (2023, 2024) for month in range(14) for day in range(33)]
    test = is_clean_value(inputs()["calendar"].column("date"), "written")
    clean = f"select written from (select unnest(?) as written) where {test}"
    assert {day for (day,) in connection().execute(clean, [[*written, "2096-02-29", "2100-02-29"]]).fetchall()} == real


def test_only_numbers_above_zero_that_lose_no_digit_are_clean():
    written = ["0", "0.0", "0.000000", "0.000001", "-1", "1.000001", "0.00001", "0.5", "0.1000000", "10", "1.25"]
    test = is_clean_value(inputs()["contracts"].column("tick_size"), "written")
    clean = connection().execute(f"select written from (select unnest(?) as written) where {test}", [written])
    assert [number for (number,) in clean.fetchall()] == written[6:]
