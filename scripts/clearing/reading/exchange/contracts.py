"""Makes `contracts` rows for listed contracts that the warehouse does not know yet.

A row is made once and is valid always, so that a nightly list does not reopen history. Only a list that moves
the expiry adds a version.
"""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date

from clearing.database.sql import identifier, literal
from clearing.project.declaration import inputs
from clearing.reading.exchange.holdings import Holdings, Lines, Values, shipped
from clearing.reading.exchange.inference import inferred_assets
from clearing.reading.exchange.listings import OPTION_CODE, Listing
from clearing.reading.exchange.terms import UntoldError, future_terms, option_terms
from clearing.reading.grid import Origin
from clearing.reading.layout.naming import named_inputs

NAMED_IN_NOTICE = 20
ALWAYS = date(1900, 1, 1)


class Contracts:
    def __init__(self, holdings: Holdings) -> None:
        self.holdings = holdings
        assets = {row["asset"]: row for row in (*shipped("assets"), *holdings.rows("assets"))}
        # A list may name an asset by its perpetual or by its underlying.
        others = {
            row[name]: row for name in ("underlying", "perpetual") for row in reversed(assets.values()) if row[name]
        }
        self.assets: dict[str, Values] = others | assets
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
        names = sorted({self.untold[code][1].name for code in unknown & self.untold.keys()})
        if names:
            listed = ", ".join(names[:NAMED_IN_NOTICE])
            rest = f" and {len(names) - NAMED_IN_NOTICE} more" if len(names) > NAMED_IN_NOTICE else ""
            self.holdings.space.notices.append(
                f"The exchange lists {listed}{rest}, which cannot be cleared without a row in assets or contracts."
            )

    def _new_row(self, listing: Listing) -> Values | None:
        day = listing.listed_at.date() if listing.listed_at else None
        if known := self.in_force(listing.codes, day or date.max):
            self._compare(listing, known)
            return self._moved(listing)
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

    def _compare(self, listing: Listing, known: Values) -> None:
        listed: Values = {"tick_size": listing.tick_size, "lot": listing.lot}
        if self._is_own(known) or not listing.listed_at:
            listed["expiry_date"] = listing.expiry
        if known["tick_currency"] == "RUB":
            listed["tick_value"] = listing.tick_value
        for name, value in listed.items():
            if value and value != known.get(name):
                self.holdings.space.notices.append(
                    f"{known['contract']}: the exchange lists {name} {value}, but the value in contracts applies. "
                    "If it has changed, add a contracts row with a valid_from."
                )

    def _infer_assets(self, listings: list[Listing]) -> None:
        futures: dict[Origin, list[Listing]] = defaultdict(list)
        for listing in listings:
            if listing.format == "securities" and not listing.is_option:
                futures[listing.origin].append(listing)
        for each in futures.values():
            new = {row["asset"]: row for row in inferred_assets(self.holdings, self.assets, each)}
            self.assets = new | self.assets

    def _asset(self, name: str) -> Values:
        if not (asset := self.assets.get(name)):
            raise UntoldError("assets", name)
        return asset

    def _terms(self, listing: Listing) -> Values:
        if not listing.is_option:
            return future_terms(listing, self._asset(listing.asset))
        if not (code := OPTION_CODE.fullmatch(listing.codes[0])):
            raise UntoldError("contracts", listing.codes[0])
        underlying = listing.record.text("fut_contr", "underlyingasset") or code["base"]
        if code["kind"] == "P":
            return option_terms(listing, self._asset(listing.asset), underlying)
        if future := self.in_force((underlying, code["base"])):
            return option_terms(listing, future, future["contract"])
        raise UntoldError(*(("contracts", code["base"]) if listing.asset in self.assets else ("assets", listing.asset)))

    def _moved(self, listing: Listing) -> Values | None:
        """A new version of a row that was made from a list, if this list is the latest and moves the expiry."""
        known = self.in_force(listing.codes)
        if not (known and known["expiry_date"] and listing.expiry and listing.listed_at) or self._is_own(known):
            return None
        day, contract = listing.listed_at.date(), known["contract"]
        is_latest = day >= self.listed_on.setdefault(contract, day)
        self.listed_on[contract] = max(day, self.listed_on[contract])
        before = known | {"delivery_date": known.get("delivery_date") or known["expiry_date"]}
        after = before | {"expiry_date": listing.expiry, "delivery_date": listing.expiry}
        if known["kind"] == "future":
            after["delivery_date"] = listing.delivery or listing.expiry
            after["expiry_time"] = self.assets.get(listing.asset, {}).get("expiry_time") or known["expiry_time"]
        # A report with one date may give either.
        has_one_date = not listing.record.text("lasttradedate", "l_tradeday")
        if after == before or (has_one_date and listing.expiry in (before["expiry_date"], before["delivery_date"])):
            return None
        if not is_latest or self._was_listed_after(contract, day):
            return None
        if listing.expiry != known["expiry_date"]:
            self.holdings.space.notices.append(
                f"{contract}: the exchange moved the last trading day from {known['expiry_date']} to {listing.expiry}."
            )
        # It applies before either expiry can happen.
        return after | {"valid_from": max(known["valid_from"], min(day, known["expiry_date"], listing.expiry))}

    def _is_own(self, row: Values, table: str = "contracts") -> bool:
        """The row came from a table of the user's, and not from one of the exchange's lists."""
        label = row.get("source_file")
        if not label or label in self.holdings.days or label.endswith("[securities]"):
            return False
        origin = Origin.of_label(label)
        mapped = self.holdings.space.mappings.of(origin.names).input
        return table in (mapped, *(named.name for named in named_inputs(origin)))

    def _was_listed_after(self, contract: str, day: date) -> bool:
        """Every dated list leaves rates of its day."""
        later = f"contract = {literal(contract)} and valid_from > '{day}'"
        return any(
            not self._is_own(row, "contract_rates") for row in self.holdings.landed_rows("contract_rates", later)
        )
