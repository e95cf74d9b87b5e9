"""Duty, involute geometry and forces. Index 1 is the pinion; h, k, rho, s and g are in modules."""

from shared_engine.elements.gear import sources
from shared_engine.geometry import rotation, two_wheels
from shared_engine.inputs.units import (
    Count,
    Degrees,
    Kilograms,
    Millimetres,
    NewtonMetres,
    Newtons,
    Ratio,
)
from shared_engine.worksheet.formula import formula
from shared_engine.worksheet.maths import acosd, atand, cosd, inv, maximum, pi, sind, square, tand

STEEL_DENSITY = 7.83e-6
"""In kg/mm3."""

torque = rotation.torque.restated("T_1", sources.HANDBOOK, "P", "n_1")
power = rotation.power.restated("P", sources.HANDBOOK, "T_1", "n_1")
ratio = rotation.ratio.restated("i", sources.HANDBOOK)
wheel_speed = rotation.speed_by_teeth.restated("n_2", sources.HANDBOOK)


# Duty


@formula("e_i", sources.DERIVED)
def ratio_error(z_1: Count, z_2: Count, i: Ratio) -> Ratio:
    return z_2 / (z_1 * i) - 1


@formula("eta", sources.HANDBOOK)
def efficiency(f: Ratio, z_1: Count, z_2: Count) -> Ratio:
    return 1 / (1 + f * pi * (1 / z_1 + 1 / z_2))


@formula("T_2", sources.DERIVED)
def wheel_torque(T_1: NewtonMetres, i: Ratio, eta: Ratio) -> NewtonMetres:
    return T_1 * i * eta


# The mesh, whatever its module


@formula("rho_max", sources.INVOLUTE)
def greatest_root_radius(h_fP: Ratio, alpha_n: Degrees) -> Ratio:
    """The two fillets of the basic rack's space then meet."""
    return (pi / 4 - h_fP * tand(alpha_n)) * cosd(alpha_n) / (1 - sind(alpha_n))


@formula("rho_max", sources.INVOLUTE)
def clear_root_radius(h_fP: Ratio, alpha_n: Degrees) -> Ratio:
    """The basic rack's fillet then rises just to the mating rack's tip."""
    return (h_fP - 1) / (1 - sind(alpha_n))


@formula("alpha_t", sources.INVOLUTE)
def transverse_angle(alpha_n: Degrees, beta: Degrees) -> Degrees:
    return atand(tand(alpha_n) / cosd(beta))


@formula("inv_w", sources.INVOLUTE)
def working_involute(alpha_t: Degrees, alpha_n: Degrees, x_1: Ratio, x_2: Ratio, z_1: Count, z_2: Count) -> Ratio:
    return inv(alpha_t * pi / 180) + 2 * tand(alpha_n) * (x_1 + x_2) / (z_1 + z_2)


@formula("x_sum", sources.INVOLUTE)
def shift_sum(x_1: Ratio, x_2: Ratio) -> Ratio:
    return x_1 + x_2


@formula("alpha_w", sources.INVOLUTE)
def angle_on_centres(
    z_1: Count, z_2: Count, m_n: Millimetres, beta: Degrees, alpha_t: Degrees, a: Millimetres
) -> Degrees:
    return acosd((z_1 + z_2) * m_n * cosd(alpha_t) / (2 * a * cosd(beta)))


@formula("x_sum", sources.INVOLUTE)
def shift_sum_on_centres(z_1: Count, z_2: Count, alpha_w: Degrees, alpha_t: Degrees, alpha_n: Degrees) -> Ratio:
    return (z_1 + z_2) * (inv(alpha_w * pi / 180) - inv(alpha_t * pi / 180)) / (2 * tand(alpha_n))


@formula("x_1", sources.PRACTICE)
def small_gears_shift(x_sum: Ratio, u: Ratio) -> Ratio:
    """It about evens out the sliding at the two roots."""
    return (x_sum + 0.5 * (u - 1)) / (u + 1)


@formula("a_m", sources.INVOLUTE)
def centres_in_modules(z_1: Count, z_2: Count, beta: Degrees, alpha_t: Degrees, alpha_w: Degrees) -> Ratio:
    return (z_1 + z_2) / (2 * cosd(beta)) * (cosd(alpha_t) / cosd(alpha_w))


@formula("k", sources.INVOLUTE)
def tip_alteration(a_m: Ratio, z_1: Count, z_2: Count, beta: Degrees, x_1: Ratio, x_2: Ratio) -> Ratio:
    return a_m - (z_1 + z_2) / (2 * cosd(beta)) - (x_1 + x_2)


@formula("alpha_a", sources.INVOLUTE)
def tip_angle(z: Count, x: Ratio, k: Ratio, alpha_t: Degrees, beta: Degrees) -> Degrees:
    return acosd(z * cosd(alpha_t) / (z + 2 * cosd(beta) * (1 + x + k)))


@formula("epsilon_alpha", sources.INVOLUTE)
def contact_ratio(z_1: Count, z_2: Count, alpha_a1: Degrees, alpha_a2: Degrees, alpha_w: Degrees) -> Ratio:
    return (z_1 * tand(alpha_a1) + z_2 * tand(alpha_a2) - (z_1 + z_2) * tand(alpha_w)) / (2 * pi)


@formula("x_min", sources.UNDERCUT)
def least_shift(z: Count, h_fP: Ratio, rho_fP: Ratio, alpha_n: Degrees, alpha_t: Degrees, beta: Degrees) -> Ratio:
    return h_fP - rho_fP * (1 - sind(alpha_n)) - z * square(sind(alpha_t)) / (2 * cosd(beta))


@formula("psi_a", sources.INVOLUTE)
def tip_half_angle(z: Count, x: Ratio, alpha_n: Degrees, alpha_t: Degrees, alpha_a: Degrees) -> Ratio:
    return (pi / 2 + 2 * x * tand(alpha_n)) / z + inv(alpha_t * pi / 180) - inv(alpha_a * pi / 180)


@formula("s_an", sources.INVOLUTE)
def tip_thickness(z: Count, psi_a: Ratio, alpha_t: Degrees, alpha_a: Degrees, beta: Degrees) -> Ratio:
    """In the normal section, across the steeper helix of the tip cylinder."""
    return (
        psi_a
        * z
        * cosd(alpha_t)
        / (cosd(beta) * cosd(alpha_a))
        * cosd(atand(tand(beta) * cosd(alpha_t) / cosd(alpha_a)))
    )


@formula("g_a", sources.INVOLUTE)
def tip_reach(z: Count, alpha_t: Degrees, alpha_a: Degrees, beta: Degrees) -> Ratio:
    """Along the line of action, from where it touches this gear's base circle to this gear's tip."""
    return z * cosd(alpha_t) / (2 * cosd(beta)) * tand(alpha_a)


@formula("g_max", sources.INVOLUTE)
def involute_reach(a_m: Ratio, alpha_w: Degrees, x: Ratio, x_min: Ratio, alpha_t: Degrees) -> Ratio:
    """How far the mate's tip may reach: to where this gear's fillet starts, or else to its base circle."""
    return a_m * sind(alpha_w) - maximum(x - x_min, 0) / sind(alpha_t)


@formula("zeta_f", sources.INVOLUTE)
def specific_sliding(z: Count, z_mate: Count, g_amate: Ratio, a_m: Ratio, alpha_w: Degrees) -> Ratio:
    """At this gear's root, where the mate's tip touches it."""
    return 1 - z * g_amate / (z_mate * (a_m * sind(alpha_w) - g_amate))


# Sizes


@formula("b", sources.HANDBOOK)
def face_width(lambda_m: Ratio, m_n: Millimetres) -> Millimetres:
    return lambda_m * m_n


@formula("d", sources.INVOLUTE)
def diameter(z: Count, m_n: Millimetres, beta: Degrees) -> Millimetres:
    return z * m_n / cosd(beta)


@formula("d_a", sources.INVOLUTE)
def tip_diameter(d: Millimetres, m_n: Millimetres, x: Ratio, k: Ratio) -> Millimetres:
    return d + 2 * m_n * (1 + x + k)


@formula("d_f", sources.INVOLUTE)
def root_diameter(d: Millimetres, m_n: Millimetres, x: Ratio, h_fP: Ratio) -> Millimetres:
    return d - 2 * m_n * (h_fP - x)


@formula("d_b", sources.INVOLUTE)
def base_diameter(d: Millimetres, alpha_t: Degrees) -> Millimetres:
    return d * cosd(alpha_t)


@formula("d_w", sources.INVOLUTE)
def working_diameter(d: Millimetres, alpha_t: Degrees, alpha_w: Degrees) -> Millimetres:
    return d * (cosd(alpha_t) / cosd(alpha_w))


@formula("d_i", sources.DERIVED)
def rim_bore(d_f: Millimetres, s_R: Ratio, m_n: Millimetres) -> Millimetres:
    return maximum(d_f - 2 * s_R * m_n, 0)


@formula("a", sources.INVOLUTE)
def centre_distance(a_m: Ratio, m_n: Millimetres) -> Millimetres:
    return a_m * m_n


@formula("epsilon_beta", sources.INVOLUTE)
def overlap_ratio(b: Millimetres, beta: Degrees, m_n: Millimetres) -> Ratio:
    return b * sind(beta) / (pi * m_n)


@formula("epsilon_gamma", sources.INVOLUTE)
def total_contact_ratio(epsilon_alpha: Ratio, epsilon_beta: Ratio) -> Ratio:
    return epsilon_alpha + epsilon_beta


pitch_line_speed = two_wheels.belt_speed.restated("v", sources.DERIVED, "d_1", "n_1")


@formula("M", sources.DERIVED)
def solid_mass(d_a: Millimetres, d_f: Millimetres, b: Millimetres) -> Kilograms:
    """A steel disc up to half the tooth depth, with no bore and no hub."""
    return STEEL_DENSITY * pi / 16 * square(d_a + d_f) * b


@formula("M", sources.DERIVED)
def webbed_mass(M_solid: Kilograms, d_i: Millimetres, b: Millimetres, w_s: Ratio) -> Kilograms:
    return M_solid - STEEL_DENSITY * pi / 4 * square(d_i) * b * (1 - w_s)


# Forces


tangential_force = rotation.pull_from_torque.restated("F_t", sources.ISO_LOADS, "T_1", "d_1")


@formula("F_r", sources.INVOLUTE)
def radial_force(F_t: Newtons, alpha_t: Degrees, alpha_w: Degrees) -> Newtons:
    """Along the line of centres, so it follows the working pressure angle."""
    return F_t * sind(alpha_w) / cosd(alpha_t)


@formula("F_a", sources.INVOLUTE)
def axial_force(F_t: Newtons, beta: Degrees) -> Newtons:
    return F_t * tand(beta)


@formula("F_n", sources.INVOLUTE)
def normal_force(F_t: Newtons, alpha_n: Degrees, beta: Degrees) -> Newtons:
    return F_t / (cosd(alpha_n) * cosd(beta))
