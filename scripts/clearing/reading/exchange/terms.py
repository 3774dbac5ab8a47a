"""A listed contract's terms, from its listing and its asset."""

from decimal import Decimal

from clearing.base.problems import Problem
from clearing.reading.exchange.holdings import Values
from clearing.reading.exchange.listings import OPTION_CODE, Listing

# The `expiry_time` that leaves it to the fixing of the execution price.
NOT_ESTABLISHED = "unknown"


class UntoldError(Exception):
    """What neither a listing nor `assets` says."""

    def __init__(self, table: str, name: str) -> None:
        self.table, self.name = table, name

    def problem(self, code: str, listing: Listing) -> Problem:
        if self.table == "assets":
            cause = "the asset is not known, and the list's step price and fees do not fit one currency and tariff"
            remedy = "Add a row for it to assets.csv, with tick_size and tick_value unless the currency is RUB."
        elif listing.lacking:
            cause = f"the exchange's list gives no {' or '.join(listing.lacking)} above zero for this contract"
            remedy = "Download the list again, or add a row to contracts.csv."
        else:
            cause, remedy = "the exchange's list does not say enough about this contract", "Add a row to contracts.csv."
        column = "asset" if self.table == "assets" else "contract"
        return Problem(cause, remedy, self.table, listing.origin.label, listing.record.line, column, code, self.name)


def future_terms(listing: Listing, asset: Values) -> Values:
    is_perpetual = listing.expiry is None
    if is_perpetual and listing.format == "f07" and asset["perpetual"] != listing.codes[0]:
        raise UntoldError("contracts", listing.codes[0])
    terms = _shared_terms(listing, asset) | {"lot": listing.lot, "underlying": asset["underlying"]}
    terms |= {"kind": "perpetual" if is_perpetual else "future", "delivery_date": listing.delivery}
    expiring = {"expiry_time": asset["expiry_time"] or NOT_ESTABLISHED, "settlement": asset["settlement"]}
    terms |= dict.fromkeys(expiring) if is_perpetual else expiring
    # The models look a known asset up. An inferred one is nowhere else.
    return terms | {name: asset[name] for name in ("tariff_group", "pays_exercise_fee") if asset.get("inferred")}


def option_terms(listing: Listing, base: Values, underlying: str) -> Values:
    """`base` is the future of a margined option, or the asset of a premium one."""
    code = OPTION_CODE.fullmatch(listing.codes[0])
    if not code or not listing.expiry or (code["kind"] == "P" and base["tick_currency"] != "RUB"):
        raise UntoldError("contracts", listing.codes[0])
    return _shared_terms(listing, base) | {
        "kind": "premium_option" if code["kind"] == "P" else "margined_option",
        "lot": listing.lot or 1,
        "underlying": underlying,
        # The models let a margined option follow its future.
        "expiry_time": base["expiry_time"] or NOT_ESTABLISHED if code["kind"] == "P" else None,
        "option_type": code["type"],
        "exercise_style": code["style"],
        "strike": listing.record.digits("strike") or code["strike"],
    }


def _shared_terms(listing: Listing, base: Values) -> Values:
    """The class and the tick. A listed tick value is in roubles, which for a foreign tick holds for one day only."""
    tick_value = listing.tick_value
    if not listing.tick_size or not tick_value or listing.lacking:
        raise UntoldError("contracts", listing.codes[0])
    if base["tick_currency"] != "RUB":
        if not base["tick_size"] or not base["tick_value"]:
            raise UntoldError("assets", listing.asset)
        tick_value = (Decimal(base["tick_value"]) * listing.tick_size / Decimal(base["tick_size"])).normalize()
    return {
        "asset": base.get("asset") or listing.asset,
        "inferred": base.get("inferred"),
        "asset_class": base["asset_class"],
        "tick_size": listing.tick_size,
        "tick_value": tick_value,
        "tick_currency": base["tick_currency"],
        "expiry_date": listing.expiry,
    }
