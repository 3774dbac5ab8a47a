"""A price move, as the user writes it."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from difflib import get_close_matches

from clearing.base.problems import Problem, RefusedError

EVERY_ASSET = "all"
LOWEST_PCT, HIGHEST_PCT = -100, 1000
MOVE = re.compile(r"\s*(?P<asset>[^=]*[^=\s])\s*=\s*(?P<pct>[+-]?[0-9]+([.,][0-9]{1,6})?)\s*%\s*")


@dataclass(frozen=True)
class Move:
    # None moves every asset that no other move names.
    asset: str | None
    pct: Decimal

    def __str__(self) -> str:
        return f"{self.asset or EVERY_ASSET}={self.pct:+}%"


def parse_move(text: str) -> Move:
    """Reads `Si=-10%`. Raises ValueError."""
    match = MOVE.fullmatch(text.replace("\N{MINUS SIGN}", "-"))
    if not match:
        raise ValueError(f"{text!r} is not a move; write an asset and a percentage, such as Si=-10% or all=+5%.")
    pct = Decimal(match["pct"].replace(",", "."))
    if not LOWEST_PCT <= pct <= HIGHEST_PCT:
        raise ValueError(f"{text!r} is out of range; a price may move from {LOWEST_PCT}% to +{HIGHEST_PCT}%.")
    return Move(None if match["asset"].lower() == EVERY_ASSET else match["asset"], pct)


def spelt_as_in_book(moves: Sequence[Move], assets: Collection[str]) -> list[Move]:
    """Refuses a move that would silently do nothing, or that contradicts another."""
    by_lower_case = {asset.lower(): asset for asset in assets}
    spelt: dict[str | None, Move] = {}
    for move in moves:
        asset = move.asset if move.asset is None or move.asset in assets else by_lower_case.get(move.asset.lower())
        if move.asset is not None and asset is None:
            near = [by_lower_case[each] for each in get_close_matches(move.asset.lower(), by_lower_case, cutoff=0.4)]
            remedy = f"Name an asset, such as {', '.join(near or sorted(assets)[:3])}, or `{EVERY_ASSET}`."
            raise RefusedError(
                [Problem("--move names an asset that has no contract that day", remedy, value=str(move))]
            )
        if asset in spelt:
            raise RefusedError([Problem("--move names an asset twice", "Keep one of the two.", value=str(move))])
        spelt[asset] = replace(move, asset=asset)
    return list(spelt.values())
