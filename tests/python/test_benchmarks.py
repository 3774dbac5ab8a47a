import shutil
import sys

import duckdb
import pytest

from benchmarks.agreement import agreeing_positions, agreeing_rows
from benchmarks.books import Book, baseline_command
from benchmarks.measuring import BenchmarkError, measure
from clearing.running.refreshing import refresh
from clearing.tools.synthetic import BookSize, write_book
from clearing.warehouse import open_marts

MIB = 2**20
HOLD_MEMORY = "import time; held = b'x' * 100 * 2**20; time.sleep(60)"


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    folder = tmp_path_factory.mktemp("generated")
    book = Book(folder, write_book(folder / "input", BookSize(trades_a_day=3000, accounts=100, contracts=30)))
    refresh(book.input, book.warehouse)
    return book


def test_a_generated_book_clears_without_exceptions(book):
    with open_marts(book.warehouse) as db:
        assert db.sql("select kind, message from marts.exceptions").fetchall() == []
        sources = db.sql("select distinct price_source from marts.settlement_prices order by 1").fetchall()
    assert sources == [("published",), ("quotes",)]


@pytest.mark.parametrize("baseline", ["python_baseline", "duckdb_baseline"])
def test_a_baseline_agrees_with_the_marts_and_a_kopeck_would_be_noticed(book, baseline, tmp_path):
    out = tmp_path / "positions.csv"
    measure(baseline_command(baseline, book, out))
    assert agreeing_positions(book.warehouse, out) > 1000
    with out.open("a") as lines:
        lines.write("Z999999,F000,0,0.01\n")
    with pytest.raises(BenchmarkError, match=r"^1 of"):
        agreeing_positions(book.warehouse, out)


def test_warehouses_that_differ_by_a_kopeck_disagree(book, tmp_path):
    copy = shutil.copytree(book.warehouse, tmp_path / "copy")
    assert agreeing_rows(copy, book.warehouse) > 3000
    (file,) = (copy / "store/marts/mtm_registers").iterdir()
    changed = "vm_mtm + if(row_number() over () = 1, 0.01, 0)"
    duckdb.execute(f"copy (select * replace (({changed})::decimal(18, 2) as vm_mtm) from '{file}') to '{file}'")
    with pytest.raises(BenchmarkError, match=r"disagree on mtm_registers$"):
        agreeing_rows(copy, book.warehouse)


def test_the_memory_limit_counts_child_processes():
    child = [sys.executable, "-c", HOLD_MEMORY]
    with pytest.raises(BenchmarkError, match="killed"):
        measure([sys.executable, "-c", f"import subprocess; subprocess.run({child!r})"], memory_limit=90 * MIB)


def test_a_failed_command_is_not_a_measurement():
    with pytest.raises(BenchmarkError, match="status 1"):
        measure([sys.executable, "-c", "raise SystemExit(1)"])
