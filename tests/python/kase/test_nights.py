"""Night by night, with each night bringing only its own rows, ends in the marts of one full build."""

import pytest

from clearing.base.project.declaration import inputs
from clearing.base.project.files import yaml_entries
from kase.books import whole_book
from support.books import write_book
from support.published import publish

MARTS = {
    model["name"]: model["config"]["meta"]["key"]
    for folder in ("models/marts/kase", "models/marts/books")
    for _, model in yaml_entries(folder, "models")
    if model["name"].startswith("kase_") or model["name"] in ("journal", "exceptions", "cleared_days")
}
# Up to a Friday, the Monday after it, and a catch-up across the change of terms.
NIGHTS = ["2026-05-15", "2026-05-18", "2026-05-20"]


def arrives_by(name, row):
    dated_by = inputs()[name].dated_by
    return next((night for night in NIGHTS if not dated_by or row[dated_by][:10] <= night), NIGHTS[-1])


@pytest.fixture(scope="module")
def nights(tmp_path_factory):
    folder, book = tmp_path_factory.mktemp("kase_nights"), whole_book()
    published = []
    for night in NIGHTS:
        delivery = {f"{name}_{night}": [row for row in book[name] if arrives_by(name, row) == night] for name in book}
        published.append(publish(write_book(folder / "input", delivery), folder / "warehouse"))
    return published


def test_a_night_clears_only_its_own_days(nights):
    assert [[day.day for day in night.summary.days_cleared] for night in nights[1:]] == [[18], [19, 20]]


@pytest.mark.parametrize("mart", MARTS)
def test_nights_equal_one_build(nights, cleared, mart):
    sql = f"from marts.{mart} order by all"
    assert nights[-1].tuples(sql) == cleared.tuples(sql) != []


@pytest.mark.parametrize("mart", MARTS)
def test_the_declared_key_is_the_grain(cleared, mart):
    key = ", ".join(MARTS[mart])
    assert cleared.tuples(f"select {key} from marts.{mart} group by all having count(*) > 1") == []
