"""Where a selection looks: the module, teeth and width that a `Need` foresees for the lightest pair."""

from dataclasses import dataclass

import numpy as np

from shared_engine.elements.gear.duty import find_duty
from shared_engine.elements.gear.gathering import gathered, spread
from shared_engine.elements.gear.mesh import check_mesh
from shared_engine.elements.gear.modules import FIRST_CHOICE_MODULES
from shared_engine.elements.gear.rating import Method, prepare_method
from shared_engine.elements.gear.request import GearRequest
from shared_engine.elements.gear.selection.lanes import cheapest
from shared_engine.elements.gear.selection.need import Need
from shared_engine.elements.gear.size import MAX_WIDTH_IN_DIAMETERS, unselected_width
from shared_engine.elements.gear.teeth import RULED_OUT, Teeth, ratio_cost, unselected_counts
from shared_engine.inputs.units import Array, Number
from shared_engine.worksheet.maths import absolute, ceil, clip, cosd, floor, ln, maximum, minimum, square, where
from shared_engine.worksheet.sheet import Sheet
from shared_engine.worksheet.tables import count_below

MIN_TEETH, MAX_TEETH = 17.0, 40.0
MIN_WIDTH, MAX_WIDTH = 6.0, 20.0
"""In modules."""
_TEETH_TRIED = (-2, -1, 0, 1, 2)
_ALL_TEETH = tuple(range(-23, 24))
_SHIFT_IN_HAND = 0.05
_MANY_POINTS = 3000
_MAX_ADDED_FACTOR = 2.5
"""Beyond it the load factors grow more slowly than a fixed added load would have them."""
_WIDTH_COST = 1.15
"""A wide face also bends more, so it counts for a little more than its mass."""


@dataclass(frozen=True)
class Seen:
    need: Need
    used: Number
    """The share of its capacity that the load takes."""
    mass: Number
    dynamic_factor: Number
    load_factor: Number
    """The dynamic and face load factors together, as far as they are calculated."""
    resonance_ratio: Number


@dataclass(frozen=True)
class Shaped:
    """Teeth that are ready to be rated at any size."""

    teeth: Teeth
    method: Method
    teeth_cost: Number
    """For missing the ratio, and for the checks that their mesh fails."""

    @property
    def small(self) -> Number:
        return self.method.mesh.duty.fewer_teeth

    def rate(self, sheet: Sheet, module: Number, width: Number) -> Seen:
        trial, duty = sheet.trial(), self.method.mesh.duty
        rating = self.method.rate(trial, module, None if self.method.handbook else width)
        used: dict[bool, Number] = {}
        for check in trial.ledger.checks:
            share, of_root = check.demand / check.limit, "bending" in check.id
            share = share if check.when is True else where(check.when, share, 1.0)
            used[of_root] = maximum(used[of_root], share) if of_root in used else share
        factor: Number = 1.0
        for name in ("dynamic_factor", "face_load_factor"):
            if name in trial.ledger.values and name not in duty.request.given:
                factor = factor * trial.ledger.values[name].value
        flank, root = used[False] * used[False], used[True]
        need = Need.seen(duty, module, width, np.fmin(factor, _MAX_ADDED_FACTOR), flank, root)
        dynamic, resonance = map(trial.ledger.values.get, ("dynamic_factor", "resonance_ratio"))
        return Seen(
            need,
            maximum(flank, root),
            rating.size.mass,
            dynamic.value if dynamic else 1.0,
            factor,
            resonance.value if resonance else 0.0,
        )

    def rate_where(self, sheet: Sheet, module: Number, width: Number, wanted: Array) -> Seen:
        """Where few of many points are `wanted`, the others get a neighbour's rating. The mask spans the rating."""
        if wanted.size < _MANY_POINTS or np.count_nonzero(wanted) > wanted.size / 2:
            return self.rate(sheet, module, width)
        few, module, width = gathered((self, module, width), wanted)
        return spread(few.rate(sheet, module, width), wanted.cumsum().reshape(wanted.shape) - 1)

    def probe(self, sheet: Sheet) -> Need:
        """One rating, at the size that usual figures foresee."""
        request, need = self.method.mesh.duty.request, Need.guessed(self.method.mesh.duty)
        module = clip(_module_for(request, need, self.small), FIRST_CHOICE_MODULES[0], FIRST_CHOICE_MODULES[-1])
        return self.rate(
            sheet, module, MIN_WIDTH * module if request.selects_width else unselected_width(request, module)
        ).need


def shape(sheet: Sheet, request: GearRequest, teeth: Teeth) -> Shaped:
    trial = sheet.trial()
    method = prepare_method(trial, find_duty(trial, request, teeth))
    check_mesh(trial, method.mesh)
    shortfall = minimum(trial.ledger.shortfall(), RULED_OUT)
    return Shaped(
        teeth, method, ratio_cost(request, teeth.pinion, teeth.wheel) + RULED_OUT * (np.sign(shortfall) + shortfall)
    )


def _width_steps(module: Number) -> Number:
    return 1.0 + (module >= 4) + 3.0 * (module >= 10)


def width_range(request: GearRequest, module: Number) -> tuple[Number, Number]:
    if not request.selects_width:
        return (unselected_width(request, module),) * 2
    return MIN_WIDTH * module, MAX_WIDTH * module


def ordered_width(request: GearRequest, module: Number, needed: Number) -> Number:
    """In whole millimetres, and in steps of 2 and of 5 for larger teeth."""
    if not request.selects_width:
        return unselected_width(request, module)
    step = _width_steps(module)
    return ceil(np.fmin(maximum(needed, MIN_WIDTH * module), MAX_WIDTH * module) / step) * step


def _module_for(request: GearRequest, need: Need, teeth: Number) -> Number:
    return need.module(teeth, width_range(request, 1.0)[0], in_modules=request.face_width is None)


def teeth_range(request: GearRequest) -> tuple[Number, Number]:
    """Of the smaller gear. A low pressure angle or a low given shift needs more teeth against undercut."""
    assert request.wished_ratio is not None
    first, second = (_SHIFT_IN_HAND if each is None else each for each in (request.pinion_shift, request.wheel_shift))
    at_none, per_tooth = request.undercut_line
    shift = first if first is second else where(request.wished_ratio < 1, second, first)
    fewest = maximum(ceil((at_none - shift) / per_tooth), MIN_TEETH)
    return fewest, maximum(fewest + 10, MAX_TEETH)


def teeth_times_module(request: GearRequest, centre_distance: Number, ratio: Number) -> Number:
    """Of the smaller gear, without shifts."""
    return centre_distance * (2 * cosd(request.helix_angle) / (1 + maximum(ratio, 1 / ratio)))


def min_teeth_times_module(request: GearRequest) -> Number:
    """For the room that a train needs, and so that a given face is not too wide for the smaller gear."""
    assert request.wished_ratio is not None
    roomy = teeth_times_module(request, request.setting.min_centre_distance, request.wished_ratio)
    if request.face_width is None:
        return roomy
    return maximum(roomy, request.face_width * cosd(request.helix_angle) / MAX_WIDTH_IN_DIAMETERS)


def module_at(place: Number) -> Array:
    return np.asarray(FIRST_CHOICE_MODULES.take(np.asarray(place), mode="clip"))


def place_for_free_teeth(request: GearRequest, need: Need) -> Array:
    """Of the first module that is large enough at the best teeth, and that leaves the room which a train needs."""
    limits, reach = teeth_range(request), min_teeth_times_module(request)
    module = maximum(
        _module_for(request, need, clip(need.balanced_teeth, limits[0], limits[1] - 10)), reach / limits[1]
    )
    return count_below(FIRST_CHOICE_MODULES[1:-1], module) + 1


def modules_for_free_teeth(request: GearRequest, need: Need) -> tuple[Number, Array]:
    """Along a first axis, the costs foreseen for the modules around the estimate's, and those modules."""
    modules = module_at(np.add.outer((0, -1, 1), place_for_free_teeth(request, need)))
    (narrowest, widest), limits = width_range(request, modules), teeth_range(request)
    fewest = maximum(need.teeth(modules, widest), min_teeth_times_module(request) / modules)
    teeth = clip(maximum(minimum(need.teeth(modules, narrowest), need.balanced_teeth), fewest), *limits)
    widened = clip(need.width(teeth, modules), narrowest, widest) / narrowest
    return _foreseen_cost(modules, teeth, fewest, narrowest, widened), modules


def _foreseen_cost(module: Number, teeth: Number, fewest: Number, narrowest: Number, widened: Number) -> Number:
    weight = ln(narrowest * square(teeth * module)) + _WIDTH_COST * ln(widened)
    return weight + RULED_OUT * maximum(fewest / teeth - 1, 0)


def module_for_fixed_teeth(request: GearRequest, need: Need, shaped: Shaped) -> Array:
    """The first that is large enough at the narrowest face, or the one before if a wider face makes that lighter."""
    roomy = request.setting.min_centre_distance / shaped.method.mesh.centres
    place = count_below(FIRST_CHOICE_MODULES, maximum(_module_for(request, need, shaped.small), roomy))
    larger = module_at(place)
    if not request.selects_width:
        return larger
    smaller = module_at(place - 1)
    width = need.width(shaped.small, smaller)
    lighter = _WIDTH_COST * width * smaller * smaller < MIN_WIDTH * larger * larger * larger
    return np.where(lighter & (smaller >= roomy) & (width <= MAX_WIDTH * smaller), smaller, larger)


def choose_counts(request: GearRequest, need: Need, module: Number) -> tuple[Number, Number, Number]:
    """For one module: the teeth of pinion and wheel, and the cost that is foreseen for them."""
    assert request.wished_ratio is not None
    narrowest, widest = width_range(request, module)
    roomy = min_teeth_times_module(request) / module
    fewest, limits = maximum(need.teeth(module, widest), roomy), teeth_range(request)
    best = maximum(floor(minimum(need.teeth(module, narrowest), need.balanced_teeth) + 0.5), ceil(fewest))
    centre = np.fmin(maximum(best, limits[0]), limits[1])
    # Few teeth, or none, may meet a tolerance on the ratio.
    tried = _TEETH_TRIED if request.ratio_tolerance is None else _ALL_TEETH
    small = clip(np.add.outer(tried, centre), *limits)
    pinion, wheel = unselected_counts(request, small)
    widened = clip(need.width(small, module), narrowest, widest) / narrowest
    cost = (
        _foreseen_cost(module, small, fewest, narrowest, widened)
        + 0.002 * absolute(small - centre)
        + ratio_cost(request, pinion, wheel)
    )
    pinion, wheel, cost = cheapest(cost, pinion, wheel, cost)
    return pinion, wheel, cost
