"""A synthetic whole-market derivatives book of any size."""

from clearing.synthetic.book import DEFAULT_START, REGIME_START, BookSize, write_book

__all__ = ["DEFAULT_START", "REGIME_START", "BookSize", "write_book"]
