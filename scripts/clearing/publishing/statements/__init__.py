"""`clearing statement`: a file for each account that can be sent to its owner. It only shows the marts."""

from clearing.publishing.statements.choosing import Choice
from clearing.publishing.statements.writing import write_statements

__all__ = ["Choice", "write_statements"]
