"""ISS's calendars of the derivatives and the currency market."""

from datetime import date, timedelta

from clearing.reading.exchange.holdings import Holdings, Lines, shipped
from clearing.reading.exchange.recognition import ExchangeFile
from clearing.reading.exchange.records import Record, records
from clearing.reading.grid import Origin

# The input of each of ISS's engines.
CALENDARS = {"futures": "calendar", "currency": "fx_calendar"}
SATURDAY = 5
DAY = timedelta(days=1)


class Calendar:
    def __init__(self, holdings: Holdings) -> None:
        self.statuses = {date.fromisoformat(row["date"]): row["status"] for row in shipped("calendar")}
        self.statuses |= {row["date"]: row["status"] for row in holdings.rows("calendar")}
        self._holidays = {(int(row["month_number"]), int(row["day_number"])) for row in shipped("fixed_holidays")}

    def trades_on(self, day: date) -> bool:
        return self.statuses.get(day, (day.month, day.day) in self._holidays or _usual_status(day)) == "trading"

    def trading_day_before(self, day: date) -> date:
        while not self.trades_on(day := day - DAY):
            pass
        return day


def read_calendar(holdings: Holdings, file: ExchangeFile, engine: str, origin: Origin) -> bool:
    """ISS lists only unusual days. Only days that change anything are landed, as each reopens the books.

    Returns whether the file is about that market. `origin` is the file that gets the rows.
    """
    # Each market's off_days has the same columns, and ISS names the file after the market.
    names = [name.lower() for name in file.origin.names[-2:]]
    named = next((each for each in ("currency", "stock") if any(name.startswith(each) for name in names)), "futures")
    listed = {
        record.day("date", "tradedate"): record
        for record in records(holdings.space, file.grid)
        if f"{engine}_workday" in record.cells
        or (record.text("is_work_day", "is_traded") and (record.text("engine") or named) == engine)
    }
    if not listed:
        return False
    table, days = CALENDARS[engine], [min(listed) + DAY * at for at in range((max(listed) - min(listed)).days + 1)]
    holdings.covers(file.origin, days)
    known = Calendar(holdings).statuses if table == "calendar" else {}
    known |= {row["date"]: row["status"] for row in holdings.rows(table)}
    own = {row["date"] for row in holdings.delivered_rows(table)}
    rows: Lines = []
    line = 0
    for day in days:
        line, status = (listed[day].line, _status(listed[day], engine)) if day in listed else (line, _usual_status(day))
        if status and day not in own and known.get(day) != status:
            rows.append((line, {"date": day, "status": status}))
    holdings.add(origin, table, rows)
    return True


def _usual_status(day: date) -> str:
    return "trading" if day.weekday() < SATURDAY else "closed"


def _status(record: Record, engine: str) -> str | None:
    """None where ISS does not know yet."""
    if not (is_open := record.number("is_work_day", "is_traded", f"{engine}_workday")):
        return None if is_open is None else "closed"
    session_day = record.optional_day("trade_session_date", f"{engine}_trade_session_date")
    if session_day in (None, record.day("date", "tradedate")) and record.text("reason", f"{engine}_reason") != "W":
        return "trading"
    # The FX models know no weekend session.
    return "weekend_session" if engine == "futures" else "closed"
