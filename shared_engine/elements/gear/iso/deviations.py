"""The deviations that an accuracy grade allows, and how much of them running-in wears away. All in micrometres."""

import math
from bisect import bisect_left
from dataclasses import dataclass

import numpy as np

from shared_engine.elements.gear import sources
from shared_engine.elements.gear.materials import Material
from shared_engine.elements.gear.size import Size
from shared_engine.inputs.units import Array, Count, Degrees, Mask, Micrometres, Millimetres, Number
from shared_engine.worksheet.formula import formula
from shared_engine.worksheet.ledger import anywhere
from shared_engine.worksheet.maths import cosd, maximum, minimum, nearest, raised, sqrt, square, where
from shared_engine.worksheet.sheet import Sheet
from shared_engine.worksheet.tables import count_below

MODULE_BANDS = np.array([0.5, 2, 3.5, 6, 10, 16, 25, 40, 70])
DIAMETER_BANDS = np.array([5.0, 20, 50, 125, 280, 560, 1000, 1600, 2500, 4000, 6000, 8000, 10000])
WIDTH_BANDS = np.array([4.0, 10, 20, 40, 80, 160, 250, 400, 650, 1000])
_SLOW, _FAST = 5, 10
_ROUNDING = 1e-12
_STEPS_IN_A_MICROMETRE = np.array([10.0, 2.0, 1.0])


class _Bands:
    def __init__(self, edges: Array) -> None:
        self._edges = np.array([np.nextafter(edges[0], 0), *(edges[1:-1] * (1 + _ROUNDING)), edges[-1]])
        self._means = np.array([np.nan, *np.sqrt(edges[:-1] * edges[1:]), np.nan])

    def mean_at(self, value: Number) -> Number:
        """The geometric mean of the band that holds the value. Beyond the bands, the value itself."""
        if isinstance(value, float):
            return value if math.isnan(own := self._means[bisect_left(self._edges, value)]) else own
        mean = self._means.take(count_below(self._edges, value))
        return where(beyond, value, mean) if anywhere(beyond := np.isnan(mean)) else mean


_MODULES, _DIAMETERS, _WIDTHS = map(_Bands, (MODULE_BANDS, DIAMETER_BANDS, WIDTH_BANDS))


@formula("f_pt", sources.ISO_1328)
def pitch_tolerance(m: Millimetres, d: Millimetres, Q: Count) -> Micrometres:
    return (0.3 * (m + 0.4 * sqrt(d)) + 4) * sqrt(raised(2, Q - 5))


@formula("f_fa", sources.ISO_1328)
def form_tolerance(m: Millimetres, d: Millimetres, Q: Count) -> Micrometres:
    return (2.5 * sqrt(m) + 0.17 * sqrt(d) + 0.5) * sqrt(raised(2, Q - 5))


@formula("f_Hbeta", sources.ISO_1328)
def helix_tolerance(d: Millimetres, b: Millimetres, Q: Count) -> Micrometres:
    return (0.07 * sqrt(d) + 0.45 * sqrt(b) + 3) * sqrt(raised(2, Q - 5))


@formula("f_pb", sources.ISO_LOADS)
def base_pitch_deviation(f_pt: Micrometres, alpha_t: Degrees) -> Micrometres:
    return f_pt * cosd(alpha_t)


@formula("f_ma", sources.ISO_LOADS)
def manufacturing_misalignment(f_Hbeta1: Micrometres, f_Hbeta2: Micrometres) -> Micrometres:
    return sqrt(square(f_Hbeta1) + square(f_Hbeta2))


@formula("f_eff", sources.ISO_LOADS)
def run_in(f: Micrometres, y_alpha: Micrometres) -> Micrometres:
    return f - y_alpha


@dataclass(frozen=True)
class RunningIn:
    """For each different material of the pair: the share of a deviation that wears away, and its cap."""

    laws: list[tuple[Number, Number]]

    def allowance(self, deviation: Number) -> Number:
        first, *other = (minimum(share * deviation, cap) for share, cap in self.laws)
        return (first + other[0]) / 2 if other else first


@dataclass(frozen=True)
class Deviations:
    pitch: Number
    """Like `form`, what is left after running-in."""
    form: Number
    misalignment: Number
    helix_running_in: RunningIn


def find_deviations(sheet: Sheet, size: Size) -> Deviations:
    duty = size.mesh.duty
    grade = duty.request.accuracy_grade
    module, width = _MODULES.mean_at(size.module), _WIDTHS.mean_at(size.face_width)
    diameters = [_DIAMETERS.mean_at(blank.diameter) for blank in size.blanks]
    larger = maximum(*diameters)
    pitch = _rounded(sheet.step("pitch_tolerance", pitch_tolerance, module, larger, grade))
    form = _rounded(sheet.step("form_tolerance", form_tolerance, module, larger, grade))
    helixes = [
        _rounded(sheet.step(f"{gear.name}_helix_tolerance", helix_tolerance, diameter, width, grade))
        for gear, diameter in zip(duty.gears, diameters, strict=True)
    ]
    misalignment = sheet.step("manufacturing_misalignment", manufacturing_misalignment, *helixes)
    pitch = sheet.step("base_pitch_deviation", base_pitch_deviation, pitch, size.mesh.transverse_angle)

    pinion, wheel = (gear.material for gear in duty.gears)
    alike = pinion.family is wheel.family and pinion.contact_limit is wheel.contact_limit
    laws = [_running_in(material, size.speed) for material in ([pinion] if alike else [pinion, wheel])]
    profile = RunningIn([(share, cap) for share, cap, _ in laws])
    return Deviations(
        sheet.step("effective_pitch_deviation", run_in, pitch, profile.allowance(pitch)),
        sheet.step("effective_form_deviation", run_in, form, profile.allowance(form)),
        misalignment,
        RunningIn([(minimum(2 * share, 1), cap) for share, _, cap in laws]),
    )


def _count(first: Mask, second: Mask) -> Array | int:
    return np.add(first, second, dtype=np.intp) if isinstance(first, np.ndarray) else int(first) + int(second)


def _rounded(tolerance: Number) -> Number:
    """As the standard's tables print it."""
    steps_in_one: Number = _STEPS_IN_A_MICROMETRE[_count(tolerance >= 5, tolerance > 10)]
    return nearest(tolerance * steps_in_one) / steps_in_one


def _running_in(material: Material, speed: Number) -> tuple[Number, Number, Number]:
    """The share of a profile deviation that wears away, its cap, and the cap along the helix."""
    family = material.family
    scale = 1.0 if math.isnan(family.running_in_scale) else family.running_in_scale / material.contact_limit
    caps = np.array([family.slow_cap, family.medium_cap, family.fast_cap])
    helix_caps = np.array([2 * family.slow_cap, family.medium_helix_cap, 2 * family.fast_cap])
    pace = _count(speed > _SLOW, speed > _FAST)
    return minimum(family.running_in * scale, 1), caps[pace] * scale, helix_caps[pace] * scale
