"""Trades and orders on both sides of every boundary in the timetable, all on one ordinary Monday."""

from datetime import datetime, timedelta
from typing import NamedTuple

DAY, NEXT_DAY, FLAGGED_DAY = "2021-02-01", "2021-02-02", "2021-02-03"
NEXT_MORNING = "next 09:30"


class Member(NamedTuple):
    standing_order: str | None = None
    request: str | None = None
    notice: str | None = None
    finish: str | None = None


MEMBERS = {
    "PLAIN": Member(),
    "S1100": Member(standing_order="11:00"),
    "S1515": Member(standing_order="15:15"),
    "R1100": Member(request="11:00:00"),
    "R110001": Member(request="11:00:01", notice="11:20"),
    "R1200": Member(request="12:00", notice="12:30"),
    "R1400": Member(request="14:00:00", notice="14:10"),
    "R140001": Member(request="14:00:01", notice="14:10"),
    "R1430": Member(request="14:30"),
    "R1515": Member(request="15:15:00", notice="15:40"),
    "R151501": Member(request="15:15:01", notice="15:40"),
    "R1630": Member(request="16:30:00", notice="16:45"),
    "R163001": Member(request="16:30:01", notice="16:45"),
    "UNANSWERED": Member(request="12:00"),
    "SLOWNOTICE": Member(request="13:50", notice="15:20"),
    "BOTH": Member(standing_order="15:15", request="12:00", notice="12:30"),
    "F1800": Member(finish="18:00"),
    "F1900": Member(finish="19:00"),
    "ALL": Member(standing_order="11:00", finish="18:00"),
}

MORNING = "CNYRUB_TOD UAHRUB_TOD BYRRUB_TOD KZTRUB_TOD CNY_TODTOM"
EUR, EUR_SWAPS = "EURRUB_TOD EURUSD_TOD", "EUR_TODTOM EURUSD_TODTOM"
METALS, USD_METAL_SWAPS = "GLDRUB_TOD SLVRUB_TOD", "USD_TODTOM GLD_TODTOM SLV_TODTOM"
USD_METALS = f"USDRUB_TOD {METALS} {USD_METAL_SWAPS}"
EARLY = f"{USD_METALS} {EUR} {EUR_SWAPS}"
SAME_DAY = f"{MORNING} {EARLY}"
LATER = (
    "USDRUB_TOM USDRUB_SPT USDRUB_LTV EURRUB_TOM EURRUB_SPT EURRUB_LTV CNYRUB_TOM CNYRUB_SPT CNYRUB_LTV"
    " GLDRUB_TOM GLDRUB_LTV SLVRUB_TOM SLVRUB_LTV EURUSD_TOM BKTRUB_TOM"
)


class Window(NamedTuple):
    item: str
    member: str
    instruments: str
    modes: str
    closes: str
    opens: str = "10:00"


WINDOWS = [
    Window("1.1", "PLAIN", MORNING, "order_book negotiated", "11:00"),
    Window("1.2", "PLAIN", EUR, "order_book", "15:00"),
    Window("1.3", "PLAIN", EUR, "negotiated", "15:15"),
    Window("1.3", "PLAIN", f"{EUR_SWAPS} EURUSD_TODTM EURUSD_TDTM", "order_book negotiated", "15:15"),
    Window("1.4", "PLAIN", "USDRUB_TOD", "order_book", "17:15"),
    Window("1.5", "PLAIN", USD_METALS, "negotiated", "17:30"),
    Window("1.5", "PLAIN", USD_METAL_SWAPS, "order_book", "17:30"),
    Window("1.6", "PLAIN", SAME_DAY, "one_code", "23:50"),
    Window("1.6", "ALL", SAME_DAY, "one_code", "23:50"),
    Window("1.7", "S1100", EARLY, "negotiated", "11:00"),
    Window("1.7", "R1100", EARLY, "negotiated", "11:00"),
    Window("1.7", "S1100", f"USDRUB_TOD {EUR}", "order_book", "11:00"),
    Window("1.8", "S1515", USD_METALS, "negotiated", "15:15"),
    Window("1.9", "R110001", EARLY, "negotiated", "11:20"),
    Window("1.9", "R1400", EARLY, "negotiated", "14:10"),
    Window("1.10", "R140001", USD_METALS, "negotiated", "15:15"),
    Window("1.10", "R1515", USD_METALS, "negotiated", "15:15"),
    Window("1.11", "R151501", USD_METALS, "negotiated", "15:40"),
    Window("1.11", "R1630", USD_METALS, "negotiated", "16:45"),
    Window("2.1", "F1800", LATER, "order_book negotiated one_code", "18:00"),
    Window("2.1", "F1900", LATER, "order_book", "19:00"),
    Window("2.2", "PLAIN", LATER, "order_book negotiated one_code", "23:50"),
    Window("3.1", "PLAIN", "USD_TODTOM USDRUB_TOM", "additional_first", "23:50", opens="17:30"),
    Window("3.2", "PLAIN", "USD_TODTOM USDRUB_TOM", "additional_second", "20:30", opens="20:00"),
    # The earliest end wins, and an instruction that does not cover a trade changes nothing.
    Window("1.9", "BOTH", "USDRUB_TOD", "order_book", "12:30"),
    Window("1.2", "SLOWNOTICE", EUR, "order_book", "15:00"),
    Window("1.2", "R1430", EUR, "order_book", "15:00"),
    Window("1.3", "R151501", EUR, "negotiated", "15:15"),
    Window("1.4", "R163001", "USDRUB_TOD", "order_book", "17:15"),
    Window("1.4", "UNANSWERED", "USDRUB_TOD", "order_book", "17:15"),
    Window("2.2", "S1100", "USDRUB_TOM", "order_book", "23:50"),
    Window("3.1", "ALL", "USD_TODTOM USDRUB_TOM", "additional_first", "23:50", opens="17:30"),
]


class Extract(NamedTuple):
    """A trade just before `until` is in `item`, issued at `issued`; one made at `until` is in `then`."""

    item: str
    member: str
    instruments: str
    mode: str
    issued: str
    until: str
    then: str


EXTRACTS = [
    Extract("4.1", "PLAIN", MORNING, "negotiated", "11:15", "11:15", "4.10"),
    Extract("4.1", "S1100", MORNING, "order_book", "11:15", "11:15", "4.10"),
    Extract("4.2", "S1100", USD_METALS, "negotiated", "11:15", "11:15", "4.8"),
    Extract("4.2", "R1100", f"{EUR} {EUR_SWAPS}", "negotiated", "11:15", "11:15", "4.6"),
    Extract("4.3", "S1515", USD_METALS, "negotiated", "15:30", "15:30", "4.8"),
    Extract("4.4", "R110001", USD_METALS, "negotiated", "11:35", "11:35", "4.8"),
    Extract("4.4", "R1400", f"{EUR} {EUR_SWAPS}", "negotiated", "14:25", "14:25", "4.6"),
    Extract("4.4", "BOTH", "USDRUB_TOD", "order_book", "12:45", "12:45", "4.3"),
    Extract("4.4", "SLOWNOTICE", EUR, "order_book", "15:35", "15:35", "4.10"),
    Extract("4.5", "R140001", USD_METALS, "negotiated", "15:30", "15:30", "4.8"),
    Extract("4.5", "R1515", f"{EUR} {EUR_SWAPS}", "negotiated", "15:30", "15:30", "4.10"),
    Extract("4.6", "PLAIN", f"{EUR} {EUR_SWAPS}", "order_book", "15:30", "15:30", "4.10"),
    Extract("4.6", "S1515", EUR, "negotiated", "15:30", "15:30", "4.10"),
    Extract("4.6", "R151501", EUR, "negotiated", "15:30", "15:30", "4.10"),
    Extract("4.7", "R151501", USD_METALS, "negotiated", "15:55", "15:55", "4.8"),
    Extract("4.7", "R1630", USD_METALS, "negotiated", "17:00", "17:00", "4.8"),
    Extract("4.8", "PLAIN", USD_METALS, "negotiated", "17:45", "17:45", "4.10"),
    Extract("4.8", "R163001", "USDRUB_TOD", "order_book", "17:45", "17:45", "4.10"),
    Extract("4.8", "UNANSWERED", "USDRUB_TOD", "order_book", "17:45", "17:45", "4.10"),
    Extract("4.9", "F1800", LATER, "order_book", "18:15", "18:00", "4.10"),
    Extract("4.9", "F1900", LATER, "order_book", "19:15", "19:00", "4.11"),
    Extract("4.9", "ALL", SAME_DAY, "one_code", "18:15", "18:00", "4.10"),
    Extract("4.10", "PLAIN", LATER, "order_book", "19:15", "19:00", "4.11"),
    Extract("4.10", "S1100", SAME_DAY, "one_code", "19:15", "19:00", "4.11"),
    Extract("4.11", "PLAIN", LATER, "order_book", NEXT_MORNING, "23:50", "4.11"),
]


class Trade(NamedTuple):
    member: str
    instrument: str
    mode: str
    time: str

    @property
    def id(self):
        return "-".join(self).replace(":", "")


# The worked examples of docs/fx.md: whether each is allowed, and when its extract is issued.
EXAMPLES = [
    (Trade("PLAIN", "USDRUB_TOD", "order_book", "17:14:59"), True, "17:45"),
    (Trade("PLAIN", "USDRUB_TOD", "order_book", "17:20"), False, "17:45"),
    (Trade("PLAIN", "USDRUB_TOD", "negotiated", "17:20"), True, "17:45"),
    (Trade("PLAIN", "CNYRUB_TOD", "one_code", "21:00"), True, NEXT_MORNING),
    (Trade("PLAIN", "EUR_TODTOM", "order_book", "15:10"), True, "15:30"),
    (Trade("R1200", "EURRUB_TOD", "order_book", "12:40"), False, "12:45"),
    (Trade("R1200", "EURRUB_TOD", "order_book", "12:20"), True, "12:45"),
    (Trade("R1430", "EURRUB_TOD", "order_book", "15:05"), False, "15:30"),
    (Trade("F1800", "USDRUB_TOM", "order_book", "18:30"), False, "19:15"),
]


class Order(NamedTuple):
    time: str
    verdict: str
    item: str
    cancelled: tuple[str, str, str] | None = None  # time, reason, item
    instrument: str = "USDRUB_TOM"
    member: str = "PLAIN"
    channel: str = "derivatives_terminal"
    day: str = DAY
    ended: str | None = None

    @property
    def id(self):
        parts = (self.day, self.time, self.member, self.instrument, self.channel, self.ended or "active")
        return "-".join(parts).replace(":", "")


DAY_PAUSE, EVENING_PAUSE, CLOSE = ("14:00", "pause", "T.1"), ("18:45", "pause", "T.2"), ("23:50", "close", "2.2")

ORDERS = [
    Order("09:59:59", "too_early", "2.2"),
    Order("10:00:00", "allowed", "2.2", DAY_PAUSE),
    Order("13:59:59", "allowed", "2.2", DAY_PAUSE),
    Order("14:00:00", "paused", "T.1"),
    Order("14:02:59", "paused", "T.1"),
    Order("14:03:00", "allowed", "2.2", EVENING_PAUSE),
    Order("18:44:59", "allowed", "2.2", EVENING_PAUSE),
    Order("18:45:00", "paused", "T.2"),
    Order("18:59:59", "paused", "T.2"),
    Order("19:00:00", "allowed", "2.2", CLOSE),
    Order("19:05:00", "allowed", "2.2", CLOSE),
    Order("23:49:59", "allowed", "2.2", CLOSE),
    Order("23:50:00", "too_late", "2.2"),
    Order("18:44:59", "allowed", "2.2", ("18:45", "pause", "T.3"), day=FLAGGED_DAY),
    Order("18:45:00", "paused", "T.3", day=FLAGGED_DAY),
    Order("19:05:00", "paused", "T.3", day=FLAGGED_DAY),
    Order("19:09:59", "paused", "T.3", day=FLAGGED_DAY),
    Order("19:10:00", "allowed", "2.2", CLOSE, day=FLAGGED_DAY),
    Order("15:59:59", "allowed", "T.4", ("17:15", "close", "1.4"), "USDRUB_TOD"),
    Order("16:00:00", "too_late", "T.4", None, "USDRUB_TOD"),
    Order("15:59:59", "allowed", "T.4", ("17:30", "close", "1.5"), "USD_TODTOM"),
    Order("16:00:00", "too_late", "T.4", None, "USD_TODTOM"),
    Order("16:00:00", "allowed", "1.5", ("17:30", "close", "1.5"), "GLD_TODTOM"),
    Order("10:30:00", "allowed", "1.1", ("11:00", "close", "1.1"), "CNYRUB_TOD"),
    Order("10:30:00", "not_listed", None, None, "GLDRUB_TOD"),
    Order("17:59:59", "allowed", "2.1", ("18:00", "close", "2.1"), member="F1800"),
    Order("18:50:00", "too_late", "2.1", member="F1800"),
    Order("13:00:00", "allowed", "2.2", None, ended="13:59:59"),
    Order("13:00:00", "allowed", "2.2", DAY_PAUSE, ended="14:00:00"),
    Order("14:01:00", "allowed", "2.2", channel="fx_terminal"),
    Order("16:30:00", "allowed", "1.4", None, "USDRUB_TOD", channel="fx_terminal"),
    Order("17:15:00", "too_late", "1.4", None, "USDRUB_TOD", channel="fx_terminal"),
    # The terminal's own hours decide only once the market's are longer, as in `ledgers.CHANGED_RULES`.
    Order("09:59:59", "too_early", "T", member="OTHER", day="2021-02-18"),
    Order("10:00:00", "allowed", "T", DAY_PAUSE, member="OTHER", day="2021-02-18"),
    Order("23:49:59", "allowed", "T", ("23:59", "close", "2.2"), member="OTHER", day="2021-02-18"),
    Order("23:50:00", "too_late", "T", member="OTHER", day="2021-02-18"),
]


def at(time, day=DAY):
    if time == NEXT_MORNING:
        return at("09:30", NEXT_DAY)
    return datetime.fromisoformat(f"{day} {time}") if time else None


def just_before(time):
    return f"{at(time) - timedelta(seconds=1):%H:%M:%S}"


def trades_at(time, member, instruments, modes):
    return [Trade(member, instrument, mode, time) for instrument in instruments.split() for mode in modes.split()]


def trade_row(trade):
    """The member buys from the rest of the market, or from itself within one settlement code."""
    return {
        "trade_id": trade.id,
        "traded_at": at(trade.time),
        "instrument": trade.instrument,
        "mode": trade.mode.replace("one_code", "negotiated"),
        "buyer": trade.member,
        "seller": trade.member if trade.mode == "one_code" else None,
        "price": "75",
        "quantity": "1000",
        "base_rate": "75",
        "value_date": "2021-03-01" if trade.instrument.endswith("LTV") else None,
    }


def book():
    trades = {trade for trade, _, _ in EXAMPLES}
    for window in WINDOWS:
        for time in (just_before(window.opens), window.opens, just_before(window.closes), window.closes):
            trades.update(trades_at(time, window.member, window.instruments, window.modes))
    for extract in EXTRACTS:
        for time in (just_before(extract.until), extract.until):
            trades.update(trades_at(time, extract.member, extract.instruments, extract.mode))
    return {
        "fx_trades": [trade_row(trade) for trade in sorted(trades)],
        "fx_orders": [
            {
                "order_id": order.id,
                "placed_at": at(order.time, order.day),
                "account": order.member,
                "instrument": order.instrument,
                "channel": order.channel,
                "ended_at": at(order.ended, order.day),
            }
            for order in ORDERS
        ],
        "fx_standing_orders": [
            {"member": name, "valid_from": day, "settle_at": time}
            for name, member in MEMBERS.items()
            if member.standing_order
            for day, time in ((DAY, member.standing_order), (NEXT_DAY, None))
        ],
        "fx_settlement_requests": [
            {"member": name, "requested_at": at(member.request), "notified_at": at(member.notice)}
            for name, member in MEMBERS.items()
            if member.request
        ],
        "fx_early_finishes": [
            {"member": name, "valid_from": DAY, "kind": "request", "finish_at": member.finish}
            for name, member in MEMBERS.items()
            if member.finish
        ],
        "fx_long_pauses": [{"trading_day": FLAGGED_DAY}],
    }
