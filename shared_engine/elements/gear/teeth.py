"""Whole teeth for a ratio or for a centre distance, and the profile shifts that go with them."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from shared_engine.elements.gear import formulas
from shared_engine.elements.gear.modules import USUAL_MODULES
from shared_engine.elements.gear.request import GearRequest
from shared_engine.inputs.units import ZERO, Array, Mask, Number
from shared_engine.worksheet.ledger import anywhere
from shared_engine.worksheet.maths import absolute, ceil, cosd, floor, maximum, minimum, nearest, square, where

USUAL_TEETH = 20.0
MIN_SHIFT_SUM, MAX_SHIFT_SUM = -0.3, 1.0
_SHIFT_STEPS = 1000
_MIN_SPREAD, FULL_SPREAD = 0.05, 0.9
"""In modules: how far a selected pair's centres lie beyond the unshifted ones."""
# What a selection would pay to avoid each, as the logarithm of the mass: 1 % of ratio is worth 10 % of mass.
_RATIO_ERROR_COST, _TOLERATED_ERROR_COST, _COMMON_FACTOR_COST = 10.0, 2.0, 0.2
_RATIO_GIVEN_UP = 0.03
"""What a given pinion's wheel may miss the ratio by, to fit a centre distance."""
RULED_OUT = 1e3
_TABULATED = 400


@dataclass(frozen=True)
class Teeth:
    pinion: Number
    wheel: Number
    pinion_shift: Number
    wheel_shift: Number


def undercut_shift(request: GearRequest, teeth: Number) -> Number:
    at_none, per_tooth = request.undercut_line
    return at_none - per_tooth * teeth


def unselected_counts(request: GearRequest, small: Number = USUAL_TEETH) -> tuple[Number, Number]:
    """The given teeth, with `small` for the smaller gear where they leave it open."""
    wished, pinion = request.wished_ratio, request.pinion_teeth
    if wished is None:
        assert request.wheel_teeth is not None
        return np.array([USUAL_TEETH]) if pinion is None else pinion, request.wheel_teeth
    if pinion is not None:
        wheel = _mate(request, pinion, wished)
        return pinion, wheel if request.centre_distance is None else _mate_on_centres(request, pinion, wheel)
    if not anywhere(wished < 1):
        return small, _mate(request, small, wished)
    large = _mate(request, small, where(wished < 1, 1 / wished, wished))
    return where(wished < 1, large, small), where(wished < 1, small, large)


def _mate(request: GearRequest, teeth: Number, ratio: Number) -> Number:
    """The nearest count, or within a tolerance the next nearest if only that one has no common factor."""
    exact = teeth * ratio
    limit = np.inf if request.setting.max_ratio is None else floor(teeth * request.setting.max_ratio + 1e-9)
    first = minimum(nearest(exact), limit)
    if (tolerance := request.tolerance) is None:
        return first
    second = first + where((exact >= first) & (first < limit), 1.0, -1.0)
    better = _share_a_factor(teeth, first) & np.logical_not(_share_a_factor(teeth, second))
    return where(better & (absolute(second / exact - 1) <= tolerance), second, first)


def _mate_on_centres(request: GearRequest, pinion: Number, nearest_wheel: Number) -> Number:
    """A tooth or two off the nearest count, where only that lets the usual shifts reach the centre distance."""
    centres, wished, limit = request.centre_distance, request.wished_ratio, request.setting.max_ratio
    assert centres is not None
    assert wished is not None
    tolerance = _RATIO_GIVEN_UP if request.ratio_tolerance is None else request.ratio_tolerance
    found, open_still = nearest_wheel, np.ones(1, dtype=bool)
    for extra in (0, -1, 1, -2, 2):
        wheel = nearest_wheel + extra
        place = np.searchsorted(USUAL_MODULES, 2 * centres * cosd(request.helix_angle) / (pinion + wheel))
        modules = [USUAL_MODULES.take(place - step, mode="clip") for step in (0, 1)]
        excess = [
            shift_sum_excess(centre_shift_sum(request, centres, module, pinion, wheel))
            for module in (modules if request.module is None else [request.module])
        ]
        fits = np.equal(minimum(excess[0], excess[-1]), 0)
        if extra:
            fits = fits & (absolute(formulas.ratio_error(pinion, wheel, wished)) <= tolerance)
            fits = fits & (limit is None or wheel <= pinion * limit)
        found, open_still = where(open_still & fits, wheel, found), open_still & ~fits
    return found


def _share_a_factor(first: Number, second: Number) -> Mask:
    one, other = np.asarray(first), np.asarray(second)
    if one.size > _TABULATED and one.max() < _TABULATED and other.max() < _TABULATED:
        return np.asarray(_shared_factors().take((one * _TABULATED + other).astype(np.intp), mode="clip"))
    shared: Mask = np.gcd(one.astype(np.int32), other.astype(np.int32)) != 1
    return shared


@cache
def _shared_factors() -> Array:
    """For a sweep, in which looking up is ten times as quick as Euclid's algorithm."""
    counts = np.arange(_TABULATED, dtype=np.int16)
    return np.asarray(np.gcd.outer(counts, counts).ravel() != 1)


def ratio_cost(request: GearRequest, pinion: Number, wheel: Number) -> Number:
    """How badly these teeth serve the requested ratio."""
    if request.wished_ratio is None:
        return 0.0
    error = absolute(formulas.ratio_error(pinion, wheel, request.wished_ratio))
    if request.tolerance is None:
        return _RATIO_ERROR_COST * error
    repeating = _COMMON_FACTOR_COST * _share_a_factor(pinion, wheel)
    if request.ratio_tolerance is None:
        return _RATIO_ERROR_COST * error + repeating
    within = _TOLERATED_ERROR_COST * error + repeating
    return where(error <= request.ratio_tolerance + 1e-12, within, 1 + _RATIO_ERROR_COST * error)


def centre_shift_sum(request: GearRequest, centres: Number, module: Number, pinion: Number, wheel: Number) -> Number:
    """What the shifts must add up to on that centre distance. NaN where no shifts would do."""
    normal, helix = request.pressure_angle, request.helix_angle
    transverse = formulas.transverse_angle(normal, helix)
    working = formulas.angle_on_centres(pinion, wheel, module, helix, transverse, centres)
    total: Number = np.round(formulas.shift_sum_on_centres(pinion, wheel, working, transverse, normal), 12) + 0.0
    return total


def shift_sum_excess(total: Number) -> Number:
    """How far it lies outside the usual range."""
    return np.nan_to_num(maximum(maximum(MIN_SHIFT_SUM - total, total - MAX_SHIFT_SUM), 0), nan=RULED_OUT)


def counts_on_centres(request: GearRequest, module: Number) -> tuple[Number, Number]:
    """Of the totals that the usual shifts can stretch to the centre distance, the one that best meets the ratio."""
    assert request.centre_distance is not None
    if request.pinion_teeth is not None:
        return unselected_counts(request)
    unshifted = 2 * request.centre_distance * cosd(request.helix_angle) / module
    if request.wheel_teeth is not None:
        return floor(unshifted - MIN_SHIFT_SUM) - request.wheel_teeth, request.wheel_teeth
    assert request.wished_ratio is not None
    best: list[Number] = []
    for fewer in range(3):
        total = floor(unshifted - 2 * MIN_SHIFT_SUM) - fewer
        share = total / (1 + request.wished_ratio)
        for pinion in (floor(share), floor(share) + 1):
            wheel = total - pinion
            shifts = centre_shift_sum(request, request.centre_distance, module, pinion, wheel)
            cost: Number = ratio_cost(request, pinion, wheel) + RULED_OUT * shift_sum_excess(shifts)
            if request.setting.max_ratio is not None:
                cost = cost + (wheel > pinion * request.setting.max_ratio)
            found = [cost + 1e-3 * absolute(np.nan_to_num(shifts)), pinion, wheel]
            best = [where(found[0] < best[0], *each) for each in zip(found, best, strict=True)] if best else found
    return best[1], best[2]


def with_shifts(request: GearRequest, pinion: Number, wheel: Number, module: Number) -> Teeth:
    """The given shifts, and the others as the centre distance or a selection needs them."""
    first, second = request.pinion_shift, request.wheel_shift
    if request.centre_distance is not None:
        total = centre_shift_sum(request, request.centre_distance, module, pinion, wheel)
        if first is not None:
            return Teeth(pinion, wheel, first, total - first)
        if second is not None:
            return Teeth(pinion, wheel, total - second, second)
        small = _small_gears_shift(request, pinion, wheel, total)
        return _dealt(pinion, wheel, small, total - small)
    if not request.selects:
        return Teeth(pinion, wheel, ZERO if first is None else first, ZERO if second is None else second)
    if first is None and second is None:
        # Shifts that cancel keep a spur pair's centre distance a round figure.
        small = _rounded_up(_small_gears_shift(request, pinion, wheel, 0.0))
        large = maximum(0.0 - small, _rounded_up(undercut_shift(request, maximum(pinion, wheel))))
        return _dealt(pinion, wheel, small, large)
    shifts = [
        maximum(_rounded_up(undercut_shift(request, count)), 0) if given is None else given
        for count, given in ((pinion, first), (wheel, second))
    ]
    return Teeth(pinion, wheel, *shifts)


def _small_gears_shift(request: GearRequest, pinion: Number, wheel: Number, total: Number) -> Number:
    fewer = minimum(pinion, wheel)
    return maximum(formulas.small_gears_shift(total, maximum(pinion, wheel) / fewer), undercut_shift(request, fewer))


def _dealt(pinion: Number, wheel: Number, small: Number, large: Number) -> Teeth:
    return Teeth(pinion, wheel, where(pinion <= wheel, small, large), where(pinion <= wheel, large, small))


def _rounded_up(shift: Number) -> Number:
    return ceil(shift * _SHIFT_STEPS - 1e-9) / _SHIFT_STEPS + 0.0


def usual_spread(pinion: Number, wheel: Number, root_decides: Mask) -> Number:
    """A high one strengthens the flanks. The roots gain less than the larger gear adds in mass, but at a low ratio."""
    return where(root_decides, FULL_SPREAD * square(minimum(pinion, wheel) / maximum(pinion, wheel)), FULL_SPREAD)


def with_spread_centres(
    request: GearRequest, pinion: Number, wheel: Number, module: Number, spread: Number, shift: Number = np.nan
) -> Teeth:
    """Shifts whose sum puts the centre distance on a round figure. `shift` replaces the smaller gear's share."""
    if request.pinion_shift is not None or request.wheel_shift is not None:
        return with_shifts(request, pinion, wheel, module)
    step = where(module >= 4, 1.0, where(module >= 2, 0.5, 0.1))
    spread = maximum(spread, step / module + _MIN_SPREAD)
    centres = floor(module * ((pinion + wheel) / (2 * cosd(request.helix_angle)) + spread) / step) * step
    total = centre_shift_sum(request, centres, module, pinion, wheel)
    own = maximum(shift, undercut_shift(request, minimum(pinion, wheel)))
    small = _rounded_up(where(np.isnan(own), _small_gears_shift(request, pinion, wheel, total), own))
    return _dealt(pinion, wheel, small, total - small)


def unselected_teeth(request: GearRequest) -> Teeth:
    """For a pair whose teeth do not depend on its load."""
    if request.module is None or request.centre_distance is None:
        return with_shifts(request, *unselected_counts(request), np.nan)
    return with_shifts(request, *counts_on_centres(request, request.module), request.module)
