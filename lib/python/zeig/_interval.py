"""The numbers in results: exact, and converted only without loss or outward."""

from __future__ import annotations

import math
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import (
    MAX_EMAX,
    MIN_EMIN,
    ROUND_CEILING,
    ROUND_FLOOR,
    ROUND_HALF_EVEN,
    Context,
    Decimal,
)
from fractions import Fraction
from typing import Any

from ._numbers import integer_text

_SHOWN_DIGITS = 40


def fraction_of(text: str) -> Fraction:
    # Unlike Fraction's own parser, Decimal has no limit of 4300 digits.
    return Fraction(Decimal(text))


def rounded_text(value: Fraction, rounding: str) -> str:
    context = Context(_SHOWN_DIGITS, rounding, MIN_EMIN, MAX_EMAX, capitals=0, traps=[])
    return context.to_sci_string(context.divide(value.numerator, value.denominator))


def _float_below(value: Fraction) -> float:
    if abs(value) > sys.float_info.max:
        return sys.float_info.max if value > 0 else -math.inf
    near = float(value)
    return near if near <= value else math.nextafter(near, -math.inf)


@dataclass(frozen=True)
class Exact:
    """An algebraic number: the root of this polynomial that its interval holds."""

    minimal_polynomial: list[int] = field(hash=False)
    """Constant term first, coprime, with a positive leading term."""
    closed_form: str | None = None
    """In the expression language, when there is a short one."""

    def __repr__(self) -> str:
        coefficients = ", ".join(map(integer_text, self.minimal_polynomial))
        return f"Exact(minimal_polynomial=[{coefficients}], closed_form={self.closed_form!r})"


@dataclass(frozen=True)
class Interval:
    """A closed interval that is proved to hold the value. It has no `<`: compare its endpoints."""

    lower: Fraction
    upper: Fraction
    exact: Exact | None = None

    @property
    def width(self) -> Fraction:
        return self.upper - self.lower

    @property
    def midpoint(self) -> Fraction:
        return (self.lower + self.upper) / 2

    def __contains__(self, value: Any) -> bool:
        """Whether a number, or all of another interval, lies within this one."""
        lower, upper = value if isinstance(value, Interval) else (value, value)
        return bool(self.lower <= lower and upper <= self.upper)

    def __iter__(self) -> Iterator[Fraction]:
        return iter((self.lower, self.upper))

    def __float__(self) -> float:
        """The float nearest to the midpoint. This is not a bound; see to_floats()."""
        return float(self.midpoint)

    def __str__(self) -> str:
        lower, upper = (
            rounded_text(self.lower, ROUND_FLOOR),
            rounded_text(self.upper, ROUND_CEILING),
        )
        return f"[{lower}, {upper}]"

    def __repr__(self) -> str:
        form = self.exact and self.exact.closed_form
        return f"Interval({self}, exactly {form})" if form else f"Interval({self})"

    def to_floats(self) -> tuple[float, float]:
        """The endpoints, rounded outward."""
        return _float_below(self.lower), 0.0 - _float_below(-self.upper)

    def to_sympy(self) -> Any:
        """A sympy.Interval with the same endpoints, or a FiniteSet when they are equal."""
        import sympy

        return sympy.Interval(*(sympy.Rational(end.numerator, end.denominator) for end in self))

    def to_mpmath(self) -> Any:
        """An mpmath.iv.mpf that contains this interval, whatever the working precision."""
        from mpmath import iv, libmp

        ends = zip(self, (libmp.round_floor, libmp.round_ceiling), strict=True)
        bits = self._bits()
        return iv.make_mpf(
            tuple(libmp.from_rational(x.numerator, x.denominator, bits, way) for x, way in ends)
        )

    def to_flint(self) -> Any:
        """A python-flint arb that contains this interval, whatever the working precision."""
        import flint

        # The midpoint goes as a mantissa and an exponent, which arb takes without rounding.
        middle = self.midpoint
        places = self._bits() + middle.denominator.bit_length() - middle.numerator.bit_length()
        unit = Fraction(2) ** -places
        mantissa = round(middle / unit)
        radius = math.ceil(max(abs(end / unit - mantissa) for end in self))
        return flint.arb((mantissa, -places), (radius, -places))

    def _bits(self) -> int:
        """A precision at which rounding the endpoints hardly widens the interval."""
        return 64 + sum(end.numerator.bit_length() for end in self)


@dataclass(frozen=True)
class Complex:
    """An exact complex number. complex() rounds it."""

    re: Fraction
    im: Fraction

    def __complex__(self) -> complex:
        return complex(self.re, self.im)

    def __repr__(self) -> str:
        re, im = (rounded_text(part, ROUND_HALF_EVEN) for part in (self.re, self.im))
        return f"Complex({re}, {im})"
