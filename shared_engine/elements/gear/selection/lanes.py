"""The pairs that a selection follows side by side, along a first array axis, and how they are ranked.

A lane that has settled stays as it is, so a point's answer does not depend on its neighbours.
"""

from dataclasses import dataclass

import numpy as np

from shared_engine.elements.gear.teeth import RULED_OUT, Teeth
from shared_engine.inputs.units import Array, Number
from shared_engine.worksheet.maths import ln
from shared_engine.worksheet.sheet import Sheet
from shared_engine.worksheet.tables import first_lowest

Counts = tuple[Number, Number]

MISSED = RULED_OUT / 10
"""Added to the cost of a pair that does not carry its load. One that does not mesh costs more still."""
WORTHWHILE = 0.03
"""The share of the mass that another rating must promise to save."""


@dataclass(frozen=True)
class Pair:
    teeth: Teeth
    module: Number
    width: Number


@dataclass(frozen=True)
class Lanes:
    """The best that each lane has seen. Those beyond `contending` are only listed as alternatives."""

    cost: Array
    columns: list[Array]
    """The teeth and their shifts, the module and the width."""
    contending: int

    def best(self) -> Pair:
        own = [each[: self.contending] for each in self.columns]
        found = [each[0] for each in own] if self.contending == 1 else cheapest(self.cost[: self.contending], *own)
        return Pair(Teeth(*found[:4]), *found[4:])

    def listed(self) -> Pair:
        """For a single design: the best and then one pair for each other module, along the first axis."""
        table, cost = np.hstack(np.broadcast_arrays(*self.columns)), self.cost.ravel()
        rows: dict[float, Array] = {}
        for lane in (np.argmin(cost[: self.contending]), *np.argsort(cost, kind="stable")):
            if not rows or np.isfinite(cost[lane]):
                rows.setdefault(table[lane, 4], table[lane])
        found = np.array(list(rows.values())).T[..., None]
        return Pair(Teeth(*found[:4]), *found[4:])


def along_lanes(sheet: Sheet, values: tuple[int, ...] | Array) -> Array:
    return np.reshape(values, (-1, *[1] * len(sheet.ledger.shape)))


def cost_of(weight: Number, used: Number) -> Array:
    """`weight` is the logarithm of the mass, with what the teeth add. Misses rank by how far they are out."""
    return np.asarray(np.fmin(weight + (used > 1) * (MISSED * (1 + ln(used))), np.inf))


def cheapest(cost: Number, *columns: Number) -> tuple[Array, ...]:
    """Along the first axis, each column's value at the first lowest cost."""
    costs, *whole = np.broadcast_arrays(np.fmin(cost, np.inf), *columns)
    shape = costs.shape[1:]
    place = first_lowest(costs).ravel()
    flat = place * len(place) + np.arange(len(place))
    return tuple(each.reshape(-1)[flat].reshape(shape) for each in whole)
