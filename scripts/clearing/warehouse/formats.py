"""Reads the state of a warehouse in any format that a release has written. The next publication saves the newest."""

import json

from duckdb import DuckDBPyConnection
from pydantic import TypeAdapter

from clearing.failures import FailedError
from clearing.warehouse import format_1
from clearing.warehouse.state import FORMAT_VERSION, State

STATE_JSON = TypeAdapter(State)


def state_of(catalog: DuckDBPyConnection) -> State:
    ((version, document),) = catalog.execute("select format_version, document from state.saved").fetchall()
    if version > FORMAT_VERSION:
        raise FailedError(
            f"The warehouse has format version {version}, and this release of clearing reads "
            f"only up to version {FORMAT_VERSION}. Upgrade clearing."
        )
    if version == 1:
        return STATE_JSON.validate_python(format_1.respelt(json.loads(document)))
    return STATE_JSON.validate_json(document)
