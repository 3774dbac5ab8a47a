"""`clearing dashboard`: one self-contained page that answers the morning's questions."""

from clearing.looking.dashboard.writing import write_dashboard

__all__ = ["write_dashboard"]
