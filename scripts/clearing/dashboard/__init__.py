"""`clearing dashboard`: one self-contained page for the morning after a cleared day."""

from clearing.dashboard.writing import write_dashboard

__all__ = ["write_dashboard"]
