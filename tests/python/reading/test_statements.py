"""Brokers' exports that take `section`, `where` or `compute`, and the recipes of docs/brokers.md."""

import re

import pytest

from clearing.base.project.files import PROJECT_DIR
from reading.deliveries import read, workbook

PAGE = (PROJECT_DIR / "docs/brokers.md").read_text(encoding="utf-8")
RECIPES = {
    name: {name: content, "clearing.yml": settings}
    for name, content, settings in re.findall(r"`([\w.]+)`\n```\n(.*?)```\n```yaml\n(.*?)```", PAGE, re.DOTALL)
}
COLUMNS = {
    "trades": "trade_id, traded_at, contract, buyer, price, quantity, buyer_fee",
    "fx_trades": "trade_id, buyer, price, quantity",
    "cash_movements": "movement_id, moved_at, account, amount",
}
TRADE = "501,2026-10-16 12:00:01,{},A101001,85100,2,{}"
EXPECTED = {
    "quik.csv": {"trades": [TRADE.format("SiZ6", "7.86")], "fx_trades": ["503,MB0001,12.5115,70000"]},
    "ReportHistory.html": {
        "trades": [TRADE.format("Si-12.26", "7.86")],
        "cash_movements": ["500,2026-10-16 10:00:00,A101001,100000"],
    },
    "trades.json": {"trades": [TRADE.format("SiZ6", "")]},
    "statement.csv": {
        "trades": [TRADE.format("Si-12.26", "7.86")],
        "cash_movements": [
            "16.10.2026/1,2026-10-16 10:00:00,A101001,100000",
            "16.10.2026/2,2026-10-16 10:00:00,A101001,-3000",
        ],
    },
}
CASH = "movement_id;moved_at;account;Sum\n1;16.10.2026 10:00;A101001;1 500,25\n"


def tables(result):
    return {part.table: result.rows(part.table, COLUMNS[part.table]) for part in result.delivery.parts}


@pytest.mark.parametrize("name", EXPECTED | RECIPES)
def test_recipe_gives_our_rows(tmp_path, name):
    assert tables(read(tmp_path, RECIPES[name])) == EXPECTED[name]


def test_statement_may_be_a_workbook(tmp_path):
    text, settings = RECIPES["statement.csv"].values()
    book = workbook({"Cover": [["Broker"]], "Report": [line.split(";") for line in text.splitlines()]})
    assert tables(read(tmp_path, {"statement.xlsx": book, "clearing.yml": settings})) == EXPECTED["statement.csv"]


def computed(tmp_path, sql, content=CASH, key="compute:\n      amount"):
    settings = f"files:\n  '*':\n    {key}: |\n        {sql}\n"
    return read(tmp_path, {"cash_movements.csv": content, "clearing.yml": settings})


@pytest.mark.parametrize(
    ("sql", "cause"),
    [
        ("number(Sum) / 5", "float"),
        ("number(Sum) * 0.1", "more than 2 decimals"),
        ("number(account)", "number(x) fails"),
        ("number(Total)", "SQL in clearing.yml fails"),
        ("1) as amount from file; select (1", "SQL in clearing.yml fails"),
    ],
)
def test_result_that_is_not_exact_is_refused(tmp_path, sql, cause):
    assert cause in computed(tmp_path, sql).problem.cause


def test_sql_reaches_no_file_and_no_other_table(tmp_path):
    (secret := tmp_path / "secret.txt").write_text("5")
    assert "Permission" in computed(tmp_path, f"(select content from read_text('{secret}'))").problem.value
    others = "(select count(*) from duckdb_tables() where table_name like 'reading%')"
    assert computed(tmp_path, others).rows("cash_movements", "amount") == ["0"]


def test_number_reads_as_the_file_shows_and_names_its_line(tmp_path):
    content = CASH + "2;16.10.2026 10:00;A101001;1,500\n"
    assert computed(tmp_path, "number(Sum) * 2", content).rows("cash_movements", "amount") == ["3", "3000.5"]
    problem = computed(tmp_path, "number(Sum)", content.replace("1 500,25", "7").replace(";", "|")).problem
    assert (problem.line, problem.value, "ambiguous" in problem.cause) == (3, "1,500", True)


def test_computed_number_says_nothing_of_the_files_decimal_mark(tmp_path):
    files = dict(RECIPES["quik.csv"])
    files["quik.csv"] = files["quik.csv"].replace("12,5115;70;875 805,00", "12,512;70;875 840")
    assert read(tmp_path, files).rows("fx_trades", "price") == ["12.512"]


HEADER = "movement_id;moved_at;account;amount"


def row(number):
    return f"{number};16.10.2026 10:00;A101001;5"


@pytest.mark.parametrize(
    ("lines", "ids"),
    [
        (["Cash", HEADER, row(1), "", row(2), HEADER, row(3), "", "Orders", "id;state", "9;done"], "123"),
        (["Cash", HEADER, row(1), "Planned cash", HEADER, row(2)], "1"),
        (["Cash;RUB", HEADER, row(1), "", "Fees;RUB", HEADER, row(2)], "1"),
        (["Cash", HEADER, row(1), "", "Branch", "Moscow;Main", row(2)], "12"),
        (["Cash", f"note;{HEADER}", f"Cash;{row(1)}", f"Card;{row(2)}"], "12"),
        (["Cash", "In roubles", HEADER, row(1), "From securities", HEADER, row(2)], "12"),
        (["Cash, page 1", HEADER, row(1), "Fees", HEADER, row(2), "CASH, page 2", HEADER, row(3)], "13"),
    ],
)
def test_section_ends_at_the_next_table(tmp_path, lines, ids):
    files = {
        "report.csv": "\n".join([*lines, ""]),
        "clearing.yml": "files: {'*': {input: cash_movements, section: cash, where: amount is not null}}",
    }
    assert read(tmp_path, files).rows("cash_movements", "movement_id") == list(ids)


def test_section_with_no_table_does_not_take_the_next_ones(tmp_path):
    files = {"cash_movements.csv": f"Cash\nNo operations\n\nFees\n{HEADER}\n{row(1)}\n"}
    assert read(tmp_path, files | {"clearing.yml": "files: {'*': {section: Cash}}"}).problem.value == "Cash"


def test_sql_names_each_header_without_doubt(tmp_path):
    own = CASH.replace("Sum", "line_number").replace("1 500,25", "7")
    assert computed(tmp_path, "line_number", own).rows("cash_movements", "amount") == ["7"]
    assert "twice" in computed(tmp_path, "Sum", CASH.replace("Sum", "Sum;SUM").replace(",25", ";5")).problem.cause


def test_section_that_is_absent_is_refused(tmp_path):
    files = RECIPES["statement.csv"]
    assert read(
        tmp_path, files | {"clearing.yml": files["clearing.yml"].replace("Сделки с", "Сделка с")}
    ).problem.value == ("Сделка с производными")


@pytest.mark.parametrize(
    ("content", "row"),
    [
        (
            "movement_id;moved_at;account;Кредит;Дебет\n1;16.10.2026 10:00;A101001;;5\n",
            "1,2026-10-16 10:00:00,A101001,-5",
        ),
        ("movement_id;Дата;account;amount\n1;16.10.2026;A101001;5\n", "1,2026-10-16 10:00:00,A101001,5"),
    ],
)
def test_refusal_gives_lines_that_work_when_pasted(tmp_path, content, row):
    files = {"cash_movements.csv": content}
    lines = read(tmp_path, files).problem.remedy.partition("\n")[2]
    assert tables(read(tmp_path, files | {"clearing.yml": lines})) == {"cash_movements": [row]}


def test_web_page_is_read_as_it_is_shown_and_only_whole(tmp_path):
    page = """<!DOCTYPE html><style>td {color: red}</style><h1>Cash</h1><table>
        <tr><th>movement_id<th>account<th class="hidden">x<th>moved_at<th>amount
        <tr><td>1<td rowspan=2><b>A101001</b><td>16.10.2026<br>10:00<td>1&nbsp;500,25
        <tr><td>2<td>16.10.2026 11:00<td>-5</table>"""
    assert read(tmp_path, {"cash_movements.xls": page}).rows("cash_movements", "account, amount") == [
        "A101001,-5",
        "A101001,1500.25",
    ]
    assert "cut copy" in read(tmp_path, {"cash_movements.xls": page[:-9]}).problem.cause
