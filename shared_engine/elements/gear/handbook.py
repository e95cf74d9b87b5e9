"""The handbook method: the module that bending needs, and the one that wear needs. z is the smaller gear's."""

from dataclasses import dataclass

import numpy as np

from shared_engine.elements.gear import sources
from shared_engine.elements.gear.duty import Duty, Gear
from shared_engine.elements.gear.size import Size
from shared_engine.inputs.units import (
    Count,
    Degrees,
    Hours,
    Megapascals,
    MetresPerSecond,
    Millimetres,
    NewtonMetres,
    Number,
    Ratio,
    Rpm,
)
from shared_engine.worksheet.formula import formula
from shared_engine.worksheet.maths import cbrt, minimum, raised, sind, sqrt, square
from shared_engine.worksheet.sheet import Sheet
from shared_engine.worksheet.tables import extrapolate, read_table

LEWIS_TABLE = read_table("shared_engine.elements.gear", "lewis_factors.csv")
_LEWIS_PRESSURE_ANGLE = 20


@formula("G", sources.CLOSED_FORM)
def lewis_coefficient(z: Count, Y: Ratio) -> Ratio:
    return cbrt(2 / (z * Y))


@formula("K_1", sources.CLOSED_FORM)
def elastic_coefficient(E_1: Megapascals, E_2: Megapascals) -> Ratio:
    return 1.18 * sqrt(E_1 * E_2 / (E_1 + E_2))


@formula("C", sources.CLOSED_FORM)
def wear_coefficient(K_1: Ratio, z: Count, u: Ratio, alpha_n: Degrees) -> Ratio:
    return cbrt(2 * square(K_1) * (1 + 1 / u) / (square(z) * sind(2 * alpha_n)))


@formula("f_v", sources.CLOSED_FORM)
def speed_factor(v: MetresPerSecond) -> Ratio:
    return 5.6 / (5.6 + sqrt(v))


@formula("p_am", sources.HANDBOOK_PRACTICE)
def allowable_pressure(HB: Ratio, n: Rpm, L_h: Hours, sigma_Hlim: Megapascals, S_Hmin: Ratio) -> Megapascals:
    """The handbook's figure grows without bound as the cycles fall, so the endurance limit caps it."""
    return minimum(24.5 * HB / raised(n * L_h, 1 / 6), sigma_Hlim / S_Hmin)


@formula("T_d", sources.HANDBOOK)
def design_torque(T_1: NewtonMetres, f_s: Ratio, z: Count, z_1: Count) -> NewtonMetres:
    return T_1 * (z / z_1) * f_s


@formula("m_b", sources.HANDBOOK)
def bending_module(G: Ratio, T_d: NewtonMetres, f_v: Ratio, sigma_am: Megapascals, lambda_m: Ratio) -> Millimetres:
    return G * cbrt(1000 * T_d / (f_v * sigma_am * lambda_m))


@formula("m_w", sources.HANDBOOK)
def wear_module(C: Ratio, T_d: NewtonMetres, lambda_m: Ratio, p_am: Megapascals) -> Millimetres:
    return C * cbrt(1000 * T_d / (lambda_m * square(p_am)))


@formula("m_b", sources.HANDBOOK_AT_WIDTH)
def bending_module_at_width(
    G: Ratio, T_d: NewtonMetres, f_v: Ratio, sigma_am: Megapascals, b: Millimetres
) -> Millimetres:
    return sqrt(raised(G, 3) * 1000 * T_d / (f_v * sigma_am * b))


@formula("m_w", sources.HANDBOOK_AT_WIDTH)
def wear_module_at_width(C: Ratio, T_d: NewtonMetres, b: Millimetres, p_am: Megapascals) -> Millimetres:
    return sqrt(raised(C, 3) * 1000 * T_d / (b * square(p_am)))


@dataclass(frozen=True)
class Handbook:
    """The coefficients and allowable stresses, none of which depends on the module."""

    lewis: Number
    wear: Number
    bending_stress: Number
    contact_pressure: Number

    def at_size(self, sheet: Sheet, size: Size) -> "HandbookRating":
        request = size.mesh.duty.request
        if request.speed_factor is None:
            by_speed = sheet.work("speed_factor", speed_factor, size.speed)
        else:
            by_speed = sheet.put("speed_factor", request.speed_factor)
        return HandbookRating(self, size, by_speed)


@dataclass(frozen=True)
class HandbookRating:
    book: Handbook
    size: Size
    speed_factor: Number

    def check(self, sheet: Sheet, torque: Number) -> None:
        bending, wear = self.needed_modules(sheet, torque)
        sheet.check_at_least("bending_module", self.size.module, bending, sources.HANDBOOK)
        sheet.check_at_least("wear_module", self.size.module, wear, sources.HANDBOOK)

    def needed_modules(self, sheet: Sheet, torque: Number) -> tuple[Number, Number]:
        book, duty = self.book, self.size.mesh.duty
        load = sheet.step(
            "design_torque", design_torque, torque, duty.service_factor, duty.fewer_teeth, duty.gears[0].teeth
        )
        root = book.lewis, load, self.speed_factor, book.bending_stress
        width, ratio = self.size.face_width, self.size.width_ratio
        if ratio is not None:
            bending = sheet.work("bending_module", bending_module, *root, ratio)
            wear = sheet.work("wear_module", wear_module, book.wear, load, ratio, book.contact_pressure)
        else:
            bending = sheet.work("bending_module", bending_module_at_width, *root, width)
            wear = sheet.work("wear_module", wear_module_at_width, book.wear, load, width, book.contact_pressure)
        return bending, wear


def report_handbook(sheet: Sheet, size: Size) -> None:
    """Its figures beside a verdict by ISO 6336."""
    duty = size.mesh.duty
    prepare_handbook(sheet, duty).at_size(sheet, size).needed_modules(sheet, duty.torque)


def prepare_handbook(sheet: Sheet, duty: Duty) -> Handbook:
    """Of two different materials, the weaker one sets each allowable stress."""
    request, (pinion, wheel) = duty.request, duty.gears
    lewis, wear = _lewis_coefficient(sheet, duty), _wear_coefficient(sheet, duty)
    weaker = minimum(pinion.material.handbook_bending_stress, wheel.material.handbook_bending_stress)
    stress = sheet.assume(
        "allowable_bending_stress", request.allowable_bending_stress, weaker * duty.mean_stress_factor, "catalogue"
    )
    pressure: Number | None = request.allowable_contact_pressure
    if pressure is None:
        pressure = minimum(_allowable_pressure(sheet, duty, pinion), _allowable_pressure(sheet, duty, wheel))
    if sheet.noting and request.by_handbook:
        shifted = (pinion.shift != 0) | (wheel.shift != 0)
        sheet.warn("handbook_for_plain_spur", (request.helix_angle != 0) | shifted)
    return Handbook(
        lewis, wear, sheet.put("allowable_bending_stress", stress), sheet.put("allowable_contact_pressure", pressure)
    )


def _lewis_coefficient(sheet: Sheet, duty: Duty) -> Number:
    request, teeth = duty.request, duty.fewer_teeth
    if request.lewis_coefficient is not None:
        return sheet.put("lewis_coefficient", request.lewis_coefficient)
    counts, factors = LEWIS_TABLE["teeth"], LEWIS_TABLE["lewis_factor"]
    # Read backwards, the table goes on falling below its fewest teeth and stays level above its most.
    form = sheet.read("lewis_factor", "Y", extrapolate(-teeth, -counts[::-1], np.flip(factors)), sources.LEWIS)
    beyond = (teeth < counts[0]) | (teeth > counts[-1]) | (request.pressure_angle != _LEWIS_PRESSURE_ANGLE)
    sheet.warn("outside_lewis_table", beyond & request.by_handbook)
    return sheet.work("lewis_coefficient", lewis_coefficient, teeth, form)


def _wear_coefficient(sheet: Sheet, duty: Duty) -> Number:
    if duty.request.wear_coefficient is not None:
        return sheet.put("wear_coefficient", duty.request.wear_coefficient)
    elastic = sheet.step(
        "elastic_coefficient", elastic_coefficient, *(gear.material.family.elastic_modulus for gear in duty.gears)
    )
    spread = duty.more_teeth / duty.fewer_teeth
    return sheet.work(
        "wear_coefficient", wear_coefficient, elastic, duty.fewer_teeth, spread, duty.request.pressure_angle
    )


def _allowable_pressure(sheet: Sheet, duty: Duty, gear: Gear) -> Number:
    material, life, safety = gear.material, duty.request.required_life, duty.request.min_pitting_safety
    return sheet.step(
        f"{gear.name}_allowable_pressure",
        allowable_pressure,
        material.hardness,
        gear.speed,
        life,
        material.contact_limit,
        safety,
    )
