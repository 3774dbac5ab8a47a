"""Compares the clearing house's reports with ours. Python moves the files; sql/ finds the breaks and their causes."""

from clearing.looking.reconcile.comparison import Finding, Reconciliation, reconcile

__all__ = ["Finding", "Reconciliation", "reconcile"]
