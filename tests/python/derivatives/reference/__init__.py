"""A second implementation of the derivatives rules: exact fractions, one day and one account at a time.

It shares no code with the models, and it expects valid input.
"""

from derivatives.reference.accounts import Clearing

__all__ = ["Clearing"]
