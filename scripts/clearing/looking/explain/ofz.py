"""Bond delivery within a derivatives account: penalties and fines, and the margin that stays blocked."""

from datetime import date
from types import SimpleNamespace

from duckdb import DuckDBPyConnection

from clearing.looking.explain.lines import Line, number
from clearing.warehouse.queries import has_table, rows

# Kind of charge: the kind in marts.ofz_penalties, and the account's part in it.
CHARGES = {
    "delivery_penalty": ("penalty", "payer"),
    "delivery_penalty_received": ("penalty", "receiver"),
    "delivery_fine": ("fine", "payer"),
    "delivery_fine_received": ("fine", "receiver"),
}
SAME_LOTS = "where trading_day = ? and contract = ? and issue = ? and account = ?"


def charge_parts(db: DuckDBPyConnection, charge: SimpleNamespace) -> list[Line]:
    # A user's own charge may bear the same name.
    if not has_table(db, "marts", "ofz_penalties"):
        return []
    kind, role = CHARGES[charge.kind]
    select = f"from marts.ofz_penalties where trading_day = ? and contract = ? and kind = ? and {role} = ? order by all"
    payments = rows(db, select, charge.trading_day, charge.reference, kind, charge.account)
    return [_payment(db, payment, is_paid=role == "payer") for payment in payments]


def blocked_margin(db: DuckDBPyConnection, day: date, account: str) -> list[Line]:
    select = "from marts.ofz_margins where trading_day = ? and account = ? and open_lots > 0 order by contract"
    return [
        Line(f"{row.contract}: {row.open_lots} x base margin {row.base_margin}", -row.blocked_end)
        for row in rows(db, select, day, account)
    ]


def _payment(db: DuckDBPyConnection, payment: SimpleNamespace, is_paid: bool) -> Line:
    sign = -1 if is_paid else 1
    rate = f"round({number(payment.rate_pct)}% x base margin {payment.base_margin}, 2)"
    parts = [
        Line(f"{payment.lots} at fault x {payment.amount_per_lot}, {rate}", sign * (payment.amount + payment.credit))
    ]
    if payment.credited_lots:
        parts.append(Line(f"less the penalty already paid on {payment.credited_lots} of them", -sign * payment.credit))
    parts += [_conduct(db, payment, party) for party in (payment.payer, payment.counterparty)]
    if not is_paid:
        whom = f"from {payment.payer}"
    elif payment.receiver == payment.counterparty:
        whom = f"to {payment.receiver}"
    else:
        whom = f"kept by the clearing house, as {payment.counterparty} is at fault too"
    return Line(f"undelivered lots of {payment.issue}: {whom}", sign * payment.amount, parts)


def _conduct(db: DuckDBPyConnection, payment: SimpleNamespace, party: str) -> Line:
    if party == "MARKET":
        return Line("MARKET is taken to be at fault exactly where the account is not")
    key = (payment.trading_day, payment.contract, payment.issue, party)
    (lots,) = rows(db, f"from marts.ofz_performance {SAME_LOTS}", *key)
    orders = rows(db, f"from marts.ofz_order_verdicts {SAME_LOTS} order by active_from, order_id", *key)
    return Line(
        f"{party} had {lots.due_lots} to {lots.side}: {lots.delivered_lots} delivered, "
        f"{lots.covered_lots} covered by valid unfilled orders, {lots.at_fault_lots} at fault",
        parts=[*(_gaps(db, key) if lots.at_fault_lots else []), *([*map(_order, orders)] or [Line("no orders")])],
    )


def _gaps(db: DuckDBPyConnection, key: tuple[object, ...]) -> list[Line]:
    if not has_table(db, "marts", "ofz_window_states"):
        return []
    return [
        Line(
            f"window {window.order_window}: {window.due_lots} due, {window.delivered_lots} delivered, "
            f"{window.covered_lots} ordered, a gap of {window.gap_lots}"
        )
        for window in rows(db, f"from marts.ofz_window_states {SAME_LOTS} and gap_lots > 0 order by order_window", *key)
    ]


def _order(order: SimpleNamespace) -> Line:
    verdict = f"valid, covers {order.covered_lots}" if order.is_valid else f"invalid, {order.reason}"
    return Line(
        f"order {order.order_id} from {order.active_from:%H:%M:%S}: {order.bonds} bonds at {number(order.price_pct)}, "
        f"{order.filled_bonds} filled; {verdict}"
    )
