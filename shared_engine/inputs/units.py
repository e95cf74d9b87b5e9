"""The engine's units. Each quantity has exactly one, and it is the one that results are given in.

The methods are full of empirical constants and of tables with edges at round millimetres. Working in
their own units keeps a printed equation the same as its source, and a 6 mm module exactly 6.
"""

from typing import Annotated, Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

GRAVITY = 9.80665
ZERO = np.float64(0)
"""Unlike a plain 0, it may be divided by, and its comparisons may be inverted."""

Array: TypeAlias = NDArray[Any]
Number: TypeAlias = Array | float
Mask: TypeAlias = NDArray[np.bool_] | bool

Count: TypeAlias = Annotated[Number, ""]
Ratio: TypeAlias = Annotated[Number, ""]
Millimetres: TypeAlias = Annotated[Number, "mm"]
Micrometres: TypeAlias = Annotated[Number, "um"]
SquareMillimetres: TypeAlias = Annotated[Number, "mm2"]
Newtons: TypeAlias = Annotated[Number, "N"]
NewtonsPerMillimetre: TypeAlias = Annotated[Number, "N/mm"]
NewtonMetres: TypeAlias = Annotated[Number, "N.m"]
Megapascals: TypeAlias = Annotated[Number, "MPa"]
Kilowatts: TypeAlias = Annotated[Number, "kW"]
Rpm: TypeAlias = Annotated[Number, "rpm"]
MetresPerSecond: TypeAlias = Annotated[Number, "m/s"]
MetresPerSecondSquared: TypeAlias = Annotated[Number, "m/s2"]
Kilograms: TypeAlias = Annotated[Number, "kg"]
KilogramsPerMetre: TypeAlias = Annotated[Number, "kg/m"]
Degrees: TypeAlias = Annotated[Number, "deg"]
Radians: TypeAlias = Annotated[Number, "rad"]
Hours: TypeAlias = Annotated[Number, "h"]
Seconds: TypeAlias = Annotated[Number, "s"]
Hertz: TypeAlias = Annotated[Number, "Hz"]
Centistokes: TypeAlias = Annotated[Number, "mm2/s"]


def scalar_if_single(value: Number) -> Number:
    """NumPy reckons about ten times as fast with a scalar as with an array of one. See `maths.raised` for the catch."""
    return np.float64(value.item()) if type(value) is np.ndarray and value.size == 1 else value


def single(value: Number) -> float:
    """The one number of a single design."""
    return float(value.item() if isinstance(value, np.ndarray) else value)
