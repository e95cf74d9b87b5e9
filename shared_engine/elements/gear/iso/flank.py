"""Pitting, to ISO 6336-2."""

from dataclasses import dataclass

from shared_engine.elements.gear import sources
from shared_engine.elements.gear.duty import Gear
from shared_engine.elements.gear.iso.life import Life
from shared_engine.elements.gear.mesh import Mesh
from shared_engine.elements.gear.size import Size
from shared_engine.inputs.units import (
    Centistokes,
    Count,
    Degrees,
    Megapascals,
    MetresPerSecond,
    Micrometres,
    Millimetres,
    NewtonsPerMillimetre,
    Number,
    Ratio,
)
from shared_engine.worksheet.formula import formula
from shared_engine.worksheet.ledger import anywhere, both
from shared_engine.worksheet.maths import (
    cbrt,
    clip,
    cosd,
    maximum,
    minimum,
    pi,
    raised,
    sind,
    sqrt,
    square,
    tand,
    where,
)
from shared_engine.worksheet.sheet import Sheet

POISSON_RATIO = 0.3


@formula("Z_H", sources.ISO_FLANK)
def zone_factor(beta_b: Degrees, alpha_t: Degrees, alpha_w: Degrees) -> Ratio:
    return sqrt(2 * cosd(beta_b) * cosd(alpha_w) / (square(cosd(alpha_t)) * sind(alpha_w)))


@formula("Z_E", sources.ISO_FLANK)
def elasticity_factor(E_1: Megapascals, E_2: Megapascals) -> Ratio:
    return 1 / sqrt(pi * (1 - square(POISSON_RATIO)) * (1 / E_1 + 1 / E_2))


@formula("Z_beta", sources.ISO_FLANK)
def helix_factor(beta: Degrees) -> Ratio:
    return 1 / sqrt(cosd(beta))


@formula("Z_epsilon", sources.ISO_FLANK)
def contact_ratio_factor(epsilon_alpha: Ratio, e: Ratio) -> Ratio:
    """`e` is the overlap ratio, but at most 1."""
    return sqrt((4 - epsilon_alpha) / 3 * (1 - e) + e / epsilon_alpha)


@formula("M", sources.ISO_FLANK)
def curvature_ratio(
    alpha_w: Degrees, alpha_a: Degrees, z: Count, alpha_amate: Degrees, z_mate: Count, epsilon_alpha: Ratio
) -> Ratio:
    """From the pitch point to this gear's inner point of single contact."""
    return tand(alpha_w) / sqrt(
        (tand(alpha_a) - 2 * pi / z) * (tand(alpha_amate) - (epsilon_alpha - 1) * 2 * pi / z_mate)
    )


@formula("Z_BD", sources.ISO_FLANK)
def single_contact_factor(M: Ratio, e: Ratio) -> Ratio:
    return 1 + maximum(M - 1, 0) * (1 - e)


@formula("sigma_Hw", sources.ISO_FLANK)
def pitch_point_stress(
    Z_H: Ratio,
    Z_E: Ratio,
    Z_epsilon: Ratio,
    Z_beta: Ratio,
    d_1: Millimetres,
    d_2: Millimetres,
    w_H: NewtonsPerMillimetre,
) -> Megapascals:
    """1/d_1 + 1/d_2 is the standard's (u + 1)/(u d_1), whichever gear is the smaller."""
    return sqrt(w_H) * (Z_E * Z_beta * Z_H * sqrt(1 / d_1 + 1 / d_2) * Z_epsilon)


@formula("sigma_H", sources.ISO_FLANK)
def contact_stress(Z_BD: Ratio, sigma_Hw: Megapascals) -> Megapascals:
    return Z_BD * sigma_Hw


@formula("C_ZL", sources.ISO_FLANK)
def film_constant(sigma_Hlim: Megapascals) -> Ratio:
    return clip(sigma_Hlim, 850, 1200) / 4375 + 0.6357


@formula("Z_L", sources.ISO_FLANK)
def lubricant_factor(C_ZL: Ratio, nu_40: Centistokes) -> Ratio:
    return C_ZL + 4 * (1 - C_ZL) / square(1.2 + 134 / nu_40)


@formula("Z_v", sources.ISO_FLANK)
def velocity_factor(C_ZL: Ratio, v: MetresPerSecond) -> Ratio:
    return C_ZL + 0.02 + 2 * (0.98 - C_ZL) / sqrt(0.8 + 32 / v)


@formula("rho_red", sources.ISO_FLANK)
def relative_radius(d_1: Millimetres, d_2: Millimetres, alpha_t: Degrees, alpha_w: Degrees) -> Millimetres:
    return d_1 * d_2 / (d_1 + d_2) * (cosd(alpha_t) * tand(alpha_w) / 2)


@formula("Z_R", sources.ISO_FLANK)
def roughness_factor(R_z: Micrometres, rho_red: Millimetres, sigma_Hlim: Megapascals) -> Ratio:
    return raised(3 / (R_z * cbrt(10 / rho_red)), 0.32 - 0.0002 * clip(sigma_Hlim, 850, 1200))


@formula("R_zH", sources.ISO_FLANK)
def equivalent_roughness(R_z: Micrometres, rho_red: Millimetres, nu_40: Centistokes, v: MetresPerSecond) -> Micrometres:
    return clip(R_z * raised(10 / rho_red / (nu_40 * v / 1500), 0.33), 3, 16)


@formula("Z_W", sources.ISO_FLANK)
def hardening_by_hard_mate(HB: Ratio, R_zH: Micrometres) -> Ratio:
    return maximum((1.2 - (clip(HB, 130, 470) - 130) / 1700) * raised(3 / R_zH, 0.15), 1)


@formula("Z_W", sources.ISO_FLANK)
def hardening_by_tempered_mate(HB: Ratio, HB_mate: Ratio, u: Ratio) -> Ratio:
    return 1 + where(HB_mate / HB < 1.2, 0, minimum(0.00898 * HB_mate / HB - 0.00829, 0.00698)) * (clip(u, 1, 20) - 1)


@formula("sigma_HG", sources.ISO_FLANK)
def pitting_strength(
    sigma_Hlim: Megapascals, Z_NT: Ratio, Z_L: Ratio, Z_v: Ratio, Z_R: Ratio, Z_W: Ratio, e_N: Ratio
) -> Megapascals:
    return sigma_Hlim * Z_NT * raised(Z_L * Z_v * Z_R * Z_W, e_N)


@formula("S_H", sources.ISO_FLANK)
def pitting_safety(sigma_HG: Megapascals, Z_BD: Ratio, sigma_Hw: Megapascals) -> Ratio:
    return sigma_HG / Z_BD / sigma_Hw


@dataclass(frozen=True)
class FlankShape:
    """The factors that do not depend on the module."""

    zone: Number
    elasticity: Number
    helix: Number
    curvature_ratios: list[Number]


def find_flank_shape(sheet: Sheet, mesh: Mesh, base_helix: Number) -> FlankShape:
    duty, working = mesh.duty, mesh.working_angle
    return FlankShape(
        sheet.step("zone_factor", zone_factor, base_helix, mesh.transverse_angle, working),
        sheet.step(
            "elasticity_factor", elasticity_factor, *(gear.material.family.elastic_modulus for gear in duty.gears)
        ),
        sheet.step("flank_helix_factor", helix_factor, duty.request.helix_angle),
        [
            sheet.step(
                f"{own.gear.name}_curvature_ratio",
                curvature_ratio,
                working,
                own.tip_angle,
                own.gear.teeth,
                mate.tip_angle,
                mate.gear.teeth,
                mesh.contact_ratio,
            )
            for own, mate in mesh.with_mates
        ],
    )


@dataclass(frozen=True)
class Flanks:
    size: Size
    shape: FlankShape
    contact_ratio_factor: Number
    single_contact_factors: list[Number]
    strengths: list[Number]

    def safeties(self, sheet: Sheet, line_load: Number) -> list[Number]:
        shape, (pinion, wheel) = self.shape, self.size.blanks
        factors = shape.zone, shape.elasticity, self.contact_ratio_factor, shape.helix
        at_pitch = sheet.step(
            "pitch_point_stress", pitch_point_stress, *factors, pinion.diameter, wheel.diameter, line_load
        )
        found = []
        for gear, factor, strength in zip(
            self.size.mesh.duty.gears, self.single_contact_factors, self.strengths, strict=True
        ):
            if sheet.wants(f"{gear.name}_contact_stress"):
                sheet.work(f"{gear.name}_contact_stress", contact_stress, factor, at_pitch)
            found.append(sheet.work(f"{gear.name}_pitting_safety", pitting_safety, strength, factor, at_pitch))
        return found


def find_flanks(sheet: Sheet, size: Size, shape: FlankShape, lives: list[Life]) -> Flanks:
    mesh, request, gears = size.mesh, size.mesh.duty.request, size.mesh.duty.gears
    overlap = minimum(size.overlap_ratio, 1)
    by_contact = sheet.step("contact_ratio_factor", contact_ratio_factor, mesh.contact_ratio, overlap)
    singles = [
        sheet.step(f"{gear.name}_single_contact_factor", single_contact_factor, ratio, overlap)
        for gear, ratio in zip(gears, shape.curvature_ratios, strict=True)
    ]
    softer = minimum(gears[0].material.contact_limit, gears[1].material.contact_limit)
    constant = sheet.step("film_constant", film_constant, softer)
    diameters = size.blanks[0].diameter, size.blanks[1].diameter
    radius = sheet.step("relative_radius", relative_radius, *diameters, mesh.transverse_angle, mesh.working_angle)
    film = (
        sheet.step("lubricant_factor", lubricant_factor, constant, request.viscosity),
        sheet.step("velocity_factor", velocity_factor, constant, size.speed),
        sheet.step("flank_roughness_factor", roughness_factor, request.flank_roughness, radius, softer),
    )
    strengths = []
    for gear, mate, life in zip(gears, reversed(gears), lives, strict=True):
        hardening = _work_hardening(sheet, size, gear, mate, radius)
        limit = gear.material.contact_limit
        strengths.append(
            sheet.work(
                f"{gear.name}_pitting_strength",
                pitting_strength,
                limit,
                life.flank_factor,
                *film,
                hardening,
                life.film_exponent,
            )
        )
    return Flanks(size, shape, by_contact, singles, strengths)


def _work_hardening(sheet: Sheet, size: Size, gear: Gear, mate: Gear, radius: Number) -> Number:
    """A harder small gear raises the strength of a large one of soft steel."""
    own, other, request = gear.material, mate.material, size.mesh.duty.request
    if not own.family.soft_steel or not anywhere(softer := own.hardness < other.hardness):
        return 1.0
    gains = both(gear.teeth >= mate.teeth, softer)
    part, name = sheet.only(gains), "work_hardening_factor"
    if other.family.surface_hardened:
        roughness = part.step(
            "equivalent_roughness", equivalent_roughness, request.flank_roughness, radius, request.viscosity, size.speed
        )
        factor = part.step(name, hardening_by_hard_mate, own.hardness, roughness)
    elif other.family.soft_steel:
        factor = part.step(name, hardening_by_tempered_mate, own.hardness, other.hardness, gear.teeth / mate.teeth)
    else:
        return 1.0
    part.warn("work_hardening_unchecked", factor > 1, factor=factor)
    return where(gains, factor, 1.0)
