"""Reads the state of a warehouse in any format that a release has written. The next publication saves the newest."""

import json
from collections import Counter
from typing import Any

from duckdb import DuckDBPyConnection
from pydantic import TypeAdapter

from clearing.failures import FailedError
from clearing.warehouse.state import FORMAT_VERSION, Meaning, State, run_of

STATE_JSON = TypeAdapter(State)


def state_of(catalog: DuckDBPyConnection) -> State:
    ((version, document),) = catalog.execute("select format_version, document from state.saved").fetchall()
    if version > FORMAT_VERSION:
        raise FailedError(
            f"The warehouse has format version {version}, and this release of clearing reads "
            f"only up to version {FORMAT_VERSION}. Upgrade clearing."
        )
    if version == 1:
        return STATE_JSON.validate_python(_from_format_1(json.loads(document)))
    return STATE_JSON.validate_json(document)


def _from_format_1(state: dict[str, Any]) -> dict[str, Any]:
    """Format 1 kept one remainder of a file, and did not record what a version was taken to mean."""
    in_force: Counter[tuple[str, str]] = Counter()
    rolling = set()
    for landed in state["landed"]:
        name = landed["file"], landed["table"]
        if name in rolling or in_force[name]:
            landed["taken_as"] = Meaning.ROLLING if name in rolling else Meaning.NIGHTLY
        elif name in in_force:
            landed["taken_as"] = Meaning.CUMULATIVE
        in_force[name] += landed["replaced_in_run"] is None
        if remainder := landed.pop("remainder"):
            rolling.add(name)
            landed["remainders"] = {run_of(remainder["path"]): remainder}
    return state
