"""`clearing explain`: how an account's figures arose. It reads the marts' own workings and computes none anew."""

from clearing.looking.explain.markets import explain

__all__ = ["explain"]
