import math
import pickle
import random
from fractions import Fraction

import mpmath
import pytest
import sympy

import zeig


def intervals():
    generator = random.Random(1)
    yield from (zeig.Interval(Fraction(x), Fraction(x)) for x in (0, 1, "0.1", "-1e400", "1e-400"))
    yield zeig.Interval(Fraction(-1, 10), Fraction(1, 10))
    for _ in range(60):
        digits, scale = generator.choice([1, 12, 200]), Fraction(10) ** generator.randint(-500, 500)
        lower = generator.randint(-(10**digits), 10**digits)
        yield zeig.Interval(lower * scale, (lower + generator.randint(0, 9)) * scale)


def assert_tight_cover(interval, lower, upper):
    assert lower <= interval.lower and interval.upper <= upper
    assert upper - lower <= interval.width * Fraction(1001, 1000) + abs(interval.upper) / 2**60


def dyadic(mantissa, exponent):
    return int(mantissa) * Fraction(2) ** int(exponent)


def test_flint():
    for interval in intervals():
        ball = interval.to_flint()
        middle, radius = dyadic(*ball.mid().man_exp()), dyadic(*ball.rad().man_exp())
        assert_tight_cover(interval, middle - radius, middle + radius)


def test_mpmath():
    for interval in intervals():
        converted = interval.to_mpmath()
        assert isinstance(converted, mpmath.iv.mpf)
        ends = [dyadic((-1) ** sign * man, exp) for sign, man, exp, _ in converted._mpi_]
        assert_tight_cover(interval, *ends)


def test_sympy():
    for interval in intervals():
        converted = interval.to_sympy()
        assert (converted.inf, converted.sup) == tuple(map(sympy.Rational, interval))


def test_floats_and_text_round_outward():
    for interval in intervals():
        lower, upper = interval.to_floats()
        assert lower <= interval.lower < math.nextafter(lower, math.inf)
        assert math.nextafter(upper, -math.inf) < interval.upper <= upper
        assert interval in zeig.Interval(*map(Fraction, str(interval).strip("[]").split(", ")))


def test_intervals_have_no_order():
    with pytest.raises(TypeError):
        assert zeig.measure("w(3)").overlap < 1


def test_ten_thousand_digits():
    result = zeig.measure("ghz(3)", digits=10_000)
    lower, upper = result.overlap
    assert lower**2 < Fraction(1, 2) < upper**2 and upper - lower <= Fraction(1, 10**10_000)
    assert pickle.loads(pickle.dumps(result)) == result
    assert "0.70710678118654752440" in repr(result) and len(repr(result)) < 2000
    assert result.overlap.to_flint().rel_accuracy_bits() > 33_000
