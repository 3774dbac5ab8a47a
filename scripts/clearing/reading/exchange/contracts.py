"""Makes `contracts` rows for listed contracts that the warehouse does not know yet.

A row is made once and is valid always, so that a nightly list does not reopen history.
"""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from decimal import Decimal

from clearing.declaration import inputs
from clearing.problems import Problem
from clearing.reading.exchange.holdings import Holdings, Values, shipped
from clearing.reading.exchange.listings import OPTION_CODE, Listing
from clearing.reading.grid import Origin
from clearing.sql import identifier

NAMED_IN_NOTICE = 20


class UntoldError(Exception):
    """What neither a listing nor `assets` says."""

    def __init__(self, table: str, name: str) -> None:
        self.table, self.name = table, name


class Contracts:
    def __init__(self, holdings: Holdings) -> None:
        self.holdings = holdings
        self.assets: dict[str, Values] = {row["asset"]: row for row in (*shipped("assets"), *holdings.rows("assets"))}
        # Each contract's versions by their first day, under both of its codes.
        self.versions: dict[str, dict[date, Values]] = defaultdict(dict)
        self.untold: dict[str, tuple[Listing, UntoldError]] = {}
        self.listed: dict[str, Listing] = {}
        for row in holdings.rows("contracts"):
            self._remember(row)

    def code(self, codes: tuple[str, ...]) -> str:
        """The code under which the warehouse knows the contract, else the reports' one."""
        row = self.in_force(codes)
        return row["contract"] if row else codes[0]

    def in_force(self, codes: Iterable[str], day: date = date.max) -> Values | None:
        versions = next((self.versions[code] for code in codes if code in self.versions), None)
        return versions[max((first for first in versions if first <= day), default=min(versions))] if versions else None

    def add(self, listings: list[Listing], origin: Origin | None = None) -> None:
        """`origin` is the file that gets the rows, if not the list itself."""
        made: dict[Origin, list[tuple[int, Values]]] = defaultdict(list)
        # Futures go before their options, and lists with both codes before those with one.
        for listing in sorted(listings, key=lambda each: (each.is_option, each.format != "securities")):
            self.listed.update(dict.fromkeys(listing.codes[1:] and listing.codes, listing))
            if known := self.in_force(listing.codes, listing.listed_at.date() if listing.listed_at else date.max):
                self._compare(listing, known)
                continue
            try:
                row = self._option(listing) if listing.is_option else self._future(listing)
            except UntoldError as untold:
                self.untold.update(dict.fromkeys(listing.codes, (listing, untold)))
                continue
            row |= dict(zip(("contract", "alias"), listing.codes, strict=False))
            self._remember(row | {"valid_from": date.min})
            made[origin or listing.origin].append((listing.record.line, row))
        for each, rows in made.items():
            self.holdings.add(each, "contracts", rows)

    def forget(self, listings: list[Listing]) -> None:
        """Lets rows that were made from these lists be made anew."""
        labels = {listing.origin.label for listing in listings}
        for code in (code for listing in listings for code in listing.codes):
            if code in self.versions and all(row.get("source_file") in labels for row in self.versions[code].values()):
                del self.versions[code]

    def settle_used_codes(self) -> None:
        """A listed contract that the delivery uses must be known under the code used."""
        unknown = (self.untold.keys() | self.listed.keys()) - self.versions.keys()
        for code in sorted(unknown & self._used_codes() if unknown else ()):
            if code in self.listed and (known := self.in_force(self.listed[code].codes)):
                self._add_alias(self.listed[code], known["contract"], code)
            elif code in self.untold:
                self.holdings.space.problems.append(_asked_for(code, *self.untold[code]))
        names = sorted({self.untold[code][1].name for code in unknown & self.untold.keys()})
        if names:
            listed = ", ".join(names[:NAMED_IN_NOTICE])
            rest = f" and {len(names) - NAMED_IN_NOTICE} more" if len(names) > NAMED_IN_NOTICE else ""
            self.holdings.space.notices.append(
                f"The exchange lists {listed}{rest}, which cannot be cleared without a row in assets or contracts."
            )

    def _remember(self, row: Values) -> None:
        versions = self.versions[row["contract"]]
        versions[row["valid_from"]] = row
        if row.get("alias"):
            self.versions[row["alias"]] = versions

    def _used_codes(self) -> set[str]:
        return {
            row["code"]
            for table in inputs().values()
            for column in table.columns
            if "contracts.contract" in column.references
            for row in self.holdings.delivered_rows(table.name, columns=f"distinct {identifier(column.name)} as code")
        }

    def _add_alias(self, listing: Listing, contract: str, alias: str) -> None:
        rows = [row | {"alias": alias} for row in self.versions[contract].values() if not row.get("alias")]
        rows = [row | {"valid_from": None} if row["valid_from"] == date.min else row for row in rows]
        self.holdings.add(listing.origin, "contracts", [(listing.record.line, row) for row in rows])

    def _compare(self, listing: Listing, known: Values) -> None:
        listed = {"tick_size": listing.tick_size, "lot": listing.lot, "expiry_date": listing.expiry}
        if known["tick_currency"] == "RUB":
            listed["tick_value"] = listing.tick_value
        for name, value in listed.items():
            if value and value != known.get(name):
                self.holdings.space.notices.append(
                    f"{known['contract']}: the exchange lists {name} {value}, but the value in contracts applies. "
                    "If it has changed, add a contracts row with a valid_from."
                )

    def _asset(self, name: str) -> Values:
        others = (row for column in ("perpetual", "underlying") for row in self.assets.values() if row[column] == name)
        if not (asset := self.assets.get(name) or next(others, None)):
            raise UntoldError("assets", name)
        return asset

    def _future(self, listing: Listing) -> Values:
        asset = self._asset(listing.asset)
        is_perpetual = listing.expiry is None
        if not listing.lot or (is_perpetual and listing.format == "f07" and asset["perpetual"] != listing.codes[0]):
            raise UntoldError("contracts", listing.codes[0])
        return _terms(listing, asset) | {
            "kind": "perpetual" if is_perpetual else "future",
            "lot": listing.lot,
            "underlying": asset["underlying"],
            "expiry_time": None if is_perpetual else asset["expiry_time"],
            "settlement": None if is_perpetual else asset["settlement"],
        }

    def _option(self, listing: Listing) -> Values:
        record = listing.record
        if not (code := OPTION_CODE.fullmatch(listing.codes[0])) or not listing.expiry:
            raise UntoldError("contracts", listing.codes[0])
        underlying = record.text("fut_contr", "underlyingasset") or code["base"]
        if code["kind"] == "P":
            base = self._asset(listing.asset)
            if base["tick_currency"] != "RUB":
                raise UntoldError("contracts", listing.codes[0])
            expiry_time = base["expiry_time"]
        elif future := self.in_force((underlying, code["base"])):
            base, underlying = future, future["contract"]
            expiry_time = future["expiry_time"] if future["expiry_date"] == listing.expiry else None
        else:
            raise (
                UntoldError("contracts", code["base"])
                if listing.asset in self.assets
                else UntoldError("assets", listing.asset)
            )
        return _terms(listing, base) | {
            "kind": "premium_option" if code["kind"] == "P" else "margined_option",
            "lot": listing.lot or 1,
            "underlying": underlying,
            "expiry_time": expiry_time,
            "option_type": code["type"],
            "exercise_style": code["style"],
            "strike": record.digits("strike") or code["strike"],
        }


def _terms(listing: Listing, base: Values) -> Values:
    """The class and the tick. A listed tick value is in roubles, which for a foreign tick holds for one day only."""
    tick_value = listing.tick_value
    if not listing.tick_size or not tick_value:
        raise UntoldError("contracts", listing.codes[0])
    if base["tick_currency"] != "RUB":
        if not base["tick_size"] or not base["tick_value"]:
            raise UntoldError("assets", listing.asset)
        tick_value = (Decimal(base["tick_value"]) * listing.tick_size / Decimal(base["tick_size"])).normalize()
    return {
        "asset_class": base["asset_class"],
        "tick_size": listing.tick_size,
        "tick_value": tick_value,
        "tick_currency": base["tick_currency"],
        "expiry_date": listing.expiry,
    }


def _asked_for(code: str, listing: Listing, untold: UntoldError) -> Problem:
    if untold.table == "assets":
        cause = "the exchange's list does not give this asset's class, tick currency, expiry time and settlement"
        remedy = "Add a row for it to assets.csv, with tick_size and tick_value unless the currency is RUB."
    else:
        cause, remedy = "the exchange's list does not say enough about this contract", "Add a row to contracts.csv."
    column = "asset" if untold.table == "assets" else "contract"
    return Problem(cause, remedy, untold.table, listing.origin.label, listing.record.line, column, code, untold.name)
