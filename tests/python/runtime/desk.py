"""Lands deliveries as a refresh does, and takes the days as cleared without building them."""

from copy import deepcopy
from datetime import date

import duckdb

from clearing.base.database.sql import parquet
from clearing.building.builder import Builder
from clearing.landing.inbox import Sources, scan
from clearing.landing.postgres.reads import Read
from clearing.landing.rewinding import merge_again, take_back_versions
from clearing.landing.window import Window, input_sources
from clearing.running.pipeline import Options, Pipeline
from clearing.warehouse.folder import Folder
from clearing.warehouse.runs import Stages, next_run, now
from clearing.warehouse.state import Request, State
from support.books import write_book


def march(day):
    return date(2026, 3, day)


def trade(trade_id, day, price=100, buyer="A100001", seller="B100001", **more):
    moment = f"2026-03-{day} 12:00:00"
    row = {"trade_id": trade_id, "traded_at": moment, "contract": "GOLD", "buyer": buyer, "seller": seller}
    return row | {"price": price, "quantity": 1} | more


def trades(day, *ids):
    return [trade(trade_id, day) for trade_id in ids]


def price(day, instrument="GOLD"):
    return {"trading_day": march(day), "instrument": instrument, "settlement_price": 1}


class Desk:
    def __init__(self, folder):
        self.input = folder / "input"
        self.folder = Folder(folder / "warehouse")
        self.state = State()

    def deliver(self, book, cleared=None, add=(), replace=(), snapshots=None):
        """Returns the window. `cleared` are the days of March that count as published afterwards."""
        write_book(self.input, book)
        run, state = next_run(self.state.runs, fingerprint=""), deepcopy(self.state)
        with self.folder.locked():
            inbox = scan(Sources.of(self.input, None, add, replace), self.folder, state, run)
            self.read = list(inbox.new)
            for name, since in (snapshots or {}).items():
                fetched = self.folder.work / "fetched.parquet"
                duckdb.read_csv(self.input / name, all_varchar=True).write_parquet(str(fetched))
                inbox.reads[name] = Read(name, "trades", fetched, inbox.new[name], since, None)
            builder = Builder(self.folder, Stages(run, print))
            pipeline = Pipeline(Options(Request(now())), state, run, builder)
            window = pipeline.land(inbox)
            self.state = state
            dropped = pipeline.landing.dropped
            self.dropped = duckdb.sql(f"from {parquet(dropped)}").fetchall() if dropped else []
            self.folder.clean_up(self.state.files())
        self.notices = pipeline.notices
        self.state.runs.append(run)
        if cleared:
            self.state.cleared_days |= {"derivatives": [march(day) for day in cleared]}
        return window

    def undo(self):
        run = next_run(self.state.runs, fingerprint="")
        last = max(landed.run_id for landed in self.state.landed if not landed.undone_in_run)
        with duckdb.connect() as db:
            merge_again(db, self.folder, self.state, take_back_versions(self.state, last - 1, run.run_id), run.run_id)
        self.state.runs.append(run)

    def empty(self, name):
        path = self.input / name
        path.write_text(path.read_text().splitlines()[0] + "\n")

    def rows(self, columns="trade_id", table="trades", window=None):
        source = input_sources(self.folder.root, self.state, window or Window()).get(table)
        if source is None:
            return []
        rows = duckdb.sql(f"select {columns} from {parquet(source.files)} {source.where} order by all").fetchall()
        return [row[0] if len(row) == 1 else row for row in rows]
