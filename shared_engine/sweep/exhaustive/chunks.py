"""Cuts a search into chunks: runs of blocks that take a fraction of a second each."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from shared_engine.sweep.counting import add_block, block_points
from shared_engine.sweep.exhaustive.tiling import Tiling, tile_for
from shared_engine.sweep.judging import effort_of
from shared_engine.sweep.ranking import MANY_LEADERS, Points
from shared_engine.sweep.search import Search
from shared_engine.sweep.tally import Tally, refuse_huge_front

_RATINGS_PER_CHUNK = 4_194_304
_MAX_BLOCKS_PER_CHUNK = 32
_BLOCKS_FOR_EACH_LOOK = 2
# A worker stops a sweep only when its estimate is well over the limit. The merge, which counts, decides the rest.
_MARKER_EVERY, _MARKER_MARGIN = 1000, 1.25


@dataclass(frozen=True)
class Plan:
    tile: Sequence[int]
    blocks_per_chunk: int
    blocks: int
    effort: int = 1
    """How many candidates each point is rated for."""

    @property
    def points_at_once(self) -> int:
        return block_points(self.effort)

    @property
    def chunks(self) -> int:
        return self._whole_chunks + len(self._tail)

    def blocks_of(self, chunk: int) -> range:
        if chunk < self._whole_chunks:
            return range(chunk * self.blocks_per_chunk, (chunk + 1) * self.blocks_per_chunk)
        return self._tail[chunk - self._whole_chunks]

    @property
    def _whole_chunks(self) -> int:
        return max(self.blocks // self.blocks_per_chunk - 2, 0)

    @cached_property
    def _tail(self) -> list[range]:
        """The last chunks halve, so that the workers end together. Each costs a message, so none is very short."""
        start, tail = self._whole_chunks * self.blocks_per_chunk, []
        while start < self.blocks:
            size = min(max((self.blocks - start) // 2, self.blocks_per_chunk // 8, 1), self.blocks_per_chunk)
            tail.append(range(start, start := min(start + size, self.blocks)))
        return tail


def plan(search: Search) -> Plan:
    effort = effort_of(search)
    at_ends = _efforts_at_ends(search, effort)
    changes = {place: abs(each - effort) for place, each in at_ends.items() if each != effort}
    uneven = sorted(changes, key=changes.__getitem__, reverse=True)
    effort = max([effort, *at_ends.values()])
    tiling = Tiling(search.grid, tile_for(search.grid, block_points(effort), uneven))
    blocks = min(_MAX_BLOCKS_PER_CHUNK, max(1, _RATINGS_PER_CHUNK // (effort * math.prod(tiling.tile))))
    return Plan(tiling.tile, blocks, len(tiling), effort)


def _efforts_at_ends(search: Search, first: int) -> dict[int, int]:
    """At the far end of each axis, where a machine may have other stages. A short sweep is not worth the look."""
    shape = search.grid.shape
    places = [place for place, count in enumerate(shape) if count > 1]
    if first == 1 or search.grid.size < _BLOCKS_FOR_EACH_LOOK * len(places) * block_points(first):
        return {}
    return {place: effort_of(search, (shape[place] - 1) * math.prod(shape[place + 1 :])) for place in places}


def add_chunk(search: Search, cut: Plan, chunk: int, tally: Tally, between: Callable[[], None] = lambda: None) -> None:
    """`between` is called before each block, and may raise to give up."""
    tiling = Tiling(search.grid, cut.tile)
    for number in cut.blocks_of(chunk):
        between()
        add_block(search, tiling.block(number), tally)


class ChunkRunner:
    """Gives each chunk a tally of its own, as workers need.

    It remembers the leaders of the chunks that it has run, and leaves out of a later tally whatever they beat.
    That is sound, since every chunk's tally reaches the merge.
    """

    def __init__(self, search: Search) -> None:
        self.search = search
        self._best = self._front = Points.none(len(search.objectives))
        self._done: set[int] = set()
        self._markers = self._best
        """One in so many of its candidates for the front. Those that are still unbeaten tell how large it is."""

    def run(self, cut: Plan, chunk: int, between: Callable[[], None] = lambda: None) -> Tally:
        tally = Tally.empty(self.search)
        if chunk in self._done:
            # Its own points are among the leaders, and would be left out.
            add_chunk(self.search, cut, chunk, tally, between)
            tally.settle(self.search)
            return tally
        best, front = tally.best, tally.front = self._best, self._front.joined(self._markers)
        add_chunk(self.search, cut, chunk, tally, between)
        tally.settle(self.search)
        self._done.add(chunk)
        self._best, self._front = tally.best, tally.front.sample(MANY_LEADERS)
        unbeaten = self._markers.without(self._markers.without(tally.front))
        tally.best, tally.front = tally.best.without(best), tally.front.without(front)
        self._markers = unbeaten.joined(tally.front[_MARKER_EVERY - 1 :: _MARKER_EVERY])
        refuse_huge_front(int(len(self._markers) * _MARKER_EVERY / _MARKER_MARGIN))
        return tally
