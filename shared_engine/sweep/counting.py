"""Evaluates one block of points and adds it to a tally."""

import ctypes
import math
import platform
from dataclasses import dataclass
from functools import cache

import numpy as np

from shared_engine.inputs.units import Array, Mask, Number
from shared_engine.sweep.grid import Block, reduced_to
from shared_engine.sweep.judging import gaps, judge, shortfall_of
from shared_engine.sweep.ranking import MANY_LEADERS, Points, beaten, contenders, survivors
from shared_engine.sweep.search import Search
from shared_engine.sweep.tally import MAX_AXIS_BINS, MAX_REGION_BINS, Tally, bins, region_axes
from shared_engine.worksheet.evaluate import quietly
from shared_engine.worksheet.ledger import Ledger, both, either

# Large enough that NumPy and not Python takes the time, and small enough to stay near the cache.
_BLOCK_POINTS = 131_072
_RATINGS_PER_BLOCK = 1_048_576
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3


@dataclass(frozen=True)
class Judged:
    ledger: Ledger
    feasible: Array
    scores: list[Number]
    """One for each objective, to be minimised."""


def block_points(effort: int) -> int:
    """The most points for one block, when each is rated for so many candidates."""
    return min(_BLOCK_POINTS, max(64, _RATINGS_PER_BLOCK // effort))


@cache
def _keep_freed_memory() -> None:
    """glibc would hand each block's arrays back to the system, and spend a quarter of the time faulting them in."""
    if platform.libc_ver()[0] == "glibc":
        libc = ctypes.CDLL(None)
        libc.mallopt(_M_MMAP_THRESHOLD, 32 << 20)
        libc.mallopt(_M_TRIM_THRESHOLD, 384 << 20)


@quietly
def add_block(search: Search, block: Block, tally: Tally) -> Judged:
    _keep_freed_memory()
    shape = block.shape
    ledger, named = judge(search, block.fields(), shape)
    invalid = _count_invalid(ledger, block, tally)
    valid: Mask = True if invalid is False else np.logical_not(invalid)

    refusals: dict[str, list[Mask]] = {}
    for check in ledger.checks:
        refusals.setdefault(check.id, []).append(check.failed)
    for name, mask in gaps(ledger, named):
        refusals.setdefault(name, []).append(mask)
    refused = {name: either(masks) for name, masks in refusals.items()}
    for name, mask in refused.items():
        if count := _count(both(mask, valid), shape):
            tally.rejected_by[name] += count

    feasible = np.empty(shape, bool)
    np.logical_not(either([invalid, *refused.values()]), out=feasible)
    passing = int(np.count_nonzero(feasible))
    tally.counts.update(evaluated=feasible.size, feasible=passing)
    scores = [-named[each.name] if each.maximise else named[each.name] for each in search.objectives]
    if not search.exhaustive:
        _add_coverage(block, tally)
    if passing:
        ideal = _add_profiles(block, feasible, scores, tally)
        _add_leaders(search, block, feasible, scores, ideal, tally)
    elif not tally.counts["feasible"]:
        _add_nearest_miss(ledger, block, tally)
    return Judged(ledger, feasible, scores)


def _count(mask: Mask, shape: tuple[int, ...]) -> int:
    return 0 if mask is False else int(np.count_nonzero(mask)) * (math.prod(shape) // np.size(mask))


def _first_position(block: Block, mask: Mask) -> int:
    indices = block.indices_at(np.flatnonzero(np.broadcast_to(mask, block.shape)))
    for place in range(len(indices)):
        indices = indices[:, indices[place] == indices[place].min()]
    return int(block.grid.positions(list(indices))[0])


def _count_invalid(ledger: Ledger, block: Block, tally: Tally) -> Mask:
    """Each impossible point is counted once, under the first reason that a single design would give."""
    invalid: Mask = False
    counted = 0
    undefined = either([check.undefined() for check in ledger.checks])
    for code, mask in [
        *((note.code, note.when) for note in ledger.rejections),
        ("outside_method", undefined),
    ]:
        invalid = either([invalid, mask])
        if (total := _count(invalid, block.shape)) > counted:
            tally.invalid_by[code] += total - counted
            counted = total
    if counted:
        tally.counts["invalid"] += counted
        corner = int(block.grid.positions([index.min(keepdims=True).ravel() for index in block.indices])[0])
        if tally.first_invalid is None or corner < tally.first_invalid:
            tally.offer_invalid(_first_position(block, invalid))
    return invalid


def _total(array: Array, dimension: int) -> Array:
    return np.asarray(array.sum(dimension, dtype=np.uint32))


def _axis_bins(block: Block) -> list[Array]:
    return [bins(index, count, MAX_AXIS_BINS) for index, count in zip(block.indices, block.grid.shape, strict=True)]


def _region_cells(block: Block) -> tuple[Array, ...]:
    grid = block.grid
    return np.broadcast_arrays(*(bins(block.indices[at], grid.shape[at], MAX_REGION_BINS) for at in region_axes(grid)))


def _add_coverage(block: Block, tally: Tally) -> None:
    size = math.prod(block.shape)
    for evaluated, where in zip(tally.axis_evaluated, _axis_bins(block), strict=True):
        evaluated += np.bincount(where.ravel(), minlength=len(evaluated)) * (size // where.size)
    if cells := _region_cells(block):
        _add_to_region(tally.region_evaluated, cells, np.full(cells[0].shape, size // cells[0].size))


def _add_to_region(region: Array, cells: tuple[Array, ...], counts: Array) -> None:
    flat = (cells[0] * region.shape[1] + cells[1]).ravel()
    region += np.bincount(flat, counts.ravel(), region.size).astype(np.int64).reshape(region.shape)


def _add_profiles(block: Block, feasible: Array, scores: list[Number], tally: Tally) -> Array:
    """Adds what is feasible and what is best at each value of each axis. Returns the block's best scores."""
    where, ones = [each.ravel() for each in _axis_bins(block)], feasible.view(np.uint8)
    for place, count in enumerate(block.onto_axes(ones, _total)):
        np.add.at(tally.axis_feasible[place], where[place], count.ravel().astype(np.int64))
    ideal = []
    for objective, score in enumerate(scores):
        least = block.onto_axes(np.where(feasible, score, np.inf), np.minimum.reduce)
        for place, values in enumerate(least):
            np.minimum.at(tally.axis_best[place][objective], where[place], values.ravel())
        ideal.append(least[0].min())
    if cells := _region_cells(block):
        _add_to_region(tally.region, cells, reduced_to(ones, cells[0].shape, _total))
    return np.array(ideal)


def _add_leaders(
    search: Search, block: Block, feasible: Array, scores: list[Number], ideal: Array, tally: Tally
) -> None:
    full = len(tally.best) == search.top
    for_best = not full or (search.top > 0 and (not scores or ideal[0] <= tally.best.scores[0, -1]))
    for_front = bool(scores) and not beaten(ideal[:, None], tally.front.sample(MANY_LEADERS).scores).any()
    if not (for_best or for_front):
        return
    flat = np.flatnonzero(feasible)
    table = np.array([np.broadcast_to(score, block.shape)[feasible] for score in scores]).reshape(-1, len(flat))
    if for_best:
        wanted = search.top
        while True:
            chosen = contenders(table, wanted)
            best = Points(block.positions(flat[chosen]), table[:, chosen]).in_order()
            # An adaptive block may hold a point several times.
            if len(best) >= search.top or len(chosen) == len(flat):
                break
            wanted *= 4
        tally.offer_best(search, best)
    if for_front:
        chosen = survivors(table, tally.front)
        tally.offer_front(search, Points(block.positions(flat[chosen]), table[:, chosen]))


def _add_nearest_miss(ledger: Ledger, block: Block, tally: Tally) -> None:
    shortfall = np.asarray(shortfall_of(ledger))
    least = float(shortfall.min())
    if least < np.inf and (tally.nearest is None or least <= tally.nearest[0]):
        tally.offer_nearest((least, _first_position(block, shortfall == least)))
