"""A synthetic book of any size, in any of the markets."""

from clearing.tools.synthetic.book import DEFAULT_START, DELIVERY_DAYS, MARKETS, REGIME_START, BookSize, write_book

__all__ = ["DEFAULT_START", "DELIVERY_DAYS", "MARKETS", "REGIME_START", "BookSize", "write_book"]
