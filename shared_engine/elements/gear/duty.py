"""The two gears before they have a size: teeth, speeds, torque and materials."""

from dataclasses import dataclass

import numpy as np

from shared_engine.elements.gear import formulas, sources
from shared_engine.elements.gear.materials import Material, warn_of_materials
from shared_engine.elements.gear.request import FEWEST_TEETH, MOST_TEETH, GearRequest
from shared_engine.elements.gear.service import find_service_factor
from shared_engine.elements.gear.teeth import MAX_SHIFT_SUM, MIN_SHIFT_SUM, Teeth
from shared_engine.inputs.messages import Message
from shared_engine.inputs.units import Mask, Number, scalar_if_single
from shared_engine.worksheet.ledger import everywhere
from shared_engine.worksheet.maths import absolute, maximum, minimum
from shared_engine.worksheet.sheet import Sheet
from shared_engine.worksheet.sources import REQUEST

_NOTICEABLE_RATIO_ERROR = 0.02
_REVERSED_BENDING_FACTOR = 0.7
_MAX_RATIO_OF_A_PAIR = 8
_MAX_SHIFT = 2.5
_FRICTION_IN_OIL, _SOURCE_FRICTION = 0.05, 0.2


@dataclass(frozen=True)
class Gear:
    name: str
    """`pinion` or `wheel`: what its values' names start with."""
    teeth: Number
    shift: Number
    speed: Number
    material: Material


@dataclass(frozen=True)
class Duty:
    request: GearRequest
    gears: tuple[Gear, Gear]
    power: Number
    torque: Number
    service_factor: Number
    ratio: Number
    efficiency: Number
    fewer_teeth: Number
    more_teeth: Number

    @property
    def mean_stress_factor(self) -> float:
        return _REVERSED_BENDING_FACTOR if self.request.reversed_bending else 1.0


def find_duty(sheet: Sheet, request: GearRequest, teeth: Teeth) -> Duty:
    speed = request.pinion_speed
    teeth = Teeth(*map(scalar_if_single, vars(teeth).values()))
    if request.torque is None:
        assert request.power is not None
        power: Number = sheet.put("power", request.power)
        torque = sheet.work("pinion_torque", formulas.torque, power, speed)
    else:
        torque = sheet.put("pinion_torque", request.torque)
        power = sheet.work("power", formulas.power, torque, speed)
    factor = find_service_factor(sheet, request, power, teeth.pinion, teeth.wheel)

    _put_teeth(sheet, request, teeth)
    _put_shifts(sheet, request, teeth)
    driving, driven = teeth.pinion, teeth.wheel
    fewer, more = minimum(driving, driven), maximum(driving, driven)
    ratio = sheet.work("ratio", formulas.ratio, driving, driven)
    if sheet.noting:
        sheet.warn("speed_up", ratio < 1)
        # A train speaks for the ratios that it has chosen.
        sheet.warn("large_ratio", (more > _MAX_RATIO_OF_A_PAIR * fewer) & (request.setting.max_ratio is None))
    wheel_speed = sheet.work("wheel_speed", formulas.wheel_speed, speed, driving, driven)
    friction = sheet.assume("mesh_friction", request.mesh_friction, mesh_friction(request))
    efficiency = sheet.work("mesh_efficiency", formulas.efficiency, friction, driving, driven)

    materials = _choose_materials(sheet, request)
    gears = (
        Gear("pinion", driving, teeth.pinion_shift, speed, materials[0]),
        Gear("wheel", driven, teeth.wheel_shift, wheel_speed, materials[1]),
    )
    return Duty(request, gears, power, torque, factor, ratio, efficiency, fewer, more)


def mesh_friction(request: GearRequest) -> Number:
    if request.mesh_friction is not None:
        return request.mesh_friction
    return _FRICTION_IN_OIL if request.surface_hardened else _SOURCE_FRICTION


def _put_teeth(sheet: Sheet, request: GearRequest, teeth: Teeth) -> None:
    driving, driven, wished = teeth.pinion, teeth.wheel, request.wished_ratio
    fitted = request.centre_distance is not None and request.module is not None and request.pinion_teeth is None
    sheet.assume(
        "pinion_teeth", request.pinion_teeth, driving, "selected" if request.selects_teeth or fitted else "default"
    )
    sheet.put("pinion_teeth", driving)
    sheet.put(
        "wheel_teeth", driven if wished is None else sheet.read("wheel_teeth", "z_2", driven, sources.WHOLE_TEETH)
    )
    field = (
        "centre_distance"
        if fitted or (request.selects_teeth and request.centre_distance is not None)
        else "ratio"
        if request.wheel_speed is None
        else "wheel_speed"
    )
    advice = (
        Message("Change centre_distance or module.")
        if field == "centre_distance"
        else Message("Change pinion_teeth, or share the ratio among several pairs.")
    )
    fix = Message(
        "This needs {driving} and {driven} teeth, but a gear has {minimum} to {maximum}. {advice}",
        minimum=FEWEST_TEETH,
        maximum=MOST_TEETH,
        advice=advice,
    )
    beyond = (minimum(driving, driven) < FEWEST_TEETH) | (maximum(driving, driven) > MOST_TEETH)
    sheet.reject(field, "teeth_out_of_range", beyond, fix, driving=driving, driven=driven)
    if wished is None:
        return
    if request.ratio_tolerance is not None:
        error = np.round(absolute(formulas.ratio_error(driving, driven, wished)), 12)
        sheet.check("ratio_tolerance", error, request.ratio_tolerance, REQUEST)
    elif sheet.noting and request.setting.max_ratio is None:
        off = absolute(formulas.ratio_error(driving, driven, wished)) > _NOTICEABLE_RATIO_ERROR
        sheet.warn("ratio_rounded", off, wished=wished, actual=driven / driving)


def _put_shifts(sheet: Sheet, request: GearRequest, teeth: Teeth) -> None:
    on_centres = request.centre_distance is not None
    for name, given, shift in (
        ("pinion_shift", request.pinion_shift, teeth.pinion_shift),
        ("wheel_shift", request.wheel_shift, teeth.wheel_shift),
    ):
        sheet.put(name, sheet.assume(name, given, shift, "selected" if request.selects or on_centres else "default"))
    total = sheet.work("shift_sum", formulas.shift_sum, teeth.pinion_shift, teeth.wheel_shift)
    if on_centres:
        fix = Message(
            "No profile shift brings {driving} and {driven} teeth onto this centre distance. Change "
            "centre_distance, or leave out the teeth or the module."
        )
        within = [np.less_equal(absolute(each), _MAX_SHIFT) for each in (teeth.pinion_shift, teeth.wheel_shift)]
        sheet.reject(
            "centre_distance",
            "centres_out_of_reach",
            ~(within[0] & within[1]),
            fix,
            driving=teeth.pinion,
            driven=teeth.wheel,
        )
        sheet.warn("unusual_shift_sum", (total < MIN_SHIFT_SUM) | (total > MAX_SHIFT_SUM), total=total)


def _choose_materials(sheet: Sheet, request: GearRequest) -> tuple[Material, Material]:
    pinion, wheel = request.materials
    if request.material is None:
        sheet.assume("material", None, pinion.material, "default" if pinion.material == "C50" else "selected")
    same: Mask = wheel is pinion or wheel.material == pinion.material
    pinion = pinion.with_limits(request.contact_limit, request.bending_limit)
    # A limit that was given for the pinion's material must never pass to a wheel of another.
    wheel = wheel.with_limits(request.contact_limit, request.bending_limit, same)
    wheel = wheel.with_limits(request.wheel_contact_limit, request.wheel_bending_limit)

    sheet.put("material", pinion.material)
    sheet.assume("contact_limit", request.contact_limit, pinion.contact_limit, "catalogue")
    sheet.assume("bending_limit", request.bending_limit, pinion.bending_limit, "catalogue")
    if not everywhere(same):
        sheet.only(np.logical_not(same)).put("wheel_material", wheel.material)
        sheet.assume("wheel_contact_limit", request.wheel_contact_limit, wheel.contact_limit, "catalogue")
        sheet.assume("wheel_bending_limit", request.wheel_bending_limit, wheel.bending_limit, "catalogue")
    hardness_used = request.by_handbook and request.allowable_contact_pressure is None

    def is_doubtful(each: Material) -> Mask:
        return each.unverified & (hardness_used or np.logical_not(each.contact_given & each.bending_given))

    pair = pinion, wheel
    warn_of_materials(sheet, "unverified_strength", pair, is_doubtful)
    warn_of_materials(sheet, "unverified_constants", pair, lambda each: "unverified" in each.family.standing)
    return pair
