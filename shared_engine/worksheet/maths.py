"""The functions that a formula may call. A report knows how to typeset each of them."""

from collections.abc import Callable
from math import isnan, pi
from typing import TypeAlias

import numpy as np

from shared_engine.inputs.units import GRAVITY, Mask, Number

__all__ = [
    "GRAVITY", "absolute", "acos", "acosd", "asin", "asind", "atan", "atand", "cbrt", "ceil", "clip", "cos",
    "cosd", "exp", "floor", "inv", "ln", "log10", "maximum", "minimum", "nearest", "pi", "sin", "sind",
    "sqrt", "tan", "tand", "where",
]  # fmt: skip

_DEGREE = pi / 180
_SCALARS = (float, int)

_Unary: TypeAlias = Callable[[Number], Number]
_Binary: TypeAlias = Callable[[Number, Number], Number]

sin: _Unary = np.sin
cos: _Unary = np.cos
tan: _Unary = np.tan
asin: _Unary = np.arcsin
acos: _Unary = np.arccos
atan: _Unary = np.arctan
sqrt: _Unary = np.sqrt
cbrt: _Unary = np.cbrt
exp: _Unary = np.exp
ln: _Unary = np.log
log10: _Unary = np.log10
absolute: _Unary = np.absolute
ceil: _Unary = np.ceil
floor: _Unary = np.floor
square: _Unary = np.square
raised: _Binary = np.power
"""With `square`, it stands for `**` wherever a number may be a scalar. There `**` rounds otherwise than in an array."""


def cube(value: Number) -> Number:
    """Eight times as quick as `** 3`."""
    return value * value * value


# On scalars, the next three would cost NumPy more than on an array.


def minimum(first: Number, second: Number) -> Number:
    if isinstance(first, float) and isinstance(second, _SCALARS):
        return np.float64(first if first < second or isnan(first) else second)
    return np.minimum(first, second)


def maximum(first: Number, second: Number) -> Number:
    if isinstance(first, float) and isinstance(second, _SCALARS):
        return np.float64(first if first > second or isnan(first) else second)
    return np.maximum(first, second)


def where(condition: Mask, then: Number, otherwise: Number) -> Number:
    if isinstance(then, float) and isinstance(otherwise, _SCALARS) and not isinstance(condition, np.ndarray):
        return np.float64(then if condition else otherwise)
    return np.where(condition, then, otherwise)


def clip(value: Number, low: Number, high: Number) -> Number:
    return minimum(maximum(value, low), high)


def nearest(value: Number) -> Number:
    """The nearest whole number. Halves go up, as on paper; NumPy would send them to the even one."""
    return floor(value + 0.5)


def inv(angle: Number) -> Number:
    """The involute function of an angle in radians."""
    return tan(angle) - angle


def sind(degrees: Number) -> Number:
    return sin(degrees * _DEGREE)


def cosd(degrees: Number) -> Number:
    return cos(degrees * _DEGREE)


def tand(degrees: Number) -> Number:
    return tan(degrees * _DEGREE)


def asind(value: Number) -> Number:
    return asin(value) / _DEGREE


def acosd(value: Number) -> Number:
    return acos(value) / _DEGREE


def atand(value: Number) -> Number:
    return atan(value) / _DEGREE
