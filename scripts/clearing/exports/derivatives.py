"""The derivatives market's packages, from the views in schema `reports`. docs/reports.md describes them."""

import codecs
import json
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from operator import itemgetter
from pathlib import Path

from duckdb import DuckDBPyConnection

from clearing.database.sql import identifier, literal
from clearing.exports.files import FORMULA_STARTS, written_whole
from clearing.exports.firms import account_prefix, package_path, padded

BATCH_ROWS = 20_000
DOTTED_DATES = ("date2", "date_clr")
# The columns of each side of a trade, which a firm's file shows only for its own clients.
SIDES = {"kod_buy": ("_buy", "_b"), "kod_sell": ("_sell", "_s")}
# In `f07` and `o07` these sum up the trades of the whole book, so one firm's package leaves them empty.
OF_ALL_FIRMS = ("volume", "trades", "interest", "low", "high", "open", "close")
FIRMS_OF_ROW = {
    "firms": "[kod[:2], case when account <> 'RF' then kod[:4] end]",
    "sides": "list_distinct([kod_buy[:2], kod_buy[:4], kod_sell[:2], kod_sell[:4]])",
}


def _escaped(error: UnicodeError) -> tuple[str, int]:
    """Spells a letter that cp1251 lacks as \\uXXXX, so that two codes never become one."""
    assert isinstance(error, UnicodeEncodeError)
    return json.dumps(error.object[error.start : error.end])[1:-1], error.end


codecs.register_error("clearing_escape", _escaped)


@dataclass(frozen=True)
class Report:
    # What its files' names start with.
    prefix: str
    view: str
    order: str
    # Whom a file is for: `firms`, `sides` of trades by firm, `clients`, or `everyone`.
    split_by: str = "firms"
    day_column: str = "date"
    # A column of the view that must be true, or false.
    chosen_by: tuple[str, bool] | None = None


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
        Report("pay", "pay", f"{BY_CODE}, rows.type_pay, rows.id_pay"),
        Report("charges", "charges", f"{BY_CODE}, rows.type_pay, rows.id_pay"),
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


def export(db: DuckDBPyConnection, day: date, out_dir: Path, firm: str = "") -> list[Path]:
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
        with written_whole(path) as draft, zipfile.ZipFile(draft, "w") as archive:
            for report in PACKAGES[package]:
                _write_report(db, archive, report, report_date, firms, prefix)
        written.append(path)
    return written


def _write_report(
    db: DuckDBPyConnection, archive: zipfile.ZipFile, report: Report, day: date, firms: list[str], only: str
) -> None:
    types = {name: sql_type for name, sql_type, *_ in db.execute(f"describe reports.{report.view}").fetchall()}
    if report.chosen_by:
        del types[report.chosen_by[0]]
    header = ";".join(types) + "\r\n"
    # A firm gets each of its files even on a day without rows.
    unwritten = dict.fromkeys({"everyone": [""], "clients": []}.get(report.split_by, firms))
    for name, chunks in groupby(_chunks(db, _lines(report, types, day, only)), itemgetter(0)):
        unwritten.pop(name, None)
        with archive.open(_member(f"{report.prefix}{name}.csv", day), "w") as file:
            file.write(header.encode())
            for _, text in chunks:
                file.write(text.encode("cp1251", "clearing_escape"))
    for name in unwritten:
        archive.writestr(_member(f"{report.prefix}{name}.csv", day), header)


def _chunks(db: DuckDBPyConnection, select: str) -> Iterator[tuple[str, str]]:
    result = db.execute(select)
    while batch := result.fetchmany(BATCH_ROWS):
        for name, rows in groupby(batch, itemgetter(0)):
            yield name, "".join(map(itemgetter(1), rows))


def _member(name: str, day: date) -> zipfile.ZipInfo:
    """Dated by the report and not by the clock, so that a rerun gives the same bytes."""
    member = zipfile.ZipInfo(name, (day.year, day.month, day.day, 0, 0, 0))
    member.compress_type, member.create_system, member.external_attr = zipfile.ZIP_DEFLATED, 3, 0o100644 << 16
    return member


def _lines(report: Report, types: dict[str, str], day: date, only: str) -> str:
    """A select of each line with the end of its file's name, in the order of writing."""
    rows = f"(from reports.{report.view} where {report.day_column} = {literal(day)}"
    if only and report.split_by != "everyone":
        # The join below would do, but only after the view had summed the whole market.
        kods = SIDES if report.split_by == "sides" else ["kod"]
        rows += f" and ({' or '.join(f'starts_with({kod}, {literal(only)})' for kod in kods)})"
    rows += f" and {report.chosen_by[0]} = {report.chosen_by[1]})" if report.chosen_by else ")"
    if report.split_by == "everyone":
        name, source = "''", f"{rows} as rows"
    elif report.split_by == "clients":
        name, source = "rows.kod", f"{rows} as rows semi join firms on left(rows.kod, 4) = firms.brokerage_firm"
    else:
        name = "firms.name"
        source = f"""(select *, unnest({FIRMS_OF_ROW[report.split_by]}) as code from {rows}) as rows
            join (select distinct code, name from firms) as firms using (code)"""
    hidden = OF_ALL_FIRMS if only and report.split_by == "everyone" else ()
    cells = ", ".join(
        "''" if column in hidden else f"coalesce({_cell(report, column, sql_type)}, '')"
        for column, sql_type in types.items()
    )
    return f"""
        select {name} as file, concat_ws(';', {cells}) || chr(13) || chr(10) as line
        from {source}
        order by file, {report.order}, line
    """


def _cell(report: Report, column: str, sql_type: str) -> str:
    value = f"rows.{identifier(column)}"
    if sql_type == "DATE":
        text = f"strftime({value}, '{'%d.%m.%Y' if column in DOTTED_DATES else '%Y/%m/%d'}')"
    elif sql_type == "VARCHAR":
        inert = f"if({value}[1] in ({', '.join(map(literal, FORMULA_STARTS))}), '''' || {value}, {value})"
        text = f"""if(regexp_matches({value}, '[;"\\r\\n]'), '"' || replace({inert}, '"', '""') || '"', {inert})"""
    else:
        text = f"{value}::varchar"
    for kod, endings in SIDES.items():
        if report.split_by == "sides" and column.endswith(endings):
            return f"case when starts_with(rows.{kod}, firms.code) then {text} end"
    return text
