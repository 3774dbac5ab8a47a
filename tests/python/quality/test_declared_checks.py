import pickle
import socket
import subprocess
import sys

import pytest

from clearing.base.project.declaration import inputs
from clearing.base.project.files import DEMO_DIR
from clearing.building.quality.gate import run_gate
from clearing.building.quality.records import GateRequest
from quality.landed import CONTRACTS, gate, places, select_of, trade
from support.books import read_book

DAY = "2026-06-08"


def test_every_fault_is_placed_in_one_run(tmp_path):
    book = {
        "contracts": CONTRACTS,
        "accounts": "account\nA100001",
        "trades": [
            trade("007", DAY, contract="SiM6", buyer="A100001"),
            trade("2", DAY, contract="Si'X"),
            trade("3", DAY, seller="B100001"),
            trade("4", DAY, quantity=0),
            trade("5", DAY, price=None),
            trade("6", DAY, taker="maker"),
            trade("7", DAY),
            trade("7", DAY, price=101),
        ],
        "collateral": f"""
            valid_from,account,asset,market_value,haircut_pct
            {DAY},A100001,USD,-100,100
            {DAY},A100001,CNY,0,100.5
        """,
    }
    result = gate(book, tmp_path)
    assert places(result) == {
        ("trades", "contract", 3, "2", "Si'X"),
        ("trades", "seller", 4, "3", "B100001"),
        ("trades", "quantity", 5, "4", "0"),
        ("trades", "price", 6, "5", None),
        ("trades", "taker", 7, "6", "maker"),
        ("trades", "trade_id", 8, "7", "7"),
        ("trades", "trade_id", 9, "7", "7"),
        ("collateral", "market_value", 2, f"{DAY}, A100001, USD", "-100"),
        ("collateral", "haircut_pct", 3, f"{DAY}, A100001, CNY", "100.5"),
    }
    assert all(problem.file == f"{problem.table}.csv" and problem.remedy for problem in result.problems)
    assert sum(check.failed_rows for check in result.results if check.severity == "error") == 9
    assert pickle.loads(pickle.dumps(result)) == result


@pytest.mark.parametrize("accounts", [{}, {"accounts": []}])
def test_contracts_always_bind_but_accounts_only_when_listed(accounts, tmp_path):
    result = gate({"trades": [trade("1", DAY, buyer="A100001")], **accounts}, tmp_path)
    assert places(result) == {("trades", "contract", 2, "1", "Si-6.26")}


def test_many_faults_are_capped_and_counted_without_hiding_a_rare_code(tmp_path):
    trades = f"""
        select * replace (range::varchar as trade_id, range + 2 as source_line, if(range = 9999, 'B', 'A') as contract)
        from ({select_of("trades", [trade("1", DAY, quantity=-1)])}), range(10000)
    """
    problems = run_gate(GateRequest({"trades": trades}, {}, None, None, tmp_path)).problems
    signs = [problem for problem in problems if problem.column == "quantity"]
    assert [problem.line for problem in signs] == list(range(2, 22))
    assert sum(problem.more for problem in signs) == 9980
    assert [(p.value, p.line, p.more) for p in problems if p.column == "contract"] == [("A", 2, 0), ("B", 10001, 9998)]
    assert not list(tmp_path.iterdir())


def test_every_row_of_a_repeated_key_is_counted(tmp_path):
    trades = f"""
        select * replace ((range % 1500)::varchar as trade_id)
        from ({select_of("trades", [trade("1", DAY)])}), range(2000)
    """
    results = run_gate(GateRequest({"trades": trades}, {}, None, None, tmp_path)).results
    assert [check.failed_rows for check in results if check.check_name == "unique_key"] == [1000]


def test_every_input_of_every_market_gets_a_suite(tmp_path):
    result = gate({name: [{table.columns[0].name: None}] * 2 for name, table in inputs().items()}, tmp_path)
    assert {check.input_name for check in result.results if check.check_name == "unique_key" and not check.success} == {
        name for name, table in inputs().items() if table.key
    }


def test_the_demo_passes_in_silence_and_without_a_network(tmp_path, monkeypatch, capfd):
    attempts = []
    monkeypatch.setattr(socket.socket, "connect", lambda *arguments: attempts.append(arguments))
    monkeypatch.setattr(socket, "getaddrinfo", lambda *arguments, **_: attempts.append(arguments))
    book = {name: rows for folder in DEMO_DIR.iterdir() for name, rows in read_book(folder).items() if rows}
    result = gate(book, tmp_path, docs_dir=tmp_path / "docs")
    assert result.problems == []
    assert {check.input_name for check in result.results} == set(book)
    assert (attempts, *capfd.readouterr()) == ([], "", "")


def test_the_command_itself_does_not_import_great_expectations():
    script = "import sys, clearing.running.refreshing; print('great_expectations' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "False"
