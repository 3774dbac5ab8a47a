"""Made-up files in the shape of the exchange's ISS answers."""

import json

SECURITY_COLUMNS = (
    "SECID SHORTNAME ASSETCODE PREVSETTLEPRICE MINSTEP STEPPRICE LOTVOLUME LASTTRADEDATE INITIALMARGIN "
    "BUYSELLFEE NEGOTIATEDFEE EXERCISEFEE IMTIME"
)
SECURITIES = [
    ["SiZ6", "Si-12.26", "Si", 80100, 1.0, 1.0, 1000, "2026-12-17", 12000.5, 3.7, 1.23, 1.23],
    ["EuZ6", "Eu-12.26", "Eu", 90000, 1.0, 1.0, 1000, "2026-12-17", 14000.0, 4.16, 1.39, 1.39],
    ["EDZ6", "ED-12.26", "ED", 1.125, 0.0001, 8.0, 1000, "2026-12-17", 6000.0, 4.16, 1.39, 1.39],
    ["USDRUBF", "USDRUBF", "USDRUBTOM", 80.0, 0.01, 10.0, 1000, "2100-01-01", 12000.0, 3.69, 1.23, 80.0],
    ["TEZ6", "TEA-12.26", "TEA", 300, 0.5, 4.0, 10, "2026-12-01", 900.0, 0.3, 0.1, 0.1],
]
HISTORY = [
    ["SiZ6SiH7", "Si-12.26-3.27", "", 1200.0, 0.0],
    ["SiZ6", "Si-12.26", "Si", 80100.0, 0.0],
    ["EDZ6", "ED-12.26", "ED", 1.125, 0.0],
    ["USDRUBF", "USDRUBF", "USDRUBTOM", 80.0, 0.012],
    ["SiH4", "Si-3.24", "Si", 0.0, 0.0],
]


def as_json(blocks):
    return json.dumps({name: {"columns": columns.split(), "data": rows} for name, (columns, rows) in blocks.items()})


def as_csv(blocks):
    """With a decimal comma, as ISS gives it on request."""

    def cell(value):
        return "" if value is None else str(value).replace(".", ",") if isinstance(value, float) else str(value)

    lines = []
    for name, (columns, rows) in blocks.items():
        lines += [name, "", ";".join(columns.split()), *(";".join(map(cell, row)) for row in rows), ""]
    return "\n".join(lines).encode("cp1251")


def as_xml(blocks):
    lines = ['<?xml version="1.0" encoding="windows-1251"?>', "<document>"]
    for name, (columns, rows) in blocks.items():
        lines += [f'<data id="{name}"><metadata><columns>', *(f'<column name="{each}"/>' for each in columns.split())]
        lines.append("</columns></metadata><rows>")
        for row in rows:
            cells = zip(columns.split(), ("" if value is None else value for value in row), strict=True)
            lines.append("<row " + " ".join(f'{column}="{value}"' for column, value in cells) + ' NAME="Фьючерс"/>')
        lines.append("</rows></data>")
    return "\n".join([*lines, "</document>"]).encode("cp1251")


def securities(day="2026-10-16", rows=SECURITIES):
    return {
        "securities": (SECURITY_COLUMNS, [[*row, f"{day} 07:00:05"] for row in rows]),
        "marketdata": ("SECID BID OFFER SETTLEPRICE TRADEDATE", [["SiZ6", 80110, 80112, 80111, day]]),
    }


def history(start, rows=HISTORY, day="2026-10-15"):
    page = [[day, *row] for row in rows[start : start + 3]]
    return {
        "history": ("TRADEDATE SECID SHORTNAME ASSETCODE SETTLEPRICE SWAPRATE", page),
        "history.cursor": ("INDEX TOTAL PAGESIZE", [[start, len(rows), 3]]),
    }


def downloads(write=as_json):
    rates = [["2026-10-15", "USD/RUB", 80.5, "tc"], ["2026-10-15", "USD/RUB", 80.0, "mc"]]
    days = [["futures", "2026-10-17", 0, None, "H"], ["futures", "2026-10-20", 1, "2026-10-21", "W"]]
    tape = [
        [2050015240732542849, "SiZ6", "2026-10-29", "15:40:10", 80201, 1, 0],
        [2050015240732542848, "SiZ6", "2026-10-29", "15:40:10", 80200, 1, 0],
        [2050015240732542850, "SiZ6", "2026-10-29", "15:40:11", 70000, 1, 1],
    ]
    answers = {
        "list": securities(),
        "page0": history(0),
        "page1": history(3),
        "rates": {
            "securities": ("tradedate secid rate clearing", rates),
            "securities.list": ("secid title", [["USD/RUB", "Dollar"]]),
            "boards": ("id boardid", [[1, "RFUD"]]),
        },
        "days": {"calendar": ("engine date is_work_day trade_session_date reason", days)},
        "trades_si": {"trades": ("TRADENO SECID TRADEDATE TRADETIME PRICE QUANTITY OFFMARKETDEAL", tape)},
    }
    return {f"{name}.txt": write(blocks) for name, blocks in answers.items()}
