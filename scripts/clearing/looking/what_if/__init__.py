"""`clearing what-if`: a cleared day's margin and free money under other prices, rates, trades or cash."""

from clearing.looking.what_if.answer import Answer, Outcome, what_if
from clearing.looking.what_if.moves import Move, parse_move

__all__ = ["Answer", "Move", "Outcome", "parse_move", "what_if"]
