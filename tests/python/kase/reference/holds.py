"""What orders, execution reports and blocks tie up at one moment."""

from collections import Counter, defaultdict

from kase.reference.rules import closes, rounded, trading_day


class Holds:
    def __init__(self, book):
        self.book = book
        self.depot = {row["account"]: row.get("securities_account", row["account"]) for row in book["kase_accounts"]}
        self.trades = {row["trade_id"]: row for row in book["kase_trades"] if not row.get("status")}
        self.fills, self.reports = defaultdict(list), defaultdict(dict)
        for trade in self.trades.values():
            self.fills[trade.get("buy_order") or trade.get("sell_order")].append(trade)
        for report in book["kase_execution_reports"]:
            if report["trade_id"] in self.trades:
                self.reports[report["trade_id"]][report["side"]] = report["posted_at"]

    def confirmed_at(self, trade):
        posted = self.reports.get(trade["trade_id"], {})
        return max(posted.values()) if len(posted) == 2 else None

    def at(self, moment):
        """Amounts by (account, asset, figure). The figure of a Yn order is the day on which it would settle."""
        tied = Counter()
        for key, amount in (*self._orders(moment), *self._reports(moment), *self._blocks(moment)):
            tied[key] += amount
        return tied

    def _orders(self, moment):
        for order in self.book["kase_orders"]:
            code, ended_at = order["settle_code"], order["ended_at"] or closes(order["placed_at"].date())
            if code == "B0" or not order["placed_at"] <= moment < ended_at:
                continue
            filled = sum(fill["quantity"] for fill in self.fills[order["order_id"]] if fill["traded_at"] <= moment)
            left = order["quantity"] - filled
            figure = trading_day(moment.date(), int(code[1])) if code[0] == "Y" else "held"
            if order["side"] == "buy":
                yield (order["account"], "KZT", figure), rounded(left * order["price"])
            else:
                yield (self.depot[order["account"]], order["security"], figure), left

    def _reports(self, moment):
        for trade_id, posted in self.reports.items():
            trade = self.trades[trade_id]
            waiting = [side for side, posted_at in posted.items() if posted_at <= moment]
            if waiting == ["buy"] and trade.get("buyer"):
                yield (trade["buyer"], "KZT", "held"), amount_of(trade)
            if waiting == ["sell"] and trade.get("seller") and trade["settle_code"] != "T0":
                yield (self.depot[trade["seller"]], trade["security"], "held"), trade["quantity"]

    def _blocks(self, moment):
        for block in self.book["kase_blocks"]:
            if block["blocked_at"] <= moment and (not block["released_at"] or moment < block["released_at"]):
                yield (block["account"], block["asset"], "blocked"), block["amount"]


def amount_of(trade):
    return trade.get("amount") or rounded(trade["quantity"] * trade["price"])
