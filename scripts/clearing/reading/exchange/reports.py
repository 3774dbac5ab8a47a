"""The clearing house's reports about the book: f04 and o04 as trades, mon, fpos and opos as opening state."""

from collections import Counter
from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from clearing.base.problems import Problem
from clearing.reading.exchange.holdings import Holdings, Lines, Values
from clearing.reading.exchange.recognition import ExchangeFile
from clearing.reading.exchange.records import Record, records

NEGOTIATED = 0x4000000
# Bits of `signs` that mark the clearing house's own results. The models work these out themselves.
TECHNICAL = {
    "option exercise": 0x20,
    "expiry": 0x80,
    "option lapse": 0x800000,
    "clearing trade": 0x2000000,
    "futures execution": 0x40000000,
    "perpetual exit": 0x10000000000000 | 0x400000000000000 | 0x800000000000000,
}
REGISTERS = {"vm_mtm": "var_marg_mtm", "premium_mtm": "prem_mtm", "charges_mtm": "charges_mtm"}
CLIENT_LEVEL = "CL"
# mon gives one figure for all of an account's collateral, after haircuts.
REPORTED_COLLATERAL = "MON_COLLATERAL"


def opening_day(holdings: Holdings, states: list[ExchangeFile]) -> date | None:
    """The day that the book opens from: the one it already has, else that of the earliest report."""
    for rows in (holdings.landed_rows, holdings.delivered_rows):
        for table in ("opening_balances", "opening_positions"):
            days: list[date] = [row["as_of"] for row in rows(table, "true", "distinct as_of")]
            if days:
                return max(days)
    reports = [file for file in states if file.format == "mon"] or states
    if not (day := min((day for file in reports for day in holdings.days[file.label]), default=None)):
        return None
    # A book that was started empty has no opening state, and a report of its first days must not become one.
    for table, moment in (("trades", "traded_at"), ("cash_movements", "moved_at")):
        if holdings.landed_rows(table, f"{moment}::date <= '{day}' limit 1"):
            return None
    return day


def read_opening(holdings: Holdings, file: ExchangeFile, day: date) -> None:
    rows = [record for record in records(holdings.space, file.grid) if record.day("date") == day]
    # Firm-level rows repeat the sums of their clients'.
    clients = [record for record in rows if record.text("account").upper() == CLIENT_LEVEL]
    if rows and not clients:
        raise rows[0].fault("the report has firm-level rows only, and no client's (CL)", "account")
    if file.format == "mon":
        _read_money(holdings, file, clients, day)
        return
    positions: Lines = []
    for record in (record for record in clients if record.number("pos_end") != 0):
        row = {"as_of": day, "account": record.text("kod"), "contract": record.text("isin")}
        positions.append((record.line, row | {"quantity": record.number("pos_end")}))
    holdings.add(file.origin, "opening_positions", positions)


def _read_money(holdings: Holdings, file: ExchangeFile, clients: list[Record], day: date) -> None:
    pledgers = {row["account"] for row in holdings.rows("collateral", f"asset <> '{REPORTED_COLLATERAL}'")}
    balances: Lines = []
    collateral: Lines = []
    for record in clients:
        account, amount = record.text("kod"), record.digits("amount_end")
        if record.text("type").upper() == "MN":
            registers = {name: record.digits(column) for name, column in REGISTERS.items()}
            balances.append((record.line, {"as_of": day, "account": account, "amount": amount, **registers}))
        elif record.text("type").upper() != "PL":
            raise record.fault("type is neither MN nor PL", "type")
        elif record.number("amount_end") and account not in pledgers:
            row = {"valid_from": day, "account": account, "asset": REPORTED_COLLATERAL}
            collateral.append((record.line, row | {"market_value": amount, "haircut_pct": 0}))
    holdings.add(file.origin, "opening_balances", balances)
    holdings.add(file.origin, "collateral", collateral)


def refuse_collateral_counted_twice(holdings: Holdings) -> None:
    """Collateral by asset is already in the one figure that mon gave for the account."""
    if not (pledged := holdings.delivered_rows("collateral", f"asset <> '{REPORTED_COLLATERAL}'")):
        return
    opened = sorted(holdings.rows("collateral", f"asset = '{REPORTED_COLLATERAL}'"), key=lambda row: row["valid_from"])
    standing = {row["account"]: row for row in opened}
    cause = f"the account's collateral opened as one asset, {REPORTED_COLLATERAL}, which may include this one"
    remedy = f"Add a row of {REPORTED_COLLATERAL} with what is left of it, usually 0, from the same day."
    for row in pledged:
        if (whole := standing.get(row["account"], {})).get("market_value") and not holdings.is_own(whole, "collateral"):
            place = ("collateral", row["source_file"], row["source_line"], "asset")
            holdings.space.problems.append(Problem(cause, remedy, *place, row["account"], row["asset"]))


def read_deals(holdings: Holdings, file: ExchangeFile, opening: date | None) -> Counter[str]:
    """Returns how many rows were left out, by reason."""
    left_out: Counter[str] = Counter()
    days = set()

    def trades() -> Iterator[tuple[int, Values]]:
        for record in records(holdings.space, file.grid):
            # A weekend trade keeps its calendar date, and is cleared on date_clr.
            day = record.day("date", "date2")
            days.add(day)
            signs = _signs(record, "signs_buy") | _signs(record, "signs_sell")
            if opening and (record.optional_day("date_clr") or day) <= opening:
                left_out["already in the opening state"] += 1
            elif reason := next((name for name, bits in TECHNICAL.items() if signs & bits), None):
                left_out[reason] += 1
            elif not record.text("kod_buy", "kod_sell"):
                raise record.fault("the trade has neither kod_buy nor kod_sell", "id_deal")
            else:
                yield record.line, _trade(record, day, is_negotiated=bool(signs & NEGOTIATED))

    holdings.add(file.origin, "trades", trades())
    holdings.covers(file.origin, days)
    return left_out


def _signs(record: Record, name: str) -> int:
    text = record.text(name).lower() or "0"
    try:
        return int(text, 16 if text.startswith("0x") else 10)
    except ValueError:
        raise record.fault(f"{name} is not a whole number; a spreadsheet may have rounded it", name) from None


def _fee_by_parts(record: Record, side: str) -> Decimal | None:
    parts = [part for kind in ("ex", "cc") if (part := record.number(f"fee_{kind}_{side[0]}")) is not None]
    return sum(parts, Decimal()) if parts else None


def _trade(record: Record, day: date, is_negotiated: bool) -> Values:
    trade: Values = {"trade_id": record.text("id_deal"), "traded_at": f"{day} {record.text('time')}"}
    trade |= {"contract": record.text("isin"), "price": record.digits("price"), "quantity": record.digits("vol")}
    # The other firm's side stays empty, for that firm's report to fill.
    for party, side in (("buyer", "buy"), ("seller", "sell")):
        if account := record.text(f"kod_{side}"):
            trade |= {party: account, f"{party}_fee": record.digits(f"fee_{side}") or _fee_by_parts(record, side)}
    return trade | {"taker": "negotiated" if is_negotiated else None}
