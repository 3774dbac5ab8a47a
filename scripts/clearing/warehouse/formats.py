"""Reads the state of a warehouse in any format that a release has written. The next publication saves the newest."""

import json

from duckdb import DuckDBPyConnection
from pydantic import TypeAdapter

from clearing.base.failures import FailedError
from clearing.warehouse import format_1
from clearing.warehouse.state import ASSUMABLE, FORMAT_VERSION, State

STATE_JSON = TypeAdapter(State)


def state_of(catalog: DuckDBPyConnection) -> State:
    ((version, document),) = catalog.execute("select format_version, document from state.saved").fetchall()
    if version > FORMAT_VERSION:
        raise FailedError(
            f"The warehouse has format version {version}, and this release of clearing reads "
            f"only up to version {FORMAT_VERSION}. Upgrade clearing."
        )
    if version == 1:
        return _from_format_2(STATE_JSON.validate_python(format_1.respelt(json.loads(document))))
    state = STATE_JSON.validate_json(document)
    return _from_format_2(state) if version == 2 else state


def _from_format_2(state: State) -> State:
    """Format 2 took whatever was missing as zero, so its days are not cleared again, nor refused if reopened."""
    state.fingerprint = ""
    state.inherited = {market: days[-1] for market, days in state.cleared_days.items()}
    if last_day := state.last_day("derivatives"):
        state.zero_through = dict.fromkeys(ASSUMABLE, last_day)
    for landed in state.landed:
        if (first := landed.content.first_day) and (last := landed.content.last_day):
            landed.spans = ((first, first), (first, last))
    return state
