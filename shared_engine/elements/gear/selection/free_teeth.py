"""Module, teeth, shifts and width together. Most points need two or three ratings, and only hard ones get more."""

import numpy as np

from shared_engine.elements.gear import formulas
from shared_engine.elements.gear.request import GearRequest
from shared_engine.elements.gear.selection import challengers, estimate
from shared_engine.elements.gear.selection.estimate import module_at
from shared_engine.elements.gear.selection.lanes import MISSED, WORTHWHILE, Counts, Lanes, along_lanes, cheapest
from shared_engine.elements.gear.selection.need import Need
from shared_engine.elements.gear.selection.points import (
    COST,
    DYNAMIC_FACTOR,
    LOAD_FACTOR,
    MODULE,
    PINION,
    Points,
    bulk_of,
    keep_cheapest,
)
from shared_engine.elements.gear.teeth import ratio_cost, unselected_counts, usual_spread, with_shifts
from shared_engine.inputs.units import Array, Number
from shared_engine.worksheet.maths import clip, exp, ln, maximum, minimum, square
from shared_engine.worksheet.sheet import Sheet

_STEPS = (0, -1, 1, -2, 2, 3)
"""Along the modules, from the estimate's."""
_DOUBTFUL, _FAST, _VERY_FAST = 1.85, 1.4, 2.5
"""The load factor from which a pair meets a few challengers, and the dynamic factors from which it meets more."""
_PROBE_TEETH = 24.0
_MARGINS = (1.01, 1.004, 1.004, 1.01, 1.02, 1.05, 1.1, 1.3, 1.8)
"""On the need, round by round. They grow, so that a lane which keeps just missing comes to pass."""
_MAX_GAIN, _SNUG = 4.0, 0.02
_TRAIN_MARGIN = 1.05


def foresee_teeth(sheet: Sheet, request: GearRequest) -> tuple[Counts, Number]:
    """From a single rating, for a train to be laid out on. Also gives about the wheel's tip diameter."""
    # Once the teeth are fixed, a pair that falls just short costs a whole step in module.
    need = _need_of_usual_teeth(sheet, request).raised(_TRAIN_MARGIN)
    modules = module_at(estimate.place_for_free_teeth(request, need) + along_lanes(sheet, _STEPS[:3]))
    pinions, wheels, cost = estimate.choose_counts(request, need, modules)
    pinion, wheel, module = cheapest(cost, pinions, wheels, modules)
    return (pinion, wheel), formulas.tip_diameter(formulas.diameter(wheel, module, request.helix_angle), module, 0, 0)


def _need_of_usual_teeth(sheet: Sheet, request: GearRequest) -> Need:
    counts = unselected_counts(request, maximum(estimate.teeth_range(request)[0], _PROBE_TEETH))
    return estimate.shape(sheet, request, with_shifts(request, *counts, np.nan)).probe(sheet)


def with_free_teeth(sheet: Sheet, request: GearRequest) -> Lanes:
    block, first = Points(sheet, request), _need_of_usual_teeth(sheet, request)
    needs = np.array([block.flat(each) for each in vars(first).values()])
    best = _first_choice(block, needs)

    # A tolerance may rule out the teeth that suit the estimate's module. A single design lists the other modules.
    hard = (best[COST] > MISSED / 2) | (request.ratio_tolerance is not None)
    others = best[:, :0]
    if len(wider := np.flatnonzero(hard | sheet.recording)):
        places = block.flat(estimate.place_for_free_teeth(request, first))[wider]
        points, modules = np.repeat(wider, len(_STEPS)), module_at(np.add.outer(places, _STEPS)).ravel()
        others = _follow(block, points, needs[:, points], modules)
        keep_cheapest(best, points[hard[points]], others[:, hard[points]])

    _challenge(block, best)
    table = (np.hstack([best, others]) if sheet.recording else best).reshape(len(best), -1, *sheet.ledger.shape)
    return Lanes(table[COST], list(table[PINION:DYNAMIC_FACTOR]), contending=1)


def _first_choice(block: Points, needs: Array) -> Array:
    """One lane from the most promising module, and one for another that promised less mass than that lane found."""
    every = np.arange(needs.shape[1])
    costs, modules = estimate.modules_for_free_teeth(block.request_at(every), Need(*needs).raised(_MARGINS[0]))
    best = _follow(block, every, needs, cheapest(costs, modules)[0], roaming=True)
    costs = np.where(modules == best[MODULE], np.inf, costs)
    cost, rival = cheapest(costs, costs, modules)
    if len(close := np.flatnonzero(cost < bulk_of(best))):
        keep_cheapest(best, close, _follow(block, close, needs[:, close], rival[close], best[COST, close]))
    return best


def _challenge(block: Points, best: Array) -> None:
    fast, very_fast = (best[DYNAMIC_FACTOR] > each for each in (_FAST, _VERY_FAST))
    # Soft flanks decide the size, and a face wide enough for a full overlap eases them.
    overlapping = (block.flat(block.request.helix_angle) > 0) & (not block.request.surface_hardened)
    for challenged, field in (
        (best[LOAD_FACTOR] > _DOUBTFUL, challengers.NEARBY),
        (overlapping, challengers.WIDER),
        (fast & ~very_fast, challengers.MANY),
        (very_fast, challengers.ALL),
    ):
        challengers.challenge(block, best, np.flatnonzero(challenged), field)


def _follow(
    block: Points, points: Array, needs: Array, modules: Array, to_beat: Array | None = None, *, roaming: bool = False
) -> Array:
    """The best pair that each lane comes to. A `roaming` one moves on to the module that promises most."""
    lanes, need, request = np.arange(len(points)), Need(*needs), block.request_at(points)
    best, last = np.empty(0), np.ones((4, len(points)))
    for turn, margin in enumerate(_MARGINS):
        need = need.raised(margin)
        module = cheapest(*estimate.modules_for_free_teeth(request, need))[0] if roaming and turn else modules[lanes]
        pinion, wheel, _ = estimate.choose_counts(request, need, module)
        small = minimum(pinion, wheel)
        width = estimate.ordered_width(request, module, need.width(small, module))
        bulk = ln(width * square(small * module)) + ratio_cost(request, pinion, wheel)
        proposed = np.array(np.broadcast_arrays(pinion, wheel, module, width, bulk, need.balanced_teeth))
        if turn:
            lowest = best[COST, lanes] if to_beat is None else minimum(best[COST, lanes], to_beat[lanes])
            promising = (last[1] + bulk - last[0] + WORTHWHILE < lowest) & (bulk != last[0])
            if not promising.any():
                break
            lanes, proposed, last = lanes[promising], proposed[:, promising], last[:, promising]
            request = block.request_at(points[lanes])
        pinion, wheel, module, width, bulk, balanced = proposed
        spread = usual_spread(pinion, wheel, minimum(pinion, wheel) > balanced)
        rated, weight, seen = block.rate(request, pinion, wheel, module, width, spread)
        if turn:
            better = rated[COST] < best[COST, lanes]
            best[:, lanes[better]] = rated[:, better]
        else:
            best = rated
        # Where the load factors grow with the size, a step falls short. The next is longer by as much.
        miss = ln(seen.used)
        gain = np.fmin(np.fmax(last[3] / maximum(1 - miss / last[2], 0), 1), _MAX_GAIN) if turn else last[3]
        gain = np.fmin(gain, seen.load_factor * seen.load_factor)
        last = np.array(np.broadcast_arrays(bulk, weight, miss, gain))
        need = seen.need.raised(exp(clip((gain - 1) * miss, -0.5, 0.5)))
        # A pair that passes with little to spare leaves its lane nothing to gain.
        if not len(unsettled := np.flatnonzero(~((rated[COST] < MISSED / 2) & (miss > -_SNUG)))):
            break
        lanes, last = lanes[unsettled], last[:, unsettled]
        need, request = (
            Need(*np.array(np.broadcast_arrays(*vars(need).values()))[:, unsettled]),
            block.request_at(points[lanes]),
        )
    return best
