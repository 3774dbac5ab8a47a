"""Each invariant holds on the demo, and fails on a damaged copy of it."""

import pytest

from clearing.base.project.files import DEMO_DIR, PROJECT_DIR
from support.corruptions import registered

CORRUPTIONS = registered()


def test_every_invariant_has_a_corruption():
    invariants = {path.stem for path in (PROJECT_DIR / "tests" / "invariants").rglob("*.sql")}
    assert invariants == {corruption.invariant for _, corruption in CORRUPTIONS}


@pytest.mark.parametrize(
    ("folder", "corruption"),
    CORRUPTIONS,
    ids=[f"{folder}-{corruption.invariant}-{corruption.damage}" for folder, corruption in CORRUPTIONS],
)
def test_the_invariant_notices(sandbox, markets, folder, corruption):
    if (DEMO_DIR / folder).is_dir() and folder not in markets:
        pytest.skip(f"{folder} is not in CLEARING_TEST_MARKETS")
    assert sandbox.violations(corruption.invariant) == []
    assert sandbox.violations(corruption.invariant, after=corruption.sql)
