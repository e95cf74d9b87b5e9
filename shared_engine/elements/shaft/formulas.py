"""The formulas of DIN 743 and of parallel keys. d is the diameter at the root of a notch."""

from shared_engine.elements.shaft import sources
from shared_engine.inputs.units import Megapascals, Micrometres, Millimetres, NewtonMetres, Newtons, Ratio
from shared_engine.worksheet.formula import formula
from shared_engine.worksheet.maths import clip, cube, log10, maximum, minimum, pi, sqrt, where

STEEL_DENSITY = 7.85e-6
"""In kg/mm3."""


@formula("sigma_B", sources.DIN_743)
def tensile_at_size(R: Megapascals, k: Ratio, d_eff: Millimetres, d_0: Millimetres, d_1: Millimetres) -> Megapascals:
    return R * (1 - k * log10(clip(d_eff, d_0, d_1) / d_0))


yield_at_size = tensile_at_size.restated("sigma_S", sources.DIN_743)


@formula("sigma_zd", sources.DIN_743)
def axial_stress(N: Newtons, d: Millimetres) -> Megapascals:
    return 4 * N / (pi * d**2)


@formula("sigma_b", sources.DIN_743)
def bending_stress(M: NewtonMetres, d: Millimetres) -> Megapascals:
    return 32000 * M / (pi * cube(d))


@formula("tau", sources.DIN_743)
def torsion_stress(T: NewtonMetres, d: Millimetres) -> Megapascals:
    return 16000 * T / (pi * cube(d))


@formula("K_2", sources.DIN_743)
def size_factor(d: Millimetres) -> Ratio:
    return 1 - 0.2 * log10(clip(d, 7.5, 150) / 7.5) / log10(20)


@formula("K_F", sources.DIN_743)
def roughness_factor(R_z: Micrometres, sigma_B: Megapascals) -> Ratio:
    return 1 - 0.22 * log10(R_z) * (log10(sigma_B / 20) - 1)


# Notches. A shoulder has the fillet r and the height t.


@formula("alpha_zd", sources.DIN_743)
def axial_form_factor(r: Millimetres, t: Millimetres, d: Millimetres) -> Ratio:
    return 1 + 1 / sqrt(0.62 * r / t + 7 * r / d * (1 + 2 * r / d) ** 2)


@formula("alpha_b", sources.DIN_743)
def bending_form_factor(r: Millimetres, t: Millimetres, d: Millimetres) -> Ratio:
    return 1 + 1 / sqrt(0.62 * r / t + 11.6 * r / d * (1 + 2 * r / d) ** 2 + 0.2 * cube(r / t) * d / (d + 2 * t))


@formula("alpha_t", sources.DIN_743)
def torsion_form_factor(r: Millimetres, t: Millimetres, d: Millimetres) -> Ratio:
    return 1 + 1 / sqrt(3.4 * r / t + 38 * r / d * (1 + 2 * r / d) ** 2 + (r / t) ** 2 * d / (d + 2 * t))


@formula("beta_b", sources.DIN_743)
def bending_notch_factor(alpha: Ratio, phi: Ratio, r: Millimetres, k_n: Ratio) -> Ratio:
    return maximum(alpha / (1 + k_n * sqrt(2.3 * (1 + phi) / r)), 1)


@formula("beta_t", sources.DIN_743)
def torsion_notch_factor(alpha: Ratio, r: Millimetres, k_n: Ratio) -> Ratio:
    return maximum(alpha / (1 + k_n * sqrt(1.15 / r)), 1)


@formula("beta_0", sources.DIN_743)
def tested_notch_factor(c: Ratio, sigma_B: Megapascals, m: Ratio) -> Ratio:
    """Of a keyway or a press fit on a 40 mm specimen, in bending."""
    return c * (sigma_B / 1000) ** m


@formula("beta_b", sources.DIN_743)
def seat_bending_factor(beta_0: Ratio, K_2: Ratio, k_z: Ratio) -> Ratio:
    """0.11176 is 1 - K_2 of the specimen, and k_z allows for a second keyway."""
    return k_z * beta_0 * (1 - 0.11176 * log10(beta_0)) / (1 - (1 - K_2) * log10(beta_0))


seat_torsion_factor = seat_bending_factor.restated("beta_t", sources.DIN_743, "beta_0t", "K_2", "k_z")


# Strength of the part, and safeties


@formula("sigma_bWK", sources.DIN_743)
def bending_endurance(sigma_B: Megapascals, beta_b: Ratio, K_2: Ratio, K_F: Ratio) -> Megapascals:
    return 0.5 * sigma_B / (beta_b / K_2 + 1 / K_F - 1)


@formula("tau_WK", sources.DIN_743)
def torsion_endurance(sigma_B: Megapascals, beta_t: Ratio, K_2: Ratio, K_F: Ratio) -> Megapascals:
    return 0.3 * sigma_B / (beta_t / K_2 + 1 / (0.575 * K_F + 0.425) - 1)


@formula("sigma_mv", sources.DIN_743)
def equivalent_mean(sigma_m: Megapascals, tau_m: Megapascals) -> Megapascals:
    return sqrt(sigma_m**2 + 3 * tau_m**2)


@formula("u", sources.DIN_743)
def share_at_steady_mean(
    s_a: Megapascals, s_mv: Megapascals, s_WK: Megapascals, s_FK: Megapascals, sigma_B: Megapascals
) -> Ratio:
    """Overload case 1: an amplitude over the one that the part endures, which is all but nil once the mean yields."""
    return s_a / maximum(minimum(s_WK - s_mv * s_WK / (2 * sigma_B - s_WK), s_FK - s_mv), 1e-6)


@formula("u", sources.DIN_743)
def share_at_rising_mean(
    s_a: Megapascals, s_mv: Megapascals, s_WK: Megapascals, s_FK: Megapascals, sigma_B: Megapascals
) -> Ratio:
    """Overload case 2."""
    return where(s_a > 0, maximum(s_a / s_WK + s_mv / (2 * sigma_B - s_WK), (s_a + s_mv) / s_FK), 0)


@formula("S_D", sources.DIN_743)
def fatigue_safety(u_b: Ratio, u_t: Ratio) -> Ratio:
    return 1 / sqrt(u_b**2 + u_t**2)


@formula("S_F", sources.DIN_743)
def static_safety(
    K_p: Ratio,
    sigma_zd: Megapascals,
    sigma_zdFK: Megapascals,
    sigma_b: Megapascals,
    sigma_bFK: Megapascals,
    tau: Megapascals,
    tau_FK: Megapascals,
) -> Ratio:
    return 1 / (K_p * sqrt((sigma_zd / sigma_zdFK + sigma_b / sigma_bFK) ** 2 + (tau / tau_FK) ** 2))


# Parallel keys


@formula("p", sources.DIN_6892)
def key_pressure(
    T: NewtonMetres, d: Millimetres, h: Millimetres, t_1: Millimetres, l_k: Millimetres, b: Millimetres, z: Ratio
) -> Megapascals:
    """Round ends bear nothing, and no more than 1.3 d of the length counts. z is 1.5 for two keys."""
    return 2000 * T / (d * (h - t_1) * clip(l_k - b, 0.1, 1.3 * d) * z)


@formula("p_max", sources.DIN_6892)
def allowable_key_pressure(R_e: Megapascals, K_A: Ratio, K_p: Ratio) -> Megapascals:
    """Under the nominal torque. The safeties of 1.5 in service and 1 at the peak are our choice."""
    return 0.9 * R_e / maximum(1.5 * K_A, K_p)
