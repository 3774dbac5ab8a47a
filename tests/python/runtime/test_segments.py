"""A segment's key ranges decide which files a delivery is compared with."""

import duckdb

from clearing.base.project.declaration import inputs
from clearing.landing.segments import Segments, may_share_keys
from clearing.warehouse.folder import Folder


def test_ids_of_several_lengths_are_bounded_as_text_and_as_numbers(tmp_path):
    segments = Segments(duckdb.connect(), Folder(tmp_path), inputs()["trades"], run_id=1)

    def of(*ids):
        return segments.write_one(f"select unnest({list(ids)}) as trade_id, timestamp '2026-03-23 10:00' as traded_at")

    first = of("8", "9", "10", "11")
    assert first.rows == 4
    assert [(low.strip(), high.strip()) for low, high in first.key_ranges] == [("10", "9"), ("8", "11")]
    assert may_share_keys(first, of("11", "12"))
    assert not may_share_keys(first, of("12", "100"))
