"""How the teeth mesh. Lengths are in modules, so it is worked out once for all the modules that are tried."""

from dataclasses import dataclass

import numpy as np

from shared_engine.elements.gear import formulas, sources
from shared_engine.elements.gear.duty import Duty, Gear
from shared_engine.inputs.messages import Message
from shared_engine.inputs.units import ZERO, Mask, Number
from shared_engine.worksheet.maths import cbrt, cosd, pi, square, tan, where
from shared_engine.worksheet.sheet import Sheet

MIN_TIP_THICKNESS = 0.2
_NEWTON_STEPS = 4


@dataclass(frozen=True)
class Tooth:
    gear: Gear
    tip_angle: Number
    tip_thickness: Number
    tip_reach: Number
    involute_reach: Number
    least_shift: Number


@dataclass(frozen=True)
class Mesh:
    duty: Duty
    teeth: tuple[Tooth, Tooth]
    root_radius: Number
    transverse_angle: Number
    working_angle: Number
    centres: Number
    tip_alteration: Number
    tip_clearance: Number
    contact_ratio: Number

    @property
    def with_mates(self) -> tuple[tuple[Tooth, Tooth], ...]:
        return self.teeth, (self.teeth[1], self.teeth[0])

    def runs(self) -> Mask:
        """Where the involutes carry the motion from tooth to tooth, which a stress calculation presumes."""
        runs = self.contact_ratio >= 1 - 1e-11
        for tooth, mate in self.with_mates:
            runs = runs & (tooth.tip_thickness > 0) & (mate.tip_reach <= tooth.involute_reach)
        return runs


def find_mesh(sheet: Sheet, duty: Duty) -> Mesh:
    request, (pinion, wheel) = duty.request, duty.gears
    normal, helix, dedendum = request.pressure_angle, request.helix_angle, request.rack_dedendum
    counts, shifts = (pinion.teeth, wheel.teeth), (pinion.shift, wheel.shift)
    radius = sheet.assume("rack_root_radius", request.given.get("rack_root_radius"), request.root_radius)

    transverse = sheet.work("transverse_pressure_angle", formulas.transverse_angle, normal, helix)
    involute = sheet.step("working_involute", formulas.working_involute, transverse, normal, *shifts, *counts)
    fix = Message(
        "The profile shifts add up to {total}, which leaves the teeth too thin to mesh at any centre distance. "
        "Increase the shifts."
    )
    total = pinion.shift + wheel.shift
    sheet.reject("pinion_shift", "shift_too_low", (involute <= 0) & (pinion.shift <= wheel.shift), fix, total=total)
    sheet.reject("wheel_shift", "shift_too_low", (involute <= 0) & (pinion.shift > wheel.shift), fix, total=total)
    # An unshifted pair keeps its centre distance to the last digit.
    working = where(total == 0, transverse, angle_of_involute(involute))
    sheet.put("working_pressure_angle", sheet.read("working_pressure_angle", "alpha_w", working, sources.INVOLUTE))

    centres = sheet.step("centres_in_modules", formulas.centres_in_modules, *counts, helix, transverse, working)
    closing = (centres, *counts, helix, *shifts)
    if request.tip_shortening:
        alteration = sheet.work("tip_alteration", formulas.tip_alteration, *closing)
        clearance: Number = dedendum - 1
    else:
        alteration = sheet.put("tip_alteration", ZERO)
        clearance = dedendum - 1 + formulas.tip_alteration(*closing)

    def shape(gear: Gear) -> Tooth:
        name, count, shift = gear.name, gear.teeth, gear.shift
        tip = sheet.step(f"{name}_tip_angle", formulas.tip_angle, count, shift, alteration, transverse, helix)
        half = sheet.step(f"{name}_tip_half_angle", formulas.tip_half_angle, count, shift, normal, transverse, tip)
        thickness = sheet.step(f"{name}_tip_land", formulas.tip_thickness, count, half, transverse, tip, helix)
        least = sheet.work(
            f"{name}_min_shift", formulas.least_shift, count, dedendum, radius, normal, transverse, helix
        )
        reach = sheet.step(f"{name}_tip_reach", formulas.tip_reach, count, transverse, tip, helix)
        room = sheet.step(f"{name}_involute_reach", formulas.involute_reach, centres, working, shift, least, transverse)
        fix = Message("The tips would lie inside the base circle, and have no involute. Bring both shifts closer to 0.")
        sheet.reject(f"{name}_shift", "no_involute", (involute > 0) & np.isnan(tip), fix)
        fix = Message("The tooth spaces would reach the gear's axis. Increase the shift, or give the gear more teeth.")
        sheet.reject(f"{name}_shift", "shift_too_low", count / cosd(helix) <= 2 * (dedendum - shift), fix)
        return Tooth(gear, tip, thickness, reach, room, least)

    teeth = shape(pinion), shape(wheel)
    contact = sheet.work(
        "contact_ratio", formulas.contact_ratio, *counts, teeth[0].tip_angle, teeth[1].tip_angle, working
    )
    return Mesh(duty, teeth, radius, transverse, working, centres, alteration, clearance, contact)


def check_mesh(sheet: Sheet, mesh: Mesh) -> None:
    """Clearances are checked against 0. As a ratio, a sound one would be near 1 and seem to govern the design."""
    sheet.check_at_least("contact_ratio", mesh.contact_ratio, 1.0, sources.INVOLUTE)
    for tooth, mate in mesh.with_mates:
        name = tooth.gear.name
        sheet.check_at_least(f"{name}_tip_thickness", tooth.tip_thickness, MIN_TIP_THICKNESS, sources.PRACTICE)
        sheet.check_at_least(f"{name}_interference", tooth.involute_reach - mate.tip_reach, 0.0, sources.INVOLUTE)
        sheet.warn(f"{name}_undercut", tooth.gear.shift < tooth.least_shift - 1e-9, least=tooth.least_shift)
    if not mesh.duty.request.tip_shortening:
        sheet.check_at_least("tip_clearance", mesh.tip_clearance, 0.0, sources.INVOLUTE)


def angle_of_involute(involute: Number) -> Number:
    """In degrees, by Newton's method from the first two terms of the series."""
    angle = cbrt(3 * involute) - 0.4 * involute
    for _ in range(_NEWTON_STEPS):
        slope = tan(angle)
        angle = angle - (slope - angle - involute) / square(slope)
    return angle * 180 / pi
