"""The SQL functions of arithmetic against exact fractions."""

from decimal import Decimal
from fractions import Fraction
from types import SimpleNamespace

import duckdb
import jinja2
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from clearing.base.project.files import PROJECT_DIR
from derivatives.reference.exact import rounded, to_tick

ROUNDING = {2: "money", 5: "round_price"}
repeatable = settings(max_examples=60, derandomize=True, deadline=None, database=None)


@pytest.fixture(scope="module")
def evaluate():
    """Evaluates an expression of `a` and `b` in DuckDB. Jinja alone renders the functions, without dbt."""
    files = ["functions/create_functions.sql", "functions/rounding.sql", "engines/function_bodies.sql"]
    source = "".join((PROJECT_DIR / "macros" / file).read_text(encoding="utf-8") for file in files)
    context = {
        "adapter": SimpleNamespace(dispatch=lambda name, _package: getattr(macros, f"default__{name}")),
    }
    macros = jinja2.Environment(extensions=["jinja2.ext.do"]).from_string(source, globals=context).module

    def run(expression, a, b):
        (result,) = connection.execute(
            f"select {expression} from (values ({a:f}, {b:f})) as operands (a, b)"
        ).fetchone()
        assert not isinstance(result, float)
        return result

    with duckdb.connect() as connection:
        connection.execute(macros.rounding_functions())
        yield run


def decimals(limit, places, low=None):
    """Short fractions come up as often as long ones, because they are what lands on a half."""
    return st.integers(0, places).flatmap(
        lambda used: st.integers(-limit * 10**used if low is None else low, limit * 10**used).map(
            lambda units: Decimal(units).scaleb(-used)
        )
    )


@repeatable
@given(decimals(10**7, 5), decimals(10**5, 5), st.sampled_from([2, 5]))
@example(Decimal(-1), Decimal("1.005"), 2)
@example(Decimal(100010), Decimal("1.52969"), 2)
@example(Decimal("9999999.99999"), Decimal("99999.99999"), 5)
def test_product(evaluate, a, b, scale):
    assert evaluate(f"{ROUNDING[scale]}(exact_product(a, b))", a, b) == rounded(Fraction(a) * Fraction(b), scale)
    assert evaluate("contract_value(a, b)", a, b) == rounded(Fraction(a) * Fraction(b), 2)


@repeatable
@given(decimals(10**12, 10), decimals(100, 6), st.sampled_from([2, 5]))
@example(Decimal("0.5"), Decimal(1), 2)
@example(Decimal("-0.4999999999"), Decimal(1), 2)
def test_percent_of(evaluate, amount, percent, scale):
    result = evaluate(f"{ROUNDING[scale]}(percent_of(a, b))", amount, percent)
    assert result == rounded(Fraction(amount) * Fraction(percent) / 100, scale)


@repeatable
@given(decimals(10**6, 10), decimals(10**6, 10).filter(lambda b: abs(b) >= Decimal("0.001")), st.integers(0, 8))
@example(Decimal("2.01"), Decimal(2), 2)
@example(Decimal("2.01"), Decimal(-2), 2)
@example(Decimal("-0.0049999999"), Decimal(1), 2)
@example(Decimal("999999999999999.99"), Decimal(7), 2)
def test_divide(evaluate, a, b, scale):
    assert evaluate(f"round(quotient(a, b), {scale})", a, b) == rounded(Fraction(a) / Fraction(b), scale)


def test_division_by_zero_is_null(evaluate):
    assert evaluate("quotient(a, b)", Decimal(1), Decimal(0)) is None


@repeatable
@given(decimals(10**7, 6), decimals(100, 5, low=1))
@example(Decimal("11050.05"), Decimal("0.1"))
@example(Decimal("-0.0025"), Decimal("0.005"))
def test_round_to_tick(evaluate, price, tick):
    assert evaluate("round_to_tick(a, b)", price, tick) == to_tick(Fraction(price), Fraction(tick))


@repeatable
@given(decimals(10**8, 0), decimals(10**7, 2))
def test_times(evaluate, quantity, amount):
    assert evaluate("times(a, b)", quantity, amount) == quantity * amount


def test_an_amount_too_large_for_its_type_is_an_error(evaluate):
    with pytest.raises(duckdb.Error, match=r"(?i)overflow|out of range"):
        evaluate("times(a, b)", Decimal(10**12), Decimal(10**6))
