"""A block's points as a flat list, so that each round of a selection works only on those that are still open."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shared_engine.elements.gear.request import GearRequest
from shared_engine.elements.gear.selection import estimate
from shared_engine.elements.gear.selection.estimate import Seen
from shared_engine.elements.gear.selection.lanes import cost_of
from shared_engine.elements.gear.teeth import with_spread_centres
from shared_engine.inputs.units import Array, Number
from shared_engine.worksheet.maths import ln, minimum, square
from shared_engine.worksheet.sheet import Sheet

COST, PINION, WHEEL, PINION_SHIFT, WHEEL_SHIFT, MODULE, WIDTH, DYNAMIC_FACTOR, LOAD_FACTOR = range(9)
"""The rows of a table of rated pairs, which has a column for each pair."""


@dataclass(frozen=True)
class Points:
    sheet: Sheet
    request: GearRequest

    def flat(self, value: Number) -> Array:
        return np.broadcast_to(value, self.sheet.ledger.shape).ravel()

    @cached_property
    def _varied(self) -> dict[str, Array]:
        given = self.request.given.items()
        return {name: self.flat(each) for name, each in given if isinstance(each, np.ndarray) and each.size > 1}

    @cached_property
    def _fixed(self) -> dict[str, object]:
        given = self.request.given.items()
        return {name: each.item() if isinstance(each, np.ndarray) and each.size == 1 else each for name, each in given}

    def request_at(self, points: Array) -> GearRequest:
        return GearRequest.from_fields(self._fixed | {name: each[points] for name, each in self._varied.items()})

    def rate(
        self, request: GearRequest, pinion: Array, wheel: Array, module: Array, width: Array, *shifting: Number
    ) -> tuple[Array, Number, Seen]:
        """A table of these pairs, the cost that each has if it carries its load, and what its rating showed.

        `shifting` is the spread, and perhaps the smaller gear's shift.
        """
        teeth = with_spread_centres(request, pinion, wheel, module, *shifting)
        shaped = estimate.shape(self.sheet, request, teeth)
        seen = shaped.rate(self.sheet, module, width)
        weight = shaped.teeth_cost + ln(seen.mass)
        rows = cost_of(weight, seen.used), *vars(teeth).values(), module, width, seen.dynamic_factor, seen.load_factor
        return np.array(np.broadcast_arrays(*rows)), weight, seen


def bulk_of(table: Array) -> Number:
    """The logarithm of the mass, but for a term that all pairs of one ratio share."""
    return ln(table[WIDTH] * square(minimum(table[PINION], table[WHEEL]) * table[MODULE]))


def keep_cheapest(best: Array, points: Array, rated: Array) -> None:
    """Puts each point's cheapest rated pair into `best` if it is better. Of equals, the first counts."""
    better = np.flatnonzero(rated[COST] < best[COST, points])
    order = better[np.lexsort((rated[COST, better], points[better]))]
    improved, first = np.unique(points[order], return_index=True)
    best[:, improved] = rated[:, order[first]]
