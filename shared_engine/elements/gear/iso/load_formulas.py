"""The load factors of ISO 6336-1.

In a sweep most of these vary along every axis. Each is ordered so that its load comes in last, after the
factors that depend on fewer axes have been multiplied together.
"""

from typing import Annotated, TypeAlias

from shared_engine.elements.gear import sources
from shared_engine.elements.gear.formulas import STEEL_DENSITY
from shared_engine.inputs.units import (
    Count,
    Degrees,
    Megapascals,
    Micrometres,
    Millimetres,
    NewtonMetres,
    NewtonsPerMillimetre,
    Number,
    Ratio,
    Rpm,
)
from shared_engine.worksheet.formula import formula
from shared_engine.worksheet.maths import (
    absolute,
    clip,
    cosd,
    exp,
    ln,
    maximum,
    minimum,
    pi,
    raised,
    sin,
    sqrt,
    square,
    where,
)

Stiffness: TypeAlias = Annotated[Number, "N/(mm.um)"]
MassPerWidth: TypeAlias = Annotated[Number, "kg/mm"]

# Stiffness and inertia


@formula("c_th", sources.ISO_LOADS)
def theoretical_stiffness(z_n1: Count, z_n2: Count, x_1: Ratio, x_2: Ratio) -> Stiffness:
    """Here index 1 is the smaller gear."""
    return 1 / (
        0.04723
        + (0.15551 - 0.11654 * x_1) / z_n1
        + (0.25791 - 0.24188 * x_2) / z_n2
        + (0.00529 * x_1 - 0.00635) * x_1
        + (0.00182 * x_2 - 0.00193) * x_2
    )


@formula("C_B", sources.ISO_LOADS)
def rack_factor(h_fP: Ratio, alpha_n: Degrees) -> Ratio:
    return (1 + 0.5 * (1.2 - h_fP)) * (1 - 0.02 * (20 - alpha_n))


@formula("C_R", sources.ISO_LOADS)
def blank_factor(w_s: Ratio, s_R: Ratio) -> Ratio:
    return 1 + ln(w_s) / (5 * exp(s_R / 5))


@formula("c", sources.ISO_LOADS)
def single_stiffness(
    c_th: Stiffness, C_R: Ratio, C_B: Ratio, beta: Degrees, E_1: Megapascals, E_2: Megapascals
) -> Stiffness:
    return 0.8 * C_R * C_B * cosd(beta) * (2 * E_1 * E_2 / (E_1 + E_2) / 206000) * c_th


@formula("C_w", sources.ISO_LOADS)
def light_load_factor(w: NewtonsPerMillimetre) -> Ratio:
    """Teeth are softer under a light load. The stiffnesses here are for a full one, so this multiplies them."""
    return sqrt(sqrt(minimum(w / 100, 1)))


@formula("c_gamma", sources.ISO_LOADS)
def mesh_stiffness(c: Stiffness, epsilon_alpha: Ratio) -> Stiffness:
    return (0.75 * epsilon_alpha + 0.25) * c


@formula("m_eq", sources.ISO_LOADS)
def equivalent_mass(
    d_a: Millimetres, d_f: Millimetres, d_i: Millimetres, d: Millimetres, alpha_t: Degrees
) -> MassPerWidth:
    return pi / 8 * STEEL_DENSITY * (raised((d_a + d_f) / 2, 4) - raised(d_i, 4)) / square(d * cosd(alpha_t))


@formula("m_red", sources.ISO_LOADS)
def reduced_mass(m_eq1: MassPerWidth, m_eq2: MassPerWidth) -> MassPerWidth:
    return m_eq1 * m_eq2 / (m_eq1 + m_eq2)


# Dynamic factor


@formula("w", sources.ISO_LOADS)
def line_load(T_1: NewtonMetres, d_1: Millimetres, b: Millimetres, K_A: Ratio) -> NewtonsPerMillimetre:
    return 2000 * T_1 / d_1 / b * K_A


@formula("n_E", sources.ISO_LOADS)
def resonance_speed(z_1: Count, c_gamma: Stiffness, m_red: MassPerWidth) -> Rpm:
    return 30000 / (pi * z_1) * sqrt(c_gamma / m_red)


@formula("N", sources.ISO_LOADS)
def resonance_ratio(n_1: Rpm, n_E: Rpm, C_w: Ratio) -> Ratio:
    return n_1 / n_E * (1 / sqrt(C_w))


@formula("N_S", sources.ISO_LOADS)
def resonance_onset(C_w: Ratio) -> Ratio:
    return 0.5 + 0.35 * square(C_w)


@formula("C_a", sources.ISO_LOADS)
def running_in_relief(sigma_Hlim1: Megapascals, sigma_Hlim2: Megapascals) -> Micrometres:
    return (square(sigma_Hlim1 / 97 - 18.45) + square(sigma_Hlim2 / 97 - 18.45)) / 36 + 1.5


@formula("B_k", sources.ISO_LOADS)
def relief_parameter(c: Stiffness, C_w: Ratio, C_a: Micrometres, w: NewtonsPerMillimetre, Q: Count) -> Ratio:
    return absolute(1 - where(Q <= 5, C_a, 0) * C_w / w * c)


@formula("C_v2", sources.ISO_LOADS)
def form_weight(epsilon_gamma: Ratio) -> Ratio:
    return where(epsilon_gamma <= 2, 0.34, 0.57 / (epsilon_gamma - 0.3))


@formula("C_v3", sources.ISO_LOADS)
def stiffness_weight(epsilon_gamma: Ratio) -> Ratio:
    return where(epsilon_gamma <= 2, 0.23, 0.096 / (epsilon_gamma - 1.56))


@formula("C_v4", sources.ISO_LOADS)
def resonant_weight(epsilon_gamma: Ratio) -> Ratio:
    return where(epsilon_gamma <= 2, 0.9, (0.57 - 0.05 * epsilon_gamma) / (epsilon_gamma - 1.44))


@formula("C_v6", sources.ISO_LOADS)
def supercritical_weight(epsilon_gamma: Ratio) -> Ratio:
    return where(epsilon_gamma <= 2, 0.47, 0.12 / (epsilon_gamma - 1.74))


@formula("C_v7", sources.ISO_LOADS)
def supercritical_base(epsilon_gamma: Ratio) -> Ratio:
    return 0.875 + 0.125 * sin(pi * (clip(epsilon_gamma, 1.5, 2.5) - 2))


@formula("B", sources.ISO_LOADS)
def deviation_parameter(
    f_pbeff: Micrometres, f_feff: Micrometres, C_v2: Ratio, c: Stiffness, C_w: Ratio, w: NewtonsPerMillimetre
) -> Ratio:
    """The standard's C_v1 B_p + C_v2 B_f."""
    return (0.32 * f_pbeff + C_v2 * f_feff) * c * (C_w / w)


@formula("K_V", sources.ISO_LOADS)
def subcritical_factor(N: Ratio, B: Ratio, C_v3: Ratio, B_k: Ratio) -> Ratio:
    return (B + C_v3 * B_k) * N + 1


@formula("K_Vres", sources.ISO_LOADS)
def resonant_factor(B: Ratio, C_v4: Ratio, B_k: Ratio) -> Ratio:
    return maximum(1 + C_v4 * B_k + B, 1)


@formula("K_Vsup", sources.ISO_LOADS)
def supercritical_factor(
    f_pbeff: Micrometres,
    f_feff: Micrometres,
    C_v6: Ratio,
    C_v7: Ratio,
    c: Stiffness,
    C_w: Ratio,
    w: NewtonsPerMillimetre,
) -> Ratio:
    return (0.47 * f_pbeff + C_v6 * f_feff) * c * (C_w / w) + C_v7


@formula("K_V", sources.ISO_LOADS)
def factor_past_resonance(N: Ratio, K_Vres: Ratio, K_Vsup: Ratio) -> Ratio:
    """Level up to N = 1.15 and from 1.5, with a straight line between. No credit is taken for less than 1."""
    return maximum((K_Vsup - K_Vres) * clip((N - 1.15) / 0.35, 0, 1) + K_Vres, 1)


@formula("w_m", sources.ISO_LOADS)
def mean_line_load(w: NewtonsPerMillimetre, K_V: Ratio) -> NewtonsPerMillimetre:
    return w * K_V


# Face load factors


@formula("F_betax", sources.ISO_LOADS)
def initial_misalignment(
    w_m: NewtonsPerMillimetre, b: Millimetres, d_1: Millimetres, B_1: Ratio, B_2: Ratio, f_ma: Micrometres
) -> Micrometres:
    """The first term is 1.33 B_1 f_sh, for the smaller gear midway between its bearings.

    The standard's other floor, half of f_Hbeta, is never more than B_2 f_ma.
    """
    return maximum(1.33 * B_1 * 0.023 * square(b / d_1) * w_m + B_2 * f_ma, 0.005 * w_m)


@formula("delta_m", sources.ISO_LOADS)
def mean_deflection(w_m: NewtonsPerMillimetre, C_w: Ratio, c_gamma: Stiffness) -> Micrometres:
    return w_m / (C_w * c_gamma)


@formula("q_beta", sources.ISO_LOADS)
def misalignment_parameter(F_betax: Micrometres, y_beta: Micrometres, delta_m: Micrometres) -> Ratio:
    """Along the face, the mesh has 0.85 of its stiffness."""
    return (F_betax - y_beta) / delta_m * (0.85 / 2)


@formula("K_Hbeta", sources.ISO_LOADS)
def face_load_factor(q_beta: Ratio) -> Ratio:
    return where(q_beta < 1, 1 + q_beta, 2 * sqrt(q_beta))


@formula("r", sources.ISO_LOADS)
def slenderness(b: Millimetres, m_n: Millimetres, h_fP: Ratio, k: Ratio) -> Ratio:
    """Face width over tooth depth."""
    return maximum(b / (m_n * (1 + h_fP + k)), 3)


@formula("N_F", sources.ISO_LOADS)
def root_face_exponent(r: Ratio) -> Ratio:
    return square(r) / (1 + r + square(r))


@formula("K_Fbeta", sources.ISO_LOADS)
def root_face_load_factor(K_Hbeta: Ratio, N_F: Ratio) -> Ratio:
    return exp(ln(K_Hbeta) * N_F)


# Transverse load factors


@formula("C_alpha", sources.ISO_LOADS)
def transverse_weight(epsilon_gamma: Ratio) -> Ratio:
    return 0.4 * where(epsilon_gamma <= 2, epsilon_gamma / 2, sqrt(2 * (epsilon_gamma - 1) / epsilon_gamma))


@formula("K_alpha", sources.ISO_LOADS)
def transverse_factor(
    epsilon_gamma: Ratio, C_alpha: Ratio, f_eff: Micrometres, delta_m: Micrometres, K_Hbeta: Ratio
) -> Ratio:
    return maximum(C_alpha * f_eff / (delta_m * K_Hbeta) + 0.45 * minimum(epsilon_gamma, 2), 1)


@formula("K_Halpha", sources.ISO_LOADS)
def flank_transverse_factor(K_alpha: Ratio, epsilon_gamma: Ratio, epsilon_alpha: Ratio, Z_epsilon: Ratio) -> Ratio:
    return minimum(K_alpha, epsilon_gamma / (epsilon_alpha * square(Z_epsilon)))


@formula("K_Falpha", sources.ISO_LOADS)
def root_transverse_factor(K_alpha: Ratio, epsilon_gamma: Ratio, epsilon_alpha: Ratio) -> Ratio:
    return minimum(K_alpha, epsilon_gamma / (0.25 * epsilon_alpha + 0.75))


@formula("w_H", sources.ISO_FLANK)
def flank_line_load(w_m: NewtonsPerMillimetre, K_Hbeta: Ratio, K_Halpha: Ratio) -> NewtonsPerMillimetre:
    return w_m * K_Hbeta * K_Halpha


@formula("w_F", sources.ISO_ROOT)
def root_line_load(w_m: NewtonsPerMillimetre, K_Fbeta: Ratio, K_Falpha: Ratio) -> NewtonsPerMillimetre:
    return w_m * K_Fbeta * K_Falpha
