"""Makes `contracts` rows for listed contracts that the warehouse does not know yet.

A row is made once and is valid always, so that a nightly list does not reopen history. Only a list that moves
the expiry, or changes the lot or the tick, adds a version.
"""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from textwrap import shorten

from clearing.base.database.sql import identifier, literal
from clearing.base.project.declaration import inputs
from clearing.reading.exchange.holdings import Holdings, Lines, Values, shipped
from clearing.reading.exchange.inference import inferred_assets, option_asset
from clearing.reading.exchange.listings import OPTION_CODE, Listing
from clearing.reading.exchange.terms import UntoldError, future_terms, option_terms
from clearing.reading.grid import Origin

NOTICE_LETTERS = 160
ALWAYS = date(1900, 1, 1)
CHANGES = {"expiry_date": "moved the last trading day", "lot": "changed the lot", "tick_value": "changed the tick"}


class Contracts:
    def __init__(self, holdings: Holdings) -> None:
        self.holdings = holdings
        assets = {row["asset"]: row for row in (*shipped("assets"), *holdings.rows("assets"))}
        # A list may name an asset by its perpetual or by its underlying.
        others = {row[name]: row for name in ("underlying", "perpetual") for row in reversed(assets.values())}
        self.assets: dict[str, Values] = {name: row for name, row in (others | assets).items() if name}
        # Each contract's versions by their first day, under both of its codes.
        self.versions: dict[str, dict[date, Values]] = defaultdict(dict)
        self.untold: dict[str, tuple[Listing, UntoldError]] = {}
        self.listed: dict[str, Listing] = {}
        self.listed_on: dict[str, date] = {}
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
        self._infer_assets(listings)
        made: dict[tuple[str, date], tuple[Listing, Values]] = {}
        # Futures go before their options, and lists with both codes before those with one.
        for listing in sorted(listings, key=lambda each: (each.is_option, each.format != "securities")):
            self.listed.update(dict.fromkeys(listing.codes[1:] and listing.codes, listing))
            if row := self._new_row(listing):
                self._remember(row)
                made[row["contract"], row["valid_from"]] = listing, row
        by_file: dict[Origin, Lines] = defaultdict(list)
        for listing, row in made.values():
            by_file[origin or listing.origin].append((listing.record.line, row))
        for each, rows in by_file.items():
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
                listing, untold = self.untold[code]
                self.holdings.space.problems.append(untold.problem(code, listing))
        if names := sorted({self.untold[code][1].name for code in unknown & self.untold.keys()}):
            listed = shorten(", ".join(names), NOTICE_LETTERS, placeholder=" and more")
            notice = f"The exchange lists {listed}, which cannot be cleared without a row in assets or contracts."
            self.holdings.space.notices.append(notice)

    def _new_row(self, listing: Listing) -> Values | None:
        day = listing.listed_at.date() if listing.listed_at else None
        if known := self.in_force(listing.codes, day or date.max):
            if listing.listed_at and not self.holdings.is_own(known, "contracts"):
                return self._changed(listing, listing.listed_at.date())
            for name, value in _listed_terms(listing, known).items():
                if value != known.get(name):
                    self.holdings.space.notices.append(
                        f"{known['contract']}: the exchange lists {name} {value}, but the value in contracts applies. "
                        "If it has changed, add a contracts row with a valid_from."
                    )
            return None
        try:
            row = self._terms(listing) | dict(zip(("contract", "alias"), listing.codes, strict=False))
        except UntoldError as untold:
            self.untold.update(dict.fromkeys(listing.codes, (listing, untold)))
            return None
        if day:
            self.listed_on[row["contract"]] = day
        return row | {"valid_from": ALWAYS}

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
        self.holdings.add(listing.origin, "contracts", [(listing.record.line, row) for row in rows])

    def _infer_assets(self, listings: list[Listing]) -> None:
        futures: dict[Origin, list[Listing]] = defaultdict(list)
        for listing in listings:
            if listing.format == "securities" and not listing.is_option:
                futures[listing.origin].append(listing)
        for each in futures.values():
            new = {row["asset"]: row for row in inferred_assets(self.holdings, self.assets, each)}
            self.assets = new | self.assets

    def _terms(self, listing: Listing) -> Values:
        if not listing.is_option:
            if listing.asset not in self.assets:
                raise UntoldError("assets", listing.asset)
            return future_terms(listing, self.assets[listing.asset])
        if not (code := OPTION_CODE.fullmatch(listing.codes[0])):
            raise UntoldError("contracts", listing.codes[0])
        underlying = listing.record.text("fut_contr", "underlyingasset") or code["base"]
        if code["kind"] == "P":
            asset = self.assets.get(listing.asset) or option_asset(listing, self.assets.get(underlying, {}))
            return option_terms(listing, asset, underlying)
        if future := self.in_force((underlying, code["base"])):
            return option_terms(listing, future, future["contract"])
        raise UntoldError(*(("contracts", code["base"]) if listing.asset in self.assets else ("assets", listing.asset)))

    def _changed(self, listing: Listing, day: date) -> Values | None:
        """A new version of a row that was made from a list, if this list is the latest and differs."""
        before = self.in_force(listing.codes) or {}
        contract, expiry = before["contract"], before["expiry_date"]
        is_latest = day >= self.listed_on.setdefault(contract, day)
        self.listed_on[contract] = max(day, self.listed_on[contract])
        before = before | {"delivery_date": before.get("delivery_date") or expiry}
        after = before | _listed_terms(listing, before) | {"expiry_date": expiry}
        # A report with one date may give either.
        has_one_date = not listing.record.text("lasttradedate", "l_tradeday")
        if expiry and listing.expiry and not (has_one_date and listing.expiry in (expiry, before["delivery_date"])):
            after |= {"expiry_date": listing.expiry, "delivery_date": listing.expiry}
            if before["kind"] == "future":
                after["delivery_date"] = listing.delivery or listing.expiry
                after["expiry_time"] = self.assets.get(listing.asset, {}).get("expiry_time") or before["expiry_time"]
        if after == before or not is_latest or self._was_listed_after(contract, day):
            return None
        changes = (f"{CHANGES[at]} from {before[at]} to {after[at]}" for at in CHANGES if after[at] != before[at])
        self.holdings.space.notices += [f"{contract}: the exchange {change}." for change in changes]
        # It applies before either expiry can happen.
        return after | {"valid_from": max(before["valid_from"], min(filter(None, (day, expiry, after["expiry_date"]))))}

    def _was_listed_after(self, contract: str, day: date) -> bool:
        """Every dated list leaves rates of its day."""
        later = self.holdings.landed_rows("contract_rates", f"contract = {literal(contract)} and valid_from > '{day}'")
        return any(not self.holdings.is_own(row, "contract_rates") for row in later)


def _listed_terms(listing: Listing, known: Values) -> Values:
    """A listed tick value is in roubles, so one in another currency only follows the tick's size."""
    terms: Values = {"tick_size": listing.tick_size, "tick_value": listing.tick_value, "lot": listing.lot}
    if known["tick_currency"] != "RUB":
        terms["tick_value"] = listing.tick_size and known["tick_value"] * listing.tick_size / known["tick_size"]
    return {name: value for name, value in (terms | {"expiry_date": listing.expiry}).items() if value}
