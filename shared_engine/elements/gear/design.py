"""The gear worksheet: choice of the pair, duty, mesh, rating, and the figures for the report."""

from dataclasses import dataclass

import numpy as np

from shared_engine.elements.gear.advice import advise
from shared_engine.elements.gear.dimensions import add_dimensions
from shared_engine.elements.gear.drawing import draw
from shared_engine.elements.gear.duty import find_duty
from shared_engine.elements.gear.forces import add_forces
from shared_engine.elements.gear.gauging import add_gauging, check_thinning
from shared_engine.elements.gear.handbook import report_handbook
from shared_engine.elements.gear.iso.rating import report_iso_safeties
from shared_engine.elements.gear.mesh import check_mesh
from shared_engine.elements.gear.modules import FIRST_CHOICE_MODULES, MODULE_TABLE
from shared_engine.elements.gear.parts import list_parts
from shared_engine.elements.gear.rating import Method, Rating, prepare_method
from shared_engine.elements.gear.request import HANDBOOK, ISO, USUAL_WIDTH_RATIO, GearRequest
from shared_engine.elements.gear.selection.estimate import Shaped
from shared_engine.elements.gear.selection.fixed_teeth import on_centres, with_fixed_teeth
from shared_engine.elements.gear.selection.free_teeth import with_free_teeth
from shared_engine.elements.gear.selection.lanes import Counts, Pair
from shared_engine.elements.gear.teeth import Teeth, unselected_counts, unselected_teeth, with_shifts
from shared_engine.inputs.messages import UNSEEN
from shared_engine.inputs.units import Array, Number
from shared_engine.worksheet.reserve import add_max_power
from shared_engine.worksheet.selection import list_runners_up, select
from shared_engine.worksheet.sheet import Sheet

_SHOWN_FOR_ALTERNATIVES = (
    "module", "pinion_teeth", "wheel_teeth", "face_width", "centre_distance", "mass", "pinion_pitting_safety",
    "pinion_bending_safety", "bending_module", "wear_module", "pinion_shift", "wheel_shift",
)  # fmt: skip
# A sweep sizes its blocks by them.
_EFFORT_WITH_FIXED_TEETH, _EFFORT_WITH_FREE_TEETH, _EFFORT_WITH_SOFT_TEETH = 24, 28, 512


@dataclass(frozen=True)
class GearPair:
    ratio: Number
    """The actual one, from whole teeth."""
    wheel_speed: Number
    efficiency: Number
    mass: Number
    module: Number
    face_width: Number
    centre_distance: Number
    pinion_diameter: Number
    wheel_diameter: Number
    rating: Rating

    def rate_at(self, sheet: Sheet, power: Number) -> None:
        """Checks the same pair at another pinion power, for a machine that asks how much it can carry."""
        self.rating.rate_at(sheet, power)


def design_gear(sheet: Sheet, request: GearRequest, counts: Counts | None = None) -> GearPair:
    """`counts` are the teeth that a train has selected for this pair, and has been laid out on."""
    sheet.begin(request)
    sheet.assume("method", request.method, HANDBOOK if request.by_handbook else ISO)
    if request.module is not None:
        if sheet.noting:
            sheet.warn("module_not_standard", ~np.isin(request.module, MODULE_TABLE["module"]), module=request.module)
        rating = _rate(sheet, _prepare(sheet, request, unselected_teeth(request)), request.module)
    elif request.selects or request.centre_distance is not None:
        rating = _rate_pair(sheet, *_lightest_pair(sheet, request, counts))
    else:
        method = _prepare(sheet, request, unselected_teeth(request))
        rating = _rate(sheet, method, _smallest_module(sheet, method))
    size = rating.size
    if request.module is None:
        sheet.assume("module", None, size.module, "selected")
        advise(sheet, size)
    if request.selects_width:
        sheet.assume("face_width", None, size.face_width, "selected")
    elif request.face_width is None:
        sheet.assume("face_width_ratio", request.face_width_ratio, USUAL_WIDTH_RATIO)
    add_max_power(sheet, rating.rate_at, size.mesh.duty.power, rating.by_iso.ratable if rating.by_iso else True)
    if sheet.wants_more:
        add_dimensions(sheet, size)
        add_forces(sheet, size)
    if sheet.recording:
        list_parts(sheet, size)
        draw(sheet, size)
    return _pair(rating)


def _prepare(sheet: Sheet, request: GearRequest, teeth: Teeth) -> Method:
    method = prepare_method(sheet, find_duty(sheet, request, teeth))
    sheet.skip(
        "scuffing", "scuffing_not_calculated" if request.peak_factor is None else "scuffing_alone_not_calculated"
    )
    return method


def _rate(sheet: Sheet, method: Method, module: Number, width: Number | None = None, *, brief: bool = False) -> Rating:
    """`brief` leaves out the figures that no check rests on."""
    check_mesh(sheet, method.mesh)
    rating = method.rate(sheet, module, width)
    check_thinning(sheet, rating.size)
    if sheet.wants_more and not brief:
        if method.handbook is None:
            report_handbook(sheet, rating.size)
        else:
            report_iso_safeties(sheet, rating.size, rating.by_iso)
        add_gauging(sheet, rating.size)
    return rating


def _rate_pair(sheet: Sheet, method: Method, pair: Pair, *, brief: bool = False) -> Rating:
    width = pair.width if method.mesh.duty.request.selects_width else None
    return _rate(sheet, method, pair.module, width, brief=brief)


def _lightest_pair(sheet: Sheet, request: GearRequest, counts: Counts | None) -> tuple[Method, Pair]:
    if counts is None and not request.selects_teeth:
        counts = unselected_counts(request)
    with_teeth = _EFFORT_WITH_FREE_TEETH if request.surface_hardened else _EFFORT_WITH_SOFT_TEETH
    sheet.ledger.effort += _EFFORT_WITH_FIXED_TEETH if counts else with_teeth
    # Fixed teeth are the same for every module, so the candidates and the chosen pair share one preparation.
    shared = None
    if request.centre_distance is not None:
        lanes = on_centres(sheet, request, counts)
    elif counts:
        teeth = with_shifts(request, *counts, np.nan)
        shared = _prepare(sheet, request, teeth)
        lanes = with_fixed_teeth(sheet, request, Shaped(teeth, shared, teeth_cost=0.0))
    else:
        lanes = with_free_teeth(sheet, request)
    best = lanes.best()
    if sheet.recording:
        listed = lanes.listed()

        def rate_listed(trial: Sheet, index: Array) -> None:
            method = shared or _prepare(trial, request, listed.teeth)
            size = _rate_pair(trial, method, listed, brief=bool(sheet.prefix)).size
            cramped = size.centre_distance < request.setting.min_centre_distance
            trial.reject("module", "passed_over", cramped & (index > 0), UNSEEN)

        list_runners_up(sheet, np.size(listed.module), rate_listed, show=_SHOWN_FOR_ALTERNATIVES)
    return shared or _prepare(sheet, request, best.teeth), best


def _smallest_module(sheet: Sheet, method: Method) -> Number:
    """The first first-choice module that passes, and that leaves the room which a train needs."""

    def rate_modules(trial: Sheet, index: Array) -> None:
        size = _rate(trial, method, FIRST_CHOICE_MODULES[index]).size
        trial.prefer(size.centre_distance < method.mesh.duty.request.setting.min_centre_distance)

    module: Number = FIRST_CHOICE_MODULES[
        select(sheet, len(FIRST_CHOICE_MODULES), rate_modules, show=_SHOWN_FOR_ALTERNATIVES)
    ]
    return module


def _pair(rating: Rating) -> GearPair:
    size, duty = rating.size, rating.size.mesh.duty
    return GearPair(
        ratio=duty.ratio,
        wheel_speed=duty.gears[1].speed,
        efficiency=duty.efficiency,
        mass=size.mass,
        module=size.module,
        face_width=size.face_width,
        centre_distance=size.centre_distance,
        pinion_diameter=size.blanks[0].diameter,
        wheel_diameter=size.blanks[1].diameter,
        rating=rating,
    )
