"""A book's rows in Python types, and its calendar."""

from collections import defaultdict
from datetime import date, datetime, time, timedelta
from fractions import Fraction
from types import SimpleNamespace

from clearing.base.project.declaration import inputs
from clearing.base.project.files import PROJECT_DIR
from support.books import read_book, rows_of

ONE_DAY = timedelta(days=1)
PARSERS = {
    "date": date.fromisoformat,
    "timestamp": datetime.fromisoformat,
    "bigint": int,
    "decimal": Fraction,
    "boolean": lambda text: text == "true",
}


def at(day, time_of_day):
    return datetime.combine(day, time.fromisoformat(time_of_day))


def latest(rows, day):
    return max((row for row in rows if row.valid_from <= day), key=lambda row: row.valid_from, default=None)


def closing_date(terms):
    is_cash_future = terms.kind == "future" and terms.settlement != "delivery"
    return (is_cash_future and terms.delivery_date) or terms.expiry_date


class Inputs:
    def __init__(self, book):
        self.tables = {name: _typed(name, table) for name, table in book.items()}
        codes = {row.alias: row.contract for row in self["contracts"] if row.alias}
        for row in (row for table in self.tables.values() for row in table):
            for column in {"contract", "instrument", "underlying", "target_contract"} & set(vars(row)):
                setattr(row, column, codes.get(getattr(row, column), getattr(row, column)))
        shipped = _typed("calendar", read_book(PROJECT_DIR / "seeds/reference/derivatives")["calendar_shipped"])
        self.calendar = {row.date: row for row in shipped + self["calendar"]}
        self.indexes = {}

    def __getitem__(self, name):
        return self.tables.get(name, [])

    def find(self, name, **key):
        """The rows of an input that have these values."""
        if (name, *key) not in self.indexes:
            index = self.indexes[name, *key] = defaultdict(list)
            for row in self[name]:
                index[tuple(getattr(row, column) for column in key)].append(row)
        return self.indexes[name, *key][tuple(key.values())]

    def one(self, name, **key):
        return next(iter(self.find(name, **key)), None)

    def of_day(self, name, column, day):
        """The live rows that belong to a trading day."""
        rows = (row for row in self[name] if not getattr(row, "status", None))
        return [row for row in rows if self.trading_day(getattr(row, column)) == day]

    def contract(self, code, day):
        return latest(self.find("contracts", contract=code), day)

    def rate(self, column, code, day):
        return getattr(latest(self.find("contract_rates", contract=code), day), column, None)

    def trading_day(self, moment):
        day = moment.date() if isinstance(moment, datetime) else moment
        return day if self.calendar[day].status == "trading" else self.trading_day(day + ONE_DAY)

    def next_day(self, day):
        return self.trading_day(day + ONE_DAY)

    def previous_day(self, day):
        day -= ONE_DAY
        return day if self.calendar[day].status == "trading" else self.previous_day(day)

    def settles(self, day):
        return self.calendar[day].is_settlement_day is not False

    def settle_day(self, day):
        day = self.next_day(day)
        return day if self.settles(day) else self.settle_day(day)


def _typed(name, table):
    distinct = {tuple(row.items()): row for row in rows_of(table)}.values()
    columns = [(column, PARSERS.get(column.kind.split("(")[0], str)) for column in inputs()[name].columns]
    return [
        SimpleNamespace(
            **{
                column.name: parse(text) if (text := row.get(column.name) or column.default) else None
                for column, parse in columns
            }
        )
        for row in distinct
    ]
