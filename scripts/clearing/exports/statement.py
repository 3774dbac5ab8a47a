"""An account's statement as a workbook: opening state, every movement, closing state, and the positions behind them."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path
from typing import Any

import xlsxwriter
from duckdb import DuckDBPyConnection
from xlsxwriter.exceptions import FileCreateError

from clearing.exports.files import written_whole
from clearing.failures import FailedError
from clearing.warehouse import open_marts

SHEET_ROWS = 1_048_000
# Excel keeps 15 digits of a number. A longer one is written as text rather than rounded.
EXACT_DIGITS = 15
MONEY = ("Cash", "Margin register", "Premium register", "Charges register")
HEADERS = {
    "Statement": ("Trading day", "Booked at", "Entry", "Reference", *MONEY),
    "Positions": ("Trading day", "Contract", "Opening", "Closing", "Margin", "Premium", "Fees"),
}
FORMATS = {date: "yyyy-mm-dd", datetime: "yyyy-mm-dd hh:mm:ss", Decimal: "#,##0.00", int: "#,##0", str: "@"}

# Two accounts may differ only in letter case, so the spelling given comes first.
LISTED = """
    select account, name from marts.accounts where account in ($account, upper($account)) order by account <> $account
"""
PERIOD = """
    select min(trading_day), max(trading_day) from marts.balances
    where account = $account and session = 'mtm' and trading_day between $first and $last
"""
# The first day of a book has no balance before it; its opening state is in the journal.
ENTRIES = """
    with legs as (
        select journal.*, coalesce(charges.kind, replace(journal.event, '_', ' ')) as title
        from marts.journal
        left join marts.account_charges as charges
            on
                journal.event = 'other_charge'
                and (journal.trading_day, journal.account, journal.reference)
                = (charges.trading_day, charges.account, charges.reference)
        where
            journal.account = $account
            and journal.trading_day between $first and $last
            and journal.market in ('derivatives', 'ofz')
            and journal.ledger in ('cash', 'vm', 'premium', 'charges')
    ),

    closes as (
        select trading_day, amount_end as cash, vm_mtm as vm, premium_mtm as premium, charges_mtm as charges
        from marts.balances
        where account = $account and session = 'mtm'
    ),

    entries as (
        select
            trading_day, booked_at, event, title, reference,
            sum(if(ledger = 'cash', amount, 0)) as cash, sum(if(ledger = 'vm', amount, 0)) as vm,
            sum(if(ledger = 'premium', amount, 0)) as premium, sum(if(ledger = 'charges', amount, 0)) as charges
        from legs
        group by all
    ),

    brought_forward as (
        select cash, vm, premium, charges from entries where event = 'opening'
        union all
        select cash, vm, premium, charges from closes
        where trading_day = (select previous_trading_day from marts.clearing_sessions where trading_day = $first)
    )

    select * exclude (part) from (
        select 1 as part, $first as trading_day, null as booked_at, 'Opening' as title, null as reference,
            coalesce(sum(columns(*)), 0)
        from brought_forward
        union all
        select 2, * exclude (event) from entries where event <> 'opening'
        union all
        select 3, null, null, 'Movements in all', null, coalesce(sum(columns(['cash', 'vm', 'premium', 'charges'])), 0)
        from entries where event <> 'opening'
        union all
        select 4, trading_day, null, 'Closing', null, cash, vm, premium, charges from closes where trading_day = $last
    )
    order by part, trading_day, booked_at, title, reference
"""
POSITIONS = """
    select trading_day, contract, pos_beg, pos_end, vm, premium, -(exchange_fee + clearing_fee)
    from marts.positions
    where account = $account and trading_day between $first and $last
    order by trading_day, contract
"""


@dataclass(frozen=True)
class Statement:
    account: str
    name: str | None
    first_day: date
    last_day: date
    sheets: dict[str, list[tuple[Any, ...]]]


def write_statement(warehouse_dir: Path, account: str, first: date | None, last: date | None, out: Path) -> Path:
    """The period is narrowed to the account's cleared days. `out` is the file, or a folder for it."""
    with open_marts(warehouse_dir) as db:
        statement = _read(db, account.strip(), first or date.min, last or date.max)
    name = f"statement_{statement.account}_{statement.first_day}_{statement.last_day}.xlsx"
    path = out if out.suffix.lower() == ".xlsx" else out / name
    with written_whole(path) as draft:
        try:
            _write(statement, draft)
        except FileCreateError as error:
            raise error.args[0] from error
    return path


def _read(db: DuckDBPyConnection, account: str, first: date, last: date) -> Statement:
    if not db.execute("from marts.cleared_days where market = 'derivatives'").fetchone():
        raise FailedError("A statement is for a derivatives account, and no day of that market is cleared.")
    if not (listed := db.execute(LISTED, {"account": account}).fetchone()):
        raise FailedError(f"There is no account {account}. marts.accounts lists them.")
    account, name = listed
    ((first_day, last_day),) = db.execute(PERIOD, {"account": account, "first": first, "last": last}).fetchall()
    if first_day is None:
        raise FailedError(f"{account} has no cleared day in that period. `clearing status` shows the cleared days.")
    period = {"account": account, "first": first_day, "last": last_day}
    sheets = {
        "Statement": db.execute(ENTRIES, period).fetchall(),
        "Positions": db.execute(POSITIONS, period).fetchall(),
    }
    if max(map(len, sheets.values())) > SHEET_ROWS:
        raise FailedError("The period has more rows than a worksheet holds. Shorten it with --from and --to.")
    return Statement(account, name, first_day, last_day, sheets)


def _write(statement: Statement, path: Path) -> None:
    heading = [
        ("Account", statement.account),
        ("Name", statement.name),
        ("From", statement.first_day),
        ("To", statement.last_day),
        ("Currency", "RUB"),
    ]
    with xlsxwriter.Workbook(path) as book:
        # Dated by the period and not by the clock, so that a rerun gives the same bytes.
        book.set_properties({"created": datetime.combine(statement.last_day, datetime.min.time())})
        plain, bold = (
            {kind: book.add_format({"num_format": shown, "bold": is_bold}) for kind, shown in FORMATS.items()}
            for is_bold in (False, True)
        )
        for title, rows in statement.sheets.items():
            sheet = book.add_worksheet(title)
            sheet.set_column(0, len(HEADERS[title]), 20)
            sheet.set_landscape()
            sheet.fit_to_pages(1, 0)
            table = [*heading, (), HEADERS[title], *rows]
            header_at = len(heading) + 1
            totals = (header_at + 1, len(table) - 2, len(table) - 1) if title == "Statement" else ()
            sheet.freeze_panes(header_at + 1, 0)
            for at, row in enumerate(table):
                _write_row(sheet, at, row, bold if at in (header_at, *totals) else plain)


def _write_row(sheet: Any, at: int, row: Sequence[object], formats: dict[type, Any]) -> None:
    for column, value in enumerate(row):
        if isinstance(value, date):
            sheet.write_datetime(at, column, value, formats[type(value)])
        elif isinstance(value, int | Decimal) and len(Decimal(value).as_tuple().digits) <= EXACT_DIGITS:
            sheet.write_number(at, column, value, formats[type(value)])
        elif value is not None:
            # Unlike `write`, this never makes a formula or a link of the text.
            sheet.write_string(at, column, str(value), formats[str])
