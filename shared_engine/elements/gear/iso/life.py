"""Load cycles, and the life factors of the flank and the root."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from shared_engine.elements.gear import sources
from shared_engine.elements.gear.duty import Gear
from shared_engine.inputs.units import Array, Hours, Number, Ratio, Rpm
from shared_engine.worksheet.formula import formula
from shared_engine.worksheet.maths import clip, exp, ln
from shared_engine.worksheet.sheet import Sheet
from shared_engine.worksheet.tables import interpolate

_STATIC_FLANK_CYCLES = 1e5
_ROOT_KNEE = 3e6
_LAST_CYCLES, _LAST_FACTOR = 1e10, 0.85


@formula("N_L", sources.ISO_FLANK)
def load_cycles(n: Rpm, L_h: Hours) -> Ratio:
    return 60 * n * L_h


@formula("e_N", sources.ISO_FLANK)
def film_exponent(N_L: Ratio, N_knee: Ratio) -> Ratio:
    """Oil, speed and roughness count in full for a long life, and not at all for a static load."""
    return clip(ln(N_L / _STATIC_FLANK_CYCLES) / ln(N_knee / _STATIC_FLANK_CYCLES), 0, 1)


@dataclass(frozen=True)
class Life:
    flank_factor: Number
    film_exponent: Number
    root_factor: Number


def find_life(sheet: Sheet, gear: Gear, hours: Number) -> Life:
    name, family = gear.name, gear.material.family
    cycles = sheet.work(f"{name}_load_cycles", load_cycles, gear.speed, hours)
    sheet.warn(f"{name}_finite_life", cycles < family.flank_knee)
    sheet.warn(f"{name}_few_root_cycles", cycles < _ROOT_KNEE)
    flank = _life_factor(cycles, _STATIC_FLANK_CYCLES, family.static_flank_factor, family.flank_knee)
    root = _life_factor(cycles, family.static_root_cycles, family.static_root_factor, _ROOT_KNEE)
    return Life(
        sheet.read(f"{name}_flank_life_factor", "Z_NT", flank, sources.ISO_FLANK),
        sheet.step(f"{name}_film_exponent", film_exponent, cycles, family.flank_knee),
        sheet.read(f"{name}_root_life_factor", "Y_NT", root, sources.ISO_ROOT),
    )


def _life_factor(cycles: Number, static_cycles: float, static_factor: float, knee: float) -> Number:
    """Straight lines on logarithmic scales, level at both ends."""
    return exp(interpolate(ln(cycles), *_corners(static_cycles, static_factor, knee)))


@cache
def _corners(static_cycles: float, static_factor: float, knee: float) -> tuple[Array, Array]:
    return np.log([static_cycles, knee, _LAST_CYCLES]), np.log([static_factor, 1, _LAST_FACTOR])
