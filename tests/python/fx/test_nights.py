"""The demo book through `clearing refresh`, with no other market: split into nights, it is one full build."""

import pytest

from clearing.base.project.files import yaml_entries

MARTS = [mart["name"] for _, mart in yaml_entries("models/marts/fx", "models")]


@pytest.mark.parametrize(
    "rows", [*MARTS, *(f"{mart} where market = 'fx'" for mart in ("journal", "exceptions", "cleared_days"))]
)
def test_nights_and_a_correction_equal_one_full_build(nightly, demo_build, rows):
    expected = demo_build.tuples(f"from marts.{rows} order by all")
    assert expected
    assert nightly.tuples(f"from marts.{rows} order by all") == expected


def test_the_demo_shows_what_needs_a_person(nightly):
    assert nightly.tuples("select kind, reference from marts.exceptions order by all") == [
        ("order_out_of_hours", "8001"),
        ("order_out_of_hours", "8002"),
        ("request_too_late", "16:45:00"),
        ("trade_out_of_hours", "7010"),
        ("trade_out_of_hours", "7017"),
        ("trade_out_of_hours", "7019"),
    ]
