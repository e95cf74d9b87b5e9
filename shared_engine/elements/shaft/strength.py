"""DIN 743 at one place of a turning shaft, or at many along the first axis."""

from dataclasses import dataclass

import numpy as np

from shared_engine.elements.shaft import formulas
from shared_engine.elements.shaft.duty import KEYWAY, PLAIN
from shared_engine.elements.shaft.problem import Problem
from shared_engine.elements.shaft.request import TORQUE_DUTIES
from shared_engine.inputs.units import Array, Number
from shared_engine.worksheet.maths import maximum, sqrt, where
from shared_engine.worksheet.sheet import Sheet

_SECOND_KEYWAY = 1.15
_YIELD_RISES_AT, _YIELD_RISE = (1.5, 2, 3), np.cumsum([1, 0.05, 0.05, 0.05])
# By the kind of seat: the factor and exponent of its notch in bending, and the line that gives it in torsion.
NOTCH_FACTOR, NOTCH_EXPONENT = np.array([1.0, 3.0, 2.7]), np.array([0.0, 0.38, 0.43])
_TORSION_SLOPE, _TORSION_START = np.array([1.0, 0.56, 0.65]), np.array([0.0, 0.1, 0.0])


@dataclass(frozen=True)
class Strengths:
    """Of the steel at the shaft's size."""

    tensile: Number
    yielding: Number


@dataclass(frozen=True)
class Section:
    position: Array
    diameter: Array
    moment: Array
    torque: Array
    axial_force: Array


@dataclass(frozen=True)
class Notch:
    bending: Number
    torsion: Number
    size: Number
    roughness: Number
    axial_support: Number = 1.0
    bending_support: Number = 1.0
    """By how much the notch raises the yield point."""


def shoulder_notch(
    sheet: Sheet, problem: Problem, steel: Strengths, d: Array, height: Array, r: Array, *, pulled: bool = True
) -> Notch:
    """Unless it is `pulled` or pushed, its support under an axial force plays no part."""
    hardened = problem.setup.options.hardened
    bending = sheet.step("bending_form_factor", formulas.bending_form_factor, r, height, d)
    torsion = sheet.step("torsion_form_factor", formulas.torsion_form_factor, r, height, d)
    gradient = where(d > 0.67 * (d + 2 * height), 1 / (4 * sqrt(height / r) + 2), 0.0)
    support = 10**-0.7 if hardened else 10 ** -(0.33 + steel.yielding / 712)
    return Notch(
        sheet.step("bending_notch_factor", formulas.bending_notch_factor, bending, gradient, r, support),
        sheet.step("torsion_notch_factor", formulas.torsion_notch_factor, torsion, r, support),
        sheet.step("size_factor", formulas.size_factor, d),
        sheet.step("roughness_factor", formulas.roughness_factor, problem.roughness, steel.tensile),
        _yield_rise(formulas.axial_form_factor(r, height, d)) if pulled and not hardened else 1.0,
        1.0 if hardened else _yield_rise(bending),
    )


def _yield_rise(form_factor: Number) -> Number:
    steps = sum(np.greater_equal(form_factor, each).view(np.uint8) for each in _YIELD_RISES_AT)
    return np.asarray(_YIELD_RISE.take(steps))


def seat_notch(sheet: Sheet, problem: Problem, steel: Strengths, d: Array, kind: Array, keys: Array) -> Notch:
    """The tests behind a keyway's or a press fit's factor include its roughness."""
    size = sheet.step("size_factor", formulas.size_factor, d)
    tested = NOTCH_FACTOR[kind], steel.tensile, NOTCH_EXPONENT[kind]
    bending = sheet.step("tested_notch_factor", formulas.tested_notch_factor, *tested)
    torsion = maximum(_TORSION_SLOPE[kind] * bending + _TORSION_START[kind], 1)
    doubled = where((kind == KEYWAY) & (keys > 1), _SECOND_KEYWAY, 1.0)
    return Notch(
        sheet.step("bending_notch_factor", formulas.seat_bending_factor, bending, size, doubled),
        sheet.step("torsion_notch_factor", formulas.seat_torsion_factor, torsion, size, doubled),
        size,
        where(kind == PLAIN, formulas.roughness_factor(problem.roughness, steel.tensile), 1.0),
    )


def safeties(sheet: Sheet, problem: Problem, steel: Strengths, notch: Notch, section: Section) -> tuple[Array, Array]:
    """Against fatigue and against yielding; infinite where there is no such load. Bending is all amplitude."""
    options, service = problem.setup.options, problem.service_factor
    axial = formulas.axial_stress(section.axial_force, section.diameter)
    bending = sheet.step("bending_stress", formulas.bending_stress, section.moment, section.diameter)
    torsion = sheet.step("torsion_stress", formulas.torsion_stress, section.torque, section.diameter)
    plastic = steel.yielding * (1.0 if options.hardened else 1.2)
    bending_yield, torsion_yield = notch.bending_support * plastic, plastic / sqrt(3)

    steady, varying = TORQUE_DUTIES[options.torque_duty]
    mean = sheet.step("equivalent_mean", formulas.equivalent_mean, service * axial, steady * service * torsion)
    tensile, surface = steel.tensile, (notch.size, notch.roughness)
    in_bending = sheet.step("bending_endurance", formulas.bending_endurance, tensile, notch.bending, *surface)
    in_torsion = sheet.step("torsion_endurance", formulas.torsion_endurance, tensile, notch.torsion, *surface)
    share = formulas.share_at_steady_mean if options.overload_case == 1 else formulas.share_at_rising_mean
    shares = (
        sheet.step("bending_share", share, service * bending, mean, in_bending, bending_yield, tensile),
        sheet.step(
            "torsion_share", share, varying * service * torsion, mean / sqrt(3), in_torsion, torsion_yield, tensile
        ),
    )
    fatigue = sheet.step("fatigue_safety", formulas.fatigue_safety, *shares)
    stresses = axial, notch.axial_support * steel.yielding, bending, bending_yield, torsion, torsion_yield
    static = sheet.step("static_safety", formulas.static_safety, maximum(problem.peak_factor, service), *stresses)
    return np.asarray(fatigue), np.asarray(static)
