"""The derivatives market's packages, from the views in schema `reports`. docs/reports.md describes them."""

import codecs
import json
from collections.abc import Callable, Iterator
from datetime import date
from itertools import groupby
from operator import itemgetter
from pathlib import Path

from duckdb import DuckDBPyConnection, OutOfMemoryException

from clearing.publishing.exports.firms import account_prefix, package_path, padded
from clearing.publishing.exports.lines import LINE_END, Report, select_lines
from clearing.publishing.exports.packing import Batch, pack

BATCH_ROWS = 20_000
ESCAPE = "clearing_escape"


def _escaped(error: UnicodeError) -> tuple[str, int]:
    """Spells a letter that cp1251 lacks as \\uXXXX, so that two codes never become one."""
    assert isinstance(error, UnicodeEncodeError)
    return json.dumps(error.object[error.start : error.end])[1:-1], error.end


codecs.register_error(ESCAPE, _escaped)


BY_CODE = "rows.kod, list_position(['RF', 'BF', 'CL'], rows.account)"
BY_TIME = "rows.date, rows.time, length(rows.id_deal), rows.id_deal"
PACKAGES = {
    "SETTLE": (
        Report("monsettl", "monsettl", f"{BY_CODE}, rows.type"),
        Report("monsettlcl", "monsettlcl", "rows.type", "clients"),
    ),
    "FO": (
        Report("mon", "mon", f"{BY_CODE}, rows.type"),
        Report("fpos", "fpos", f"{BY_CODE}, rows.isin"),
        Report("opos", "opos", f"{BY_CODE}, rows.isin"),
        Report("pay", "pay", f"{BY_CODE}, rows.type_pay, rows.id_pay, line"),
        Report("charges", "charges", f"{BY_CODE}, rows.type_pay, rows.id_pay, line"),
        Report("f04_", "f04", BY_TIME, "sides", "date_clr"),
        Report("o04_", "o04", BY_TIME, "sides", "date_clr"),
        Report("f07", "f07", "rows.contract", "everyone"),
        Report("o07", "o07", "rows.contract", "everyone"),
    ),
    "EXCHANGEHLD": (
        Report("f04_", "weekend_deals", BY_TIME, "sides", chosen_by=("is_option", False)),
        Report("o04_", "weekend_deals", BY_TIME, "sides", chosen_by=("is_option", True)),
    ),
}

# Only what is final: SETTLE from its session on, and FO once the whole day is cleared. A weekend session is reported
# as soon as it is over, and again with the day that clears it.
DUE = """
    select deliverable, file_name, report_date
    from marts.report_schedule
    where
        $day in (report_date, trading_day)
        and file_name is not null
        and (
            trading_day in (select trading_day from marts.clearing_sessions)
            or (deliverable = 'SETTLE' and report_date in (select trading_day from marts.clearing_firm_balances))
        )
    union
    select 'EXCHANGEHLD', strftime(date, 'EXCHANGEHLD%Y%m%d.zip'), date
    from reports.weekend_deals
    where $day in (date, date_clr)
    order by report_date, deliverable desc
"""
# XX00 is the whole clearing firm, so a brokerage firm numbered 00 has no file of its own.
FIRMS = """
    create or replace temporary table firms as
    with accounts as (
        select account from marts.balances where trading_day = $day
        union
        select unnest([kod_buy, kod_sell]) from reports.weekend_deals where date = $day
        union
        select account from marts.balances
        where trading_day = (select previous_trading_day from marts.calendar where date = $day and status <> 'trading')
    )
    select distinct left(account, 4) as brokerage_firm, left(account, width) as code, rpad(code, 4, '0') as name
    from accounts, (values (2), (4)) as levels (width)
    where account is not null and (width = 2 or account[3:4] <> '00') and starts_with(left(account, width), $firm)
"""


def export(
    db: DuckDBPyConnection, day: date, out_dir: Path, firm: str = "", progress: Callable[[str], None] = lambda _: None
) -> list[Path]:
    """`firm` narrows the packages to one clearing firm or brokerage firm."""
    if (prefix := account_prefix(firm)) is None:
        return []
    written = []
    for package, file_name, report_date in db.execute(DUE, {"day": day}).fetchall():
        db.execute(FIRMS, {"day": report_date, "firm": prefix})
        firms = [name for (name,) in db.execute("select distinct name from firms order by name").fetchall()]
        if firm and not firms:
            continue
        path = package_path(out_dir, file_name, padded(prefix))
        reports = (_batches(db, report, report_date, firms, prefix, progress) for report in PACKAGES[package])
        pack(path, (batch for batches in reports for batch in batches))
        written.append(path)
    return written


def _batches(
    db: DuckDBPyConnection, report: Report, day: date, firms: list[str], only: str, progress: Callable[[str], None]
) -> Iterator[Batch]:
    progress(f"reports: {report.view} of {day}")
    types = {name: sql_type for name, sql_type, *_ in db.execute(f"describe reports.{report.view}").fetchall()}
    if report.chosen_by:
        del types[report.chosen_by[0]]
    header = ";".join(types) + LINE_END
    begun: set[str] = set()
    select = select_lines(report, types, day, only)
    try:
        result = db.execute(select)
    except OutOfMemoryException:
        # A sort of about the size of the memory limit can fail on several threads, where on one it spills.
        result = db.execute("set threads = 1").execute(select)
    while lines := result.fetchmany(BATCH_ROWS):
        batch = []
        for name, rows in groupby(lines, itemgetter(0)):
            text = "".join(["" if name in begun else header, *map(itemgetter(1), rows)])
            begun.add(name)
            # Python's cp1251 goes letter by letter.
            batch.append((f"{report.prefix}{name}.csv", text.encode("ascii" if text.isascii() else "cp1251", ESCAPE)))
        yield batch
    # A firm gets each of its files even on a day without rows.
    due = {"everyone": [""], "clients": []}.get(report.split_by, firms)
    yield [(f"{report.prefix}{name}.csv", header.encode()) for name in due if name not in begun]
