"""Where high load factors make the estimate unreliable, lighter pairs than the best so far are simply rated."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from shared_engine.elements.gear.modules import FIRST_CHOICE_MODULES
from shared_engine.elements.gear.selection import estimate
from shared_engine.elements.gear.selection.lanes import MISSED, WORTHWHILE
from shared_engine.elements.gear.selection.points import COST, MODULE, PINION, WHEEL, Points, bulk_of, keep_cheapest
from shared_engine.elements.gear.teeth import FULL_SPREAD, ratio_cost, unselected_counts
from shared_engine.inputs.units import Array
from shared_engine.worksheet.maths import exp, floor, ln, maximum, minimum, sqrt, square

# Shiftings: the spread, and the smaller gear's shift where that departs from the usual split.
_HIGH, _MIDDLE, _LOW = (FULL_SPREAD, np.nan), (0.5, np.nan), (0.0, np.nan)
_LEADING = (0.95, 0.6), (0.4, 0.6)
"""A high shift eases the smaller gear's flank."""
_PLAIN = 0.25, 0.1
"""Low shifts on both gears keep the contact ratio high, which a helical pair gains by."""
_GAIN_BY_SHIFTS = 1.25
"""A pair that is overloaded by more than this is not tried with other shifts."""
_MAX_ROUNDS = 4
_CANDIDATES_AT_ONCE = 65_536


@dataclass(frozen=True)
class Challengers:
    sizes: Array
    """Three rows: the step along the modules, the width in modules, and the teeth short of the most that would win."""
    shiftings: Sequence[tuple[float, float]]
    lightest: float
    """The share of the best mass under which a pair is not worth a rating."""
    min_gain: float = 0.0
    """What a round must gain, as the logarithm of the mass, for another to follow."""


def _rows(entries: Iterable[tuple[float, ...]]) -> Array:
    return np.array(list(entries), dtype=float).T


NEARBY = Challengers(_rows([*product((0, 1, 2), (6,), (0, 1)), (0, 7, 0), (0, 8, 0)]), [_HIGH], 0.75)
WIDER = Challengers(_rows(product((-3, -2, -1), (9, 12), (0, 1, 3, 5))), [_HIGH, _LOW, _PLAIN], 0.75)
MANY = Challengers(_rows(product(range(-2, 3), (6, 8, 12), (0, 1, 2, 4))), [_HIGH, _LEADING[0], _LOW], 0.75)
ALL = Challengers(
    _rows(product(range(-3, 4), (6, 7, 8, 10, 12, 14), range(9))), [_HIGH, *_LEADING, _MIDDLE, _LOW, _PLAIN], 0.55, 0.2
)


def challenge(block: Points, best: Array, points: Array, challengers: Challengers) -> None:
    """Round after round, for as long as a challenger wins."""
    at_once = _CANDIDATES_AT_ONCE // challengers.sizes.shape[1]
    for start in range(0, len(points), at_once):
        remaining = points[start : start + at_once]
        for _ in range(_MAX_ROUNDS):
            before = best[COST, remaining]
            _round(block, best, remaining, challengers)
            if not len(remaining := remaining[best[COST, remaining] < before - challengers.min_gain]):
                break


def _round(block: Points, best: Array, points: Array, challengers: Challengers) -> None:
    request, held, (step, slender, short) = block.request_at(points), best[:, points], challengers.sizes[..., None]
    place = np.searchsorted(FIRST_CHOICE_MODULES, held[MODULE]) + step.astype(int)
    module = estimate.module_at(place)
    width = np.broadcast_to(estimate.ordered_width(request, module, slender * module), module.shape)
    to_beat = bulk_of(held) + ratio_cost(request, held[PINION], held[WHEEL]) - WORTHWHILE
    fewest, most = estimate.teeth_range(request)
    small = minimum(floor(sqrt(exp(to_beat) / width) / module), most) - short
    pinion, wheel = unselected_counts(request, small)
    bulk = ln(width * square(small * module))
    worth = (bulk + ratio_cost(request, pinion, wheel) < to_beat) & (bulk > bulk_of(held) + ln(challengers.lightest))
    worth = worth & (small >= maximum(fewest, estimate.min_teeth_times_module(request) / module))
    worth = worth & (place >= 0) & (place < len(FIRST_CHOICE_MODULES))
    if not request.selects_width:
        worth = worth & (slender == slender.min())
    pairs = np.array([np.ravel(each)[worth.ravel()] for each in (pinion, wheel, module, width)])
    owners = np.broadcast_to(points, worth.shape)[worth]
    open_shifts = request.pinion_shift is None and request.wheel_shift is None
    for shifting in challengers.shiftings[: None if open_shifts else 1]:
        if not len(owners):
            break
        rated, weight, seen = block.rate(block.request_at(owners), *pairs, *shifting)
        passing = rated[COST] < MISSED / 2
        keep_cheapest(best, owners[passing], rated[:, passing])
        hopeful = (seen.used < _GAIN_BY_SHIFTS) & (weight < best[COST, owners] + 3 * WORTHWHILE)
        owners, pairs = owners[hopeful], pairs[:, hopeful]
