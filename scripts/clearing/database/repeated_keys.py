"""Narrows a search for repeated keys to the rows whose key's hash repeats. Two keys may still share a hash."""

from duckdb import DuckDBPyConnection

# Sorting hashes in NumPy takes a third of the time of grouping them, which repays its import from this size on.
SORTED_FROM_ROWS = 200_000
# About 200 MB, beside DuckDB's own memory.
HASHES_PER_PASS = 8_000_000


def repeated_hashes(db: DuckDBPyConnection, rows: str, key: str) -> str:
    """A select of each `hash(key)` that several of the rows have. It holds only until the next call."""
    hashes = f"select hash({key}) as hashed from ({rows})"
    ((count,),) = db.execute(f"select count(*) from ({rows})").fetchall()
    if count < SORTED_FROM_ROWS:
        return f"{hashes} group by hashed having count(*) > 1"

    import numpy as np

    passes, found = count // HASHES_PER_PASS + 1, []
    for number in range(passes):
        share = np.asarray(db.execute(f"from ({hashes}) where hashed % {passes} = {number}").fetchnumpy()["hashed"])
        share.sort()
        found.append(share[1:][share[1:] == share[:-1]])
    db.register("repeated_hashes", {"hashed": np.concatenate(found)})
    return "select distinct hashed from repeated_hashes"
