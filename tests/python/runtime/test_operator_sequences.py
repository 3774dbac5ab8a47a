"""Random nights of an operator who sometimes slips. Each ends in what was meant, or in a refusal that can be answered.

`CLEARING_TEST_SEEDS=3,4,5` draws other sequences.
"""

import os
from random import Random

import pytest

from clearing.base.problems import RefusedError
from clearing.landing.spans import deliveries
from runtime.desk import Desk, price, trade
from support.books import write_book

SEEDS = [int(seed) for seed in os.environ.get("CLEARING_TEST_SEEDS", "1").split(",")]
HABITS = ("dated", "nightly", "cumulative", "rolling")
ORDINARY = ("late_row", "correction", "edit", "undone_slip", "one_side", "rename", "late_file")
SLIPS = (
    "wrong_file",
    "truncation",
    "restored_backup",
    "restarted_ids",
    "rename_over",
    "old_file_again",
    "missing_file",
)


class Operator:
    """`meant` holds the trades that the books should have, by id."""

    def __init__(self, desk, habit, rng):
        self.desk, self.habit, self.rng = desk, habit, rng
        self.day, self.serial = 9, 0
        self.meant, self.in_file, self.backups = {}, [], []

    @property
    def name(self):
        return f"trades_2026-03-{self.day}" if self.habit == "dated" else "trades"

    def new_trades(self, day, count):
        first, self.serial = self.serial, self.serial + count
        return [
            trade(str(n), day, traded_at=f"2026-03-{day} 12:{n // 60:02}:{n % 60:02}")
            for n in range(first, self.serial)
        ]

    def export(self, rows):
        """Tonight's file, from the source system, which knows nothing of corrections made in other files."""
        self.day += 1
        since = {"cumulative": 0, "rolling": self.day - 1}.get(self.habit, self.day)
        return [row for row in self.in_file if int(row["traded_at"][8:10]) >= since] + rows

    def deliver(self, rows, **flags):
        self.backups.append((self.name, self.in_file))
        self.desk.deliver({self.name: rows, f"published_prices_{self.day}": [price(self.day)]}, **flags)
        self.desk.state.cleared_days = {"derivatives": [price(self.day)["trading_day"]]}
        self.in_file = rows

    def mean(self, rows):
        self.meant |= {row["trade_id"]: row for row in rows}

    def night(self, late=0):
        rows = self.new_trades(self.day, late) + self.new_trades(self.day + 1, self.rng.randint(5, 7))
        self.deliver(self.export(rows))
        self.mean(rows)

    def late_row(self):
        self.night(late=1)

    def correction(self):
        self.serial += 1
        row = self.rng.choice(list(self.meant.values())) | {"price": 100 + self.serial}
        self.desk.deliver({f"trades_fix{self.serial}": [row]})
        self.mean([row])

    def edit(self):
        today = [row for row in self.in_file if row["traded_at"].startswith(f"2026-03-{self.day}")]
        gone = self.rng.choice([row for row in today if row == self.meant[row["trade_id"]]])
        flags = {"replace": [f"{self.name}.csv"]} if gone is self.in_file[-1] else {}
        self.deliver([row for row in self.in_file if row is not gone], **flags)
        del self.meant[gone["trade_id"]]

    def one_side(self):
        self.serial += 1
        side, other = self.rng.sample(["buyer", "seller"], 2)
        row = self.rng.choice(list(self.meant.values())) | {side: f"C1{self.serial:05}"}
        self.desk.deliver({f"trades_side{self.serial}": [row | {other: None}]})
        self.mean([row])

    def rename(self):
        self.correction()
        path = self.desk.input / f"trades_fix{self.serial}.csv"
        path.rename(path.with_stem(f"{path.stem}_done"))
        self.desk.deliver({})

    def rename_over(self):
        wrong, right = (self.new_trades(self.day, 2) for _ in range(2))
        name = f"trades_extra{self.serial}"
        self.desk.deliver({name: wrong})
        self.desk.deliver({f"{name}_right": right})
        (self.desk.input / f"{name}_right.csv").replace(self.desk.input / f"{name}.csv")
        with pytest.raises(RefusedError, match=f"--replace {name}.csv"):
            self.desk.deliver({})
        self.desk.deliver({}, replace=[f"{name}.csv"])
        self.mean(right)

    def old_file_again(self):
        """A second correction was a mistake, so the first comes again under a new name."""
        self.correction()
        name = f"trades_fix{self.serial}"
        (row,) = (row for row in self.meant.values() if row["price"] == 100 + self.serial)
        self.desk.deliver({f"{name}_wrong": [row | {"price": 1}]})
        with pytest.raises(RefusedError, match=f"--add {name}_again.csv"):
            self.desk.deliver({f"{name}_again": [row]})
        self.desk.deliver({}, add=[f"{name}_again.csv"])

    def late_file(self):
        """The prices come first. Nothing speaks for the day's trades until their file is there."""
        day = price(self.day + 1)
        self.desk.deliver({f"published_prices_{self.day + 1}": [day]})
        assert not self.is_delivered(day["trading_day"])
        self.night()
        assert self.is_delivered(day["trading_day"])

    def missing_file(self):
        """A night is skipped, and its file comes by itself after the next."""
        skipped = self.new_trades(self.day + 1, 3)
        self.day += 1
        self.night()
        day = price(self.day - 1)["trading_day"]
        assert self.is_delivered(day) == (self.habit == "cumulative")
        self.desk.deliver({f"trades_missed{self.serial}": skipped})
        self.mean(skipped)
        assert self.is_delivered(day)

    def is_delivered(self, day):
        rows = (row for row in deliveries(self.desk.state) if row["input_name"] == "trades" and row.get("last_day"))
        return any(row["first_day"] <= day <= row["last_day"] for row in rows)

    def undone_slip(self):
        self.desk.deliver({f"trades_test{self.serial}": self.new_trades(self.day, 2)})
        self.desk.undo()

    def wrong_file(self):
        wrong, right = (self.new_trades(self.day + 1, count) for count in (self.rng.randint(2, 6), 5))
        earlier = self.export([])
        self.deliver(earlier + wrong)
        try:
            self.deliver(earlier + right)
        except RefusedError:
            self.deliver(earlier + right, replace=[f"{self.name}.csv"])
        self.mean(right)

    def truncation(self):
        """Within a line, or at the end of one."""
        lines = write_book(self.desk.input, {self.name: self.in_file}).joinpath(f"{self.name}.csv").read_text()
        *whole, cut = lines.splitlines(keepends=True)[: self.rng.randint(2, len(self.in_file) + 1)]
        self.slip("".join(whole) + cut[: self.rng.choice([0, -2, 20])])

    def restored_backup(self):
        if older := [rows for name, rows in self.backups if name == self.name and rows and rows != self.in_file]:
            self.slip(
                write_book(self.desk.input, {self.name: self.rng.choice(older)})
                .joinpath(f"{self.name}.csv")
                .read_text()
            )

    def restarted_ids(self):
        rows = [row | {"traded_at": f"2026-03-{self.day + 1} 13:00:00"} for row in self.in_file[-4:]]
        with pytest.raises(RefusedError, match="daily_ids"):
            self.desk.deliver({"trades_restarted": rows})
        (self.desk.input / "trades_restarted.csv").unlink()

    def slip(self, text):
        """The file is spoilt. Whether or not the run refuses it, no row may change; then it is put right."""
        (self.desk.input / f"{self.name}.csv").write_text(text)
        try:
            self.desk.deliver({})
        except RefusedError:
            write_book(self.desk.input, {self.name: self.in_file})
        else:
            self.assert_as_meant()
            self.deliver(self.in_file)

    def assert_as_meant(self):
        columns = ("trade_id", "buyer", "seller", "price")
        meant = sorted(tuple(row[name] for name in columns) for row in self.meant.values())
        assert self.desk.rows(", ".join(columns)) == meant


@pytest.mark.parametrize("habit", HABITS)
@pytest.mark.parametrize("seed", SEEDS)
def test_a_sequence_ends_in_what_was_meant(tmp_path, habit, seed):
    rng = Random(f"{habit} {seed}")
    operator, story = Operator(Desk(tmp_path), habit, rng), ["night", *rng.sample(ORDINARY + SLIPS + ("night",), 12)]
    for step in story:
        print(step)
        getattr(operator, step)()
        operator.assert_as_meant()
