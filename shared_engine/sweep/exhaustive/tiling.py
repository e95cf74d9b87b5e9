"""Cuts a grid into boxes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shared_engine.inputs.units import Array
from shared_engine.sweep.grid import Block, Grid, Reduction

_UNEVEN_CUTS = 10


@dataclass(frozen=True)
class Box(Block):
    """Each axis that varies lies along its own array dimension."""

    def onto_axes(self, array: Array, reduce: Reduction) -> list[Array]:
        marginals = _marginals(array, reduce)
        whole = reduce(marginals[0], 0)
        return [
            np.reshape(marginals[index.shape.index(index.size)] if index.size > 1 else whole, index.shape)
            for index in self.indices
        ]


def _marginals(array: Array, reduce: Reduction) -> list[Array]:
    """The reduction onto each dimension. Halving the dimensions takes just two passes over the whole."""
    if array.ndim == 1:
        return [array]
    split = min(range(1, array.ndim), key=lambda at: math.prod(array.shape[:at]) + math.prod(array.shape[at:]))
    flat = array.reshape(math.prod(array.shape[:split]), -1)
    outer, inner = reduce(flat, 1).reshape(array.shape[:split]), reduce(flat, 0).reshape(array.shape[split:])
    return [*_marginals(outer, reduce), *_marginals(inner, reduce)]


def tile_for(grid: Grid, points: int, uneven: Sequence[int] = ()) -> tuple[int, ...]:
    """The sides of a block of at most `points`. Near a cube, each term is shared among the most points.

    Families are cut first. They differ in size, so a cube that suits the largest would leave the others tiny blocks.
    Next, in their order, come the `uneven` axes, along which a design gains or loses parts. A block rates a stage at
    all of its points if one of them has it.
    """
    counts = [max(map(len, axis.families)) if axis.steers else axis.count for axis in grid.axes]
    cuts = [1] * len(counts)

    def sides() -> list[int]:
        return [-(-count // cut) for count, cut in zip(counts, cuts, strict=True)]

    while math.prod(lengths := sides()) > points:
        families = [place for place, axis in enumerate(grid.axes) if axis.spec.family and lengths[place] > 1]
        mixed = [place for place in uneven if lengths[place] > 1 and cuts[place] < _UNEVEN_CUTS]
        longest = max(families or mixed[:1] or range(len(lengths)), key=lengths.__getitem__)
        shorter = min(lengths[longest] - 1, int(lengths[longest] * 0.9))
        cuts[longest] = -(-counts[longest] // max(shorter, 1))
    return tuple(lengths)


@dataclass(frozen=True)
class Tiling:
    """Cuts a grid into numbered blocks."""

    grid: Grid
    tile: Sequence[int]

    @cached_property
    def _runs_of_names(self) -> dict[int, list[Array]]:
        """For each axis that steers, the indices along each block's side. They are of one family."""
        return {
            place: [family[start : start + side] for family in axis.families for start in range(0, len(family), side)]
            for place, (axis, side) in enumerate(zip(self.grid.axes, self.tile, strict=True))
            if axis.steers
        }

    @cached_property
    def _tiles(self) -> tuple[int, ...]:
        return tuple(
            len(self._runs_of_names[place]) if axis.steers else -(-axis.count // side)
            for place, (axis, side) in enumerate(zip(self.grid.axes, self.tile, strict=True))
        )

    def _run(self, place: int, at: int) -> Array:
        if place in self._runs_of_names:
            return self._runs_of_names[place][at]
        return np.arange(at * self.tile[place], min((at + 1) * self.tile[place], self.grid.shape[place]))

    def __len__(self) -> int:
        return math.prod(self._tiles)

    @cached_property
    def _dimensions(self) -> list[int]:
        """The grid axis along each array dimension. The longest is last, where NumPy's inner loop runs."""
        order = sorted(range(len(self.tile)), key=self.tile.__getitem__)
        return [place for place in order if self.tile[place] > 1] or order[-1:]

    def block(self, number: int) -> Box:
        corner = map(int, np.unravel_index(number, self._tiles))
        indices = [
            self._run(place, at).reshape([-1 if each == place else 1 for each in self._dimensions])
            for place, at in enumerate(corner)
        ]
        return Box(self.grid, indices)
