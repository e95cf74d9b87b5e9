"""The diameters and fillets from which a shaft is sized, in mm. The steps between them are our own choice."""

import numpy as np

from shared_engine.inputs.units import Array, Number
from shared_engine.worksheet.tables import count_below, first_at_least

JOURNALS = np.array([10, 12, 15, 17, *range(20, 111, 5), *range(120, 201, 10), *range(220, 401, 20)], dtype=float)
"""The standard bores of rolling bearings."""
SEAT_DIAMETERS = np.array(
    [6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 30, 32, 35, 38, 40, 42, 45, 48, *range(50, 131, 5),
     *range(140, 301, 10), *range(320, 1001, 20)],
    dtype=float,
)  # fmt: skip
_FILLETS = np.array([0.4, 0.6, 1, 1.6, 2.5, 4, 6, 10])


def last_at_most(series: Array, value: Number) -> Array:
    """The place of the last entry within `value`, or of the first entry when none is."""
    return count_below(series[1:], value * (1 + 1e-12))


def shoulder_for(diameter: Array) -> Array:
    """The diameter that a ring or hub of this bore can rest against."""
    return 1.1 * diameter + 2


def fillet_for(diameter: Number) -> Array:
    """At least a fiftieth of the diameter."""
    return np.asarray(_FILLETS[first_at_least(_FILLETS, 0.02 * diameter)])


def hub_width_for(diameter: Number) -> Array:
    """About 1.5 diameters, in steps of 5 mm."""
    return np.asarray(5 * np.ceil(0.3 * diameter + 0.55))


ENDS = SEAT_DIAMETERS[last_at_most(SEAT_DIAMETERS, JOURNALS - 2)]
"""For each journal, the first seat outside the bearing."""
