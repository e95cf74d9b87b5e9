"""The tooth root, to ISO 6336-3. Lengths are in modules, and the angles of the virtual spur gear in radians."""

from dataclasses import dataclass

from shared_engine.elements.gear import sources
from shared_engine.elements.gear.duty import Gear
from shared_engine.elements.gear.iso.life import Life
from shared_engine.elements.gear.mesh import Mesh
from shared_engine.elements.gear.size import Size
from shared_engine.inputs.units import (
    Count,
    Degrees,
    Mask,
    Megapascals,
    Micrometres,
    Millimetres,
    NewtonsPerMillimetre,
    Number,
    Radians,
    Ratio,
)
from shared_engine.worksheet.formula import formula
from shared_engine.worksheet.maths import (
    absolute,
    atan,
    clip,
    cos,
    cosd,
    inv,
    maximum,
    minimum,
    pi,
    raised,
    sin,
    sind,
    sqrt,
    square,
    tan,
    tand,
    where,
)
from shared_engine.worksheet.sheet import Sheet

_NEWTON_STEPS = 6
_TEST_GEAR_NOTCH = 2.5


@formula("G", sources.ISO_ROOT)
def fillet_centre(rho_fP: Ratio, h_fP: Ratio, x: Ratio) -> Ratio:
    return rho_fP - h_fP + x


@formula("E", sources.ISO_ROOT)
def rack_flat(h_fP: Ratio, rho_fP: Ratio, alpha_n: Degrees) -> Ratio:
    return pi / 4 - h_fP * tand(alpha_n) - (1 - sind(alpha_n)) * rho_fP / cosd(alpha_n)


@formula("H", sources.ISO_ROOT)
def tangent_offset(E: Ratio, z_n: Count) -> Radians:
    return 2 * (pi / 2 - E) / z_n - pi / 3


@formula("s_Fn", sources.ISO_ROOT)
def root_chord(z_n: Count, theta: Radians, G: Ratio, rho_fP: Ratio) -> Ratio:
    return z_n * sin(pi / 3 - theta) + sqrt(3) * (G / cos(theta) - rho_fP)


@formula("rho_F", sources.ISO_ROOT)
def fillet_radius(z_n: Count, theta: Radians, G: Ratio, rho_fP: Ratio) -> Ratio:
    return rho_fP + 2 * square(G) / (cos(theta) * (z_n * square(cos(theta)) - 2 * G))


@formula("alpha_en", sources.ISO_ROOT)
def load_point_angle(z_n: Count, x: Ratio, k: Ratio, alpha_n: Degrees, epsilon_n: Ratio) -> Radians:
    """The pressure angle at the outer point of single contact."""
    return atan(sqrt(square((z_n + 2 * (1 + x + k)) / (z_n * cosd(alpha_n))) - 1) - 2 * pi * (epsilon_n - 1) / z_n)


@formula("alpha_Fen", sources.ISO_ROOT)
def load_angle(z_n: Count, x: Ratio, alpha_n: Degrees, alpha_en: Radians) -> Radians:
    return tan(alpha_en) - inv(alpha_n * pi / 180) - (pi / 2 + 2 * x * tand(alpha_n)) / z_n


@formula("h_Fe", sources.ISO_ROOT)
def bending_arm(z_n: Count, alpha_n: Degrees, alpha_Fen: Radians, theta: Radians, G: Ratio, rho_fP: Ratio) -> Ratio:
    """The first term is the standard's (cos gamma - sin gamma tan alpha_Fen) d_en, simplified."""
    return (z_n * cosd(alpha_n) / cos(alpha_Fen) - z_n * cos(pi / 3 - theta) - G / cos(theta) + rho_fP) / 2


@formula("Y_F", sources.ISO_ROOT)
def form_factor(h_Fe: Ratio, s_Fn: Ratio, alpha_Fen: Radians, alpha_n: Degrees) -> Ratio:
    return 6 * h_Fe * cos(alpha_Fen) / (square(s_Fn) * cosd(alpha_n))


@formula("q_s", sources.ISO_ROOT)
def notch_parameter(s_Fn: Ratio, rho_F: Ratio) -> Ratio:
    return s_Fn / (2 * rho_F)


@formula("Y_S", sources.ISO_ROOT)
def stress_correction_factor(s_Fn: Ratio, h_Fe: Ratio, q_s: Ratio) -> Ratio:
    return (1.2 + 0.13 * s_Fn / h_Fe) * raised(q_s, 1 / (1.21 + 2.3 * h_Fe / s_Fn))


@formula("Y_beta", sources.ISO_ROOT)
def helix_factor(epsilon_beta: Ratio, beta: Degrees) -> Ratio:
    return 1 - minimum(epsilon_beta, 1) * minimum(beta, 30) / 120


@formula("Y", sources.ISO_ROOT)
def tooth_factor(Y_F: Ratio, Y_S: Ratio, Y_beta: Ratio) -> Ratio:
    return Y_F * Y_S * Y_beta


@formula("sigma_F", sources.ISO_ROOT)
def root_stress(Y: Ratio, m_n: Millimetres, w_F: NewtonsPerMillimetre) -> Megapascals:
    return Y / m_n * w_F


@formula("Y_delta", sources.ISO_ROOT)
def notch_sensitivity_factor(rho_slip: Millimetres, q_s: Ratio) -> Ratio:
    return (1 + sqrt(0.2 * rho_slip * (1 + 2 * q_s))) / (1 + sqrt(1.2 * rho_slip))


@formula("Y_R", sources.ISO_ROOT)
def surface_factor(R_z: Micrometres, a_R: Ratio, b_R: Ratio, c_R: Ratio) -> Ratio:
    return a_R - b_R * raised(maximum(R_z, 1) + 1, c_R)


@formula("Y_X", sources.ISO_ROOT)
def size_factor(m_n: Millimetres, k_X: Ratio, Y_Xmin: Ratio) -> Ratio:
    return clip(1 - k_X * (m_n - 5), Y_Xmin, 1)


@formula("sigma_FG", sources.ISO_ROOT)
def root_strength(
    sigma_Flim: Megapascals, Y_M: Ratio, Y_NT: Ratio, Y_R: Ratio, Y_delta: Ratio, Y_X: Ratio
) -> Megapascals:
    return 2 * sigma_Flim * Y_M * Y_NT * Y_R * Y_delta * Y_X


@formula("S_F", sources.ISO_ROOT)
def bending_safety(sigma_FG: Megapascals, Y: Ratio, m_n: Millimetres, w_F: NewtonsPerMillimetre) -> Ratio:
    """Strength over stress, with the load brought in last."""
    return sigma_FG * m_n / Y / w_F


@dataclass(frozen=True)
class RootShape:
    """One gear's factors that do not depend on the module."""

    gear: Gear
    form: Number
    stress_correction: Number
    notch_sensitivity: Number
    surface: Number
    found: Mask
    """Where the fillet has its 30 degree tangent, and the load acts above it."""


def find_root_shape(sheet: Sheet, mesh: Mesh, gear: Gear, teeth: Number, contact_ratio: Number) -> RootShape:
    """`teeth` and `contact_ratio` are those of the virtual spur gear."""
    request, name, family = mesh.duty.request, gear.name, gear.material.family
    normal, dedendum, radius = request.pressure_angle, request.rack_dedendum, mesh.root_radius
    centre = sheet.step(f"{name}_fillet_centre", fillet_centre, radius, dedendum, gear.shift)
    flat = sheet.step(f"{name}_rack_flat", rack_flat, dedendum, radius, normal)
    offset = sheet.step(f"{name}_tangent_offset", tangent_offset, flat, teeth)
    tangent, solved = _tangent_angle(2 * centre / teeth, offset)
    sheet.read(f"{name}_tangent_angle", "theta", tangent, sources.ISO_ROOT)
    chord = sheet.step(f"{name}_root_chord", root_chord, teeth, tangent, centre, radius)
    fillet = sheet.step(f"{name}_fillet_radius", fillet_radius, teeth, tangent, centre, radius)

    point = sheet.step(
        f"{name}_load_point_angle", load_point_angle, teeth, gear.shift, mesh.tip_alteration, normal, contact_ratio
    )
    direction = sheet.step(f"{name}_load_angle", load_angle, teeth, gear.shift, normal, point)
    arm = sheet.step(f"{name}_bending_arm", bending_arm, teeth, normal, direction, tangent, centre, radius)
    form = sheet.work(f"{name}_form_factor", form_factor, arm, chord, direction, normal)
    notch = sheet.step(f"{name}_notch_parameter", notch_parameter, chord, fillet)
    sheet.warn(f"{name}_outside_notch_range", (notch < 1) | (notch >= 8), notch=notch)
    correction = sheet.work(f"{name}_stress_correction_factor", stress_correction_factor, chord, arm, notch)

    # The slip layer goes by a yield strength that the catalogue lacks, so the less favourable end is taken.
    slip = where(notch < _TEST_GEAR_NOTCH, family.most_slip_layer, family.least_slip_layer)
    sensitivity = sheet.step(f"{name}_notch_sensitivity_factor", notch_sensitivity_factor, slip, notch)
    law = family.surface_base, family.surface_slope, family.surface_exponent
    surface = sheet.step(f"{name}_root_surface_factor", surface_factor, request.root_roughness, *law)
    return RootShape(gear, form, correction, sensitivity, surface, solved & (arm > 0) & (chord > 0) & (fillet > 0))


def _tangent_angle(slope: Number, offset: Number) -> tuple[Number, Mask]:
    """Solves theta = slope tan(theta) - offset by Newton's method, and says where that settled."""
    angle: Number = pi / 6
    for _ in range(_NEWTON_STEPS):
        tangent = tan(angle)
        change = (slope * tangent - offset - angle) / (1 - slope * (1 + square(tangent)))
        angle = angle + change
    return angle, (absolute(change) < 1e-6) & (absolute(angle) < pi / 2)


@dataclass(frozen=True)
class Root:
    name: str
    module: Number
    tooth_factor: Number
    strength: Number

    def safety(self, sheet: Sheet, line_load: Number) -> Number:
        loaded = self.tooth_factor, self.module, line_load
        if sheet.wants(f"{self.name}_root_stress"):
            sheet.work(f"{self.name}_root_stress", root_stress, *loaded)
        return sheet.work(f"{self.name}_bending_safety", bending_safety, self.strength, *loaded)


def find_roots(sheet: Sheet, size: Size, shapes: list[RootShape], lives: list[Life]) -> list[Root]:
    duty = size.mesh.duty
    by_helix = sheet.step("root_helix_factor", helix_factor, size.overlap_ratio, duty.request.helix_angle)
    roots = []
    for shape, life in zip(shapes, lives, strict=True):
        name, material = shape.gear.name, shape.gear.material
        tooth = sheet.step(f"{name}_tooth_factor", tooth_factor, shape.form, shape.stress_correction, by_helix)
        by_size = sheet.step(
            f"{name}_size_factor", size_factor, size.module, material.family.size_slope, material.family.size_floor
        )
        factors = duty.mean_stress_factor, life.root_factor, shape.surface, shape.notch_sensitivity, by_size
        strength = sheet.work(f"{name}_root_strength", root_strength, material.bending_limit, *factors)
        roots.append(Root(name, size.module, tooth, strength))
    return roots
