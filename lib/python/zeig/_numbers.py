"""Python's numbers, and those of other packages, as exact text in the expression language.

No such package is imported here unless one of its values has been given.
"""

from __future__ import annotations

import numbers
from decimal import Decimal
from typing import Any

from ._errors import InputError

_SYMPY_FUNCTIONS = ("exp", "log", "sin", "cos", "tan", "Abs")


def package_of(value: object, *packages: str) -> str | None:
    """The one of `packages` that defines the value's type or one of its bases."""
    for kind in type(value).__mro__:
        package = str(kind.__module__).partition(".")[0]
        if package in packages:
            return package
    return None


def integer_text(value: int) -> str:
    # Unlike str(), Decimal has no limit of 4300 digits.
    return f"{Decimal(value):f}"


def amplitude(value: object) -> str | complex:
    """What the engine takes for a number: binary floats go as they are."""
    if isinstance(value, float | complex):
        return value
    if isinstance(value, int) and abs(value) <= 2**53:
        return float(value)
    return number_text(value)


def number_text(value: Any) -> str:
    """Text with exactly this value. A binary float is the dyadic number that it stores."""
    if isinstance(value, str):
        return checked_text(value)
    if isinstance(value, Decimal):
        return str(value)
    if package_of(value, "sympy"):
        return sympy_text(value)
    if package_of(value, "mpmath") and hasattr(value, "_mpf_"):
        return _mpmath_text(value)
    if hasattr(value, "numerator") and hasattr(value, "denominator"):
        # In Sage these two are methods.
        parts = (value.numerator, value.denominator)
        return _ratio_text(*(int(part() if callable(part) else part) for part in parts))
    if hasattr(value, "as_integer_ratio"):
        try:
            return _ratio_text(*map(int, value.as_integer_ratio()))
        except (OverflowError, ValueError):
            raise InputError(f"{value} is not a finite number") from None
    if isinstance(value, numbers.Complex) and not isinstance(value, numbers.Real):
        return f"({number_text(value.real)})+({number_text(value.imag)})*i"
    if package_of(value, "numpy") and value.shape == () and value.dtype.kind in "biufc":
        return str(int(value)) if value.dtype.kind == "b" else number_text(value[()])
    raise InputError(f"a value of type {type(value).__name__} is not an exact number")


def checked_text(value: object) -> str:
    if not isinstance(value, str):
        raise InputError(f"text is needed here, not a value of type {type(value).__name__}")
    try:
        value.encode()
    except UnicodeEncodeError as error:
        raise InputError(f"character {error.start + 1} of the text is not valid Unicode") from None
    return value


def _ratio_text(numerator: int, denominator: int) -> str:
    top = integer_text(numerator)
    return top if denominator == 1 else f"{top}/{integer_text(denominator)}"


def _mpmath_text(value: Any) -> str:
    negative, mantissa, exponent, _ = value._mpf_
    if exponent and not mantissa:
        raise InputError(f"{value} is not a finite number")
    return f"{'-' * negative}{integer_text(int(mantissa))}*2^({integer_text(int(exponent))})"


def sympy_text(value: Any) -> str:
    """A number, a form in x1, x2, ..., or a sum of Qubit kets. Both take principal roots."""
    import sympy

    if isinstance(value, sympy.Poly):
        value = value.as_expr()
    if not isinstance(value, sympy.Expr):
        raise InputError(f"a SymPy {type(value).__name__} is not a number")
    if value.is_Rational:
        return _ratio_text(int(value.p), int(value.q))
    if value.is_Float:
        return _mpmath_text(value)
    if value.is_Symbol:
        if value.name[:1] == "x" and value.name[1:].isdecimal():
            return str(value.name)
        raise InputError(f"the symbol {value} needs a value; a form's variables are x1, x2, ...")
    if constant := {sympy.I: "i", sympy.pi: "pi", sympy.E: "exp(1)"}.get(value):
        return constant
    name = type(value).__name__
    if name in ("Qubit", "IntQubit"):
        return f"|{''.join(map(str, value.qubit_values))}>"
    operator = {"Add": "+", "Mul": "*", "Pow": "^", "TensorProduct": "*"}.get(name)
    if operator:
        return operator.join(f"({sympy_text(part)})" for part in value.args)
    if name in _SYMPY_FUNCTIONS and len(value.args) == 1:
        return f"{name.lower()}({sympy_text(value.args[0])})"
    if isinstance(value, sympy.AlgebraicNumber):
        return sympy_text(value.as_expr())
    for target in (sympy.sqrt, sympy.exp, sympy.log):
        rewritten = value.rewrite(target, deep=False)
        if type(rewritten) is not type(value):
            return sympy_text(rewritten)
    raise InputError(f"{value} is not a finite number that the expression language can write")
