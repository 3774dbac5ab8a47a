"""Reads the state of a warehouse in any format that a release has written. The next publication saves the newest."""

import json
import re
from collections import Counter
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter

from clearing.failures import FailedError
from clearing.warehouse.state import FORMAT_VERSION, Meaning, State

STATE_JSON = TypeAdapter(State)


def parse_state(version: int, document: str, root: Path) -> State:
    if version > FORMAT_VERSION:
        raise FailedError(
            f"The warehouse in {root} has format version {version}, and this release of clearing reads "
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
            landed["remainders"] = {re.findall(r"run(\d+)-", remainder["path"])[-1]: remainder}
    return state
