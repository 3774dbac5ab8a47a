"""An independent calculator: it lives through each day event by event, where the models sum over tables."""

from kase.reference.clearing import Clearing

__all__ = ["Clearing"]
