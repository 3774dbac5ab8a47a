"""The way in for the landing. psycopg is an optional extra, so it is imported only once a database is named."""

from clearing.base.settings import Settings
from clearing.landing.postgres.reads import Fetched
from clearing.warehouse.folder import Folder
from clearing.warehouse.state import State


def fetch_inputs(address: str | None, settings: Settings, folder: Folder, state: State, full: bool) -> Fetched:
    """Reads the database that --input or the settings name, if either does."""
    if address is None and not settings.values.get("database"):
        return Fetched()
    from clearing.landing.postgres.fetching import fetch

    return fetch(address, settings, folder, state, full)
