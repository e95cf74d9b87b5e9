"""Module and width for teeth that are given, or that a centre distance ties to the module."""

from collections.abc import Callable

import numpy as np

from shared_engine.elements.gear.modules import FIRST_CHOICE_MODULES, USUAL_MODULES
from shared_engine.elements.gear.request import GearRequest
from shared_engine.elements.gear.selection import estimate
from shared_engine.elements.gear.selection.estimate import Shaped, module_at
from shared_engine.elements.gear.selection.lanes import (
    MISSED,
    WORTHWHILE,
    Counts,
    Lanes,
    along_lanes,
    cheapest,
    cost_of,
)
from shared_engine.elements.gear.selection.need import Need
from shared_engine.elements.gear.teeth import centre_shift_sum, counts_on_centres, shift_sum_excess, with_shifts
from shared_engine.inputs.units import Array, Mask, Number
from shared_engine.worksheet.maths import ln, maximum
from shared_engine.worksheet.sheet import Sheet

# Steps along the modules. Those that are listed only give a single design its alternatives.
_LISTED, _ON_CENTRES = (0, -1, 1, 2), (0, -1, -2, -3, -4)
_MARGINS = (1.01, 1.01, 1.04, 1.12, 1.3, 1.6, 2.0, 3.0)
"""On the need, round by round. They grow, so that a lane which keeps just missing comes to pass."""
_HOPEFUL = 0.85
"""With a given width the next module is twice as heavy, so one that may just do is rated first."""
_REFINING_ROUNDS = 2
_UNUSUAL_COST, _RESONANCE_COST = 10, 1.0
_RESONANT = 0.5, 1.5
"""Resonance ratios: the widest range of ISO 6336-1, which is that of a light load."""


def with_fixed_teeth(sheet: Sheet, request: GearRequest, shaped: Shaped) -> Lanes:
    """One lane, which moves to whichever module promises the least mass."""
    need = shaped.probe(sheet)
    listed: list[Array] = []
    if sheet.recording:
        place = np.searchsorted(FIRST_CHOICE_MODULES, estimate.module_for_fixed_teeth(request, need, shaped))
        listed.append(module_at(place + along_lanes(sheet, _LISTED)))

    def module_for(need: Need) -> Array:
        module = np.array(
            estimate.module_for_fixed_teeth(request, need, shaped), ndmin=len(sheet.ledger.shape) + 1, copy=None
        )
        return np.concatenate([module[:1], *listed]) if listed else module

    return _settle(sheet, shaped, need, module_for, 0.0, contending=1)


def on_centres(sheet: Sheet, request: GearRequest, counts: Counts | None) -> Lanes:
    """Given teeth leave one module, of either choice. Otherwise each module that suits the teeth's range is a lane."""
    centres, unusual = request.centre_distance, np.zeros(1)
    assert centres is not None
    if counts:
        series = along_lanes(sheet, USUAL_MODULES)
        module = cheapest(shift_sum_excess(centre_shift_sum(request, centres, series, *counts)), series)[0][None]
        teeth = with_shifts(request, *counts, module)
    else:
        assert request.wished_ratio is not None
        fewest, most = estimate.teeth_range(request)
        largest = estimate.teeth_times_module(request, centres, request.wished_ratio) / (fewest - 0.5)
        module = module_at(np.searchsorted(FIRST_CHOICE_MODULES, largest) - 1 + along_lanes(sheet, _ON_CENTRES))
        teeth = with_shifts(request, *counts_on_centres(request, module), module)
        too_many = maximum(np.minimum(teeth.pinion, teeth.wheel) / most - 1, 0)
        unusual = _UNUSUAL_COST * np.sqrt(shift_sum_excess(teeth.pinion_shift + teeth.wheel_shift) + too_many)
    shaped = estimate.shape(sheet, request, teeth)
    seen = shaped.rate(sheet, module, estimate.ordered_width(request, module, 10 * module))
    unusual = unusual + _RESONANCE_COST * (
        (seen.resonance_ratio > _RESONANT[0]) & (seen.resonance_ratio < _RESONANT[1])
    )
    return _settle(sheet, shaped, seen.need, lambda _: module, unusual, contending=len(module))


def _settle(
    sheet: Sheet, shaped: Shaped, need: Need, module_for: Callable[[Need], Array], unusual: Number, contending: int
) -> Lanes:
    """Rates what each lane proposes, for as long as that promises to be lighter than the best it has seen to pass."""
    mesh, teeth_cost = shaped.method.mesh, shaped.teeth_cost + unusual
    request = mesh.duty.request
    room = request.setting.min_centre_distance / mesh.centres
    kept: list[Array] = []
    searching: Mask = sheet.active
    rated_bulk: Number = np.nan
    weight: Number = np.nan
    for turn, margin in enumerate(_MARGINS):
        need = need.raised(margin if turn or request.selects_width else _HOPEFUL)
        module = module_for(need)
        width = estimate.ordered_width(request, module, need.width(shaped.small, module))
        bulk = width * module * module
        if kept:
            promising = (weight + ln(bulk / rated_bulk) + WORTHWHILE < kept[0]) & (bulk != rated_bulk)
            searching = searching & promising & ((turn < _REFINING_ROUNDS) | (kept[0] > weight + MISSED / 2))
            if not np.any(np.asarray(searching)[: None if turn == 1 else contending]):
                break
        seen = (
            shaped.rate_where(sheet, module, width, np.asarray(searching))
            if kept
            else shaped.rate(sheet, module, width)
        )
        need, rated_bulk, weight = seen.need, bulk, teeth_cost + ln(seen.mass)
        found = [cost_of(weight, maximum(seen.used, room / module)), module, np.asarray(width)]
        if kept:
            better = searching & (found[0] < kept[0])
            found = [np.where(better, new, old) for new, old in zip(found, kept, strict=True)]
        kept = found
    columns = *vars(shaped.teeth).values(), *kept[1:]
    return Lanes(kept[0], [np.array(each, ndmin=kept[0].ndim, copy=None) for each in columns], contending)
