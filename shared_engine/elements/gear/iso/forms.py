"""The factors of ISO 6336 that follow from the teeth alone, whatever their size and duty."""

from dataclasses import dataclass

import numpy as np

from shared_engine.elements.gear import sources
from shared_engine.elements.gear.iso.flank import FlankShape, find_flank_shape
from shared_engine.elements.gear.iso.loads import find_stiffness
from shared_engine.elements.gear.iso.root import RootShape, find_root_shape
from shared_engine.elements.gear.mesh import Mesh
from shared_engine.inputs.units import Count, Degrees, Mask, Number, Ratio
from shared_engine.worksheet.formula import formula
from shared_engine.worksheet.ledger import everywhere
from shared_engine.worksheet.maths import atand, cosd, square, tand
from shared_engine.worksheet.sheet import Sheet

# The contact ratio factor of a spur pair falls to nothing here.
_CONTACT_RATIO_BOUND = 4


@formula("beta_b", sources.INVOLUTE)
def base_helix_angle(beta: Degrees, alpha_t: Degrees) -> Degrees:
    return atand(tand(beta) * cosd(alpha_t))


@formula("z_n", sources.ISO_ROOT)
def virtual_teeth(z: Count, beta: Degrees, beta_b: Degrees) -> Count:
    return z / (square(cosd(beta_b)) * cosd(beta))


@formula("epsilon_n", sources.ISO_ROOT)
def virtual_contact_ratio(epsilon_alpha: Ratio, beta_b: Degrees) -> Ratio:
    return epsilon_alpha / square(cosd(beta_b))


@dataclass(frozen=True)
class Forms:
    stiffness: Number
    virtual_contact_ratio: Number
    flank: FlankShape
    roots: list[RootShape]
    runs: Mask
    ratable: Mask
    """Where the pair runs, and the standard's formulas can describe its teeth."""


def find_forms(sheet: Sheet, mesh: Mesh) -> Forms:
    duty, helix = mesh.duty, mesh.duty.request.helix_angle
    runs = _plain(mesh.runs())
    sheet = sheet.only(runs)
    base_helix = sheet.step("base_helix_angle", base_helix_angle, helix, mesh.transverse_angle)
    contact = sheet.step("virtual_contact_ratio", virtual_contact_ratio, mesh.contact_ratio, base_helix)
    pinion, wheel = (
        sheet.step(f"{gear.name}_virtual_teeth", virtual_teeth, gear.teeth, helix, base_helix) for gear in duty.gears
    )
    roots = [
        find_root_shape(sheet, mesh, gear, teeth, contact)
        for gear, teeth in zip(duty.gears, (pinion, wheel), strict=True)
    ]
    flank = find_flank_shape(sheet, mesh, base_helix)
    stiffness = find_stiffness(sheet, mesh, (pinion, wheel))
    ratable = runs & (stiffness > 0) & (mesh.contact_ratio < _CONTACT_RATIO_BOUND)
    for root, curvature in zip(roots, flank.curvature_ratios, strict=True):
        ratable = ratable & root.found & np.isfinite(curvature)
    return Forms(stiffness, contact, flank, roots, runs, _plain(ratable))


def _plain(mask: Mask) -> Mask:
    """A plain True spares every later check and value a pass over its mask."""
    return True if everywhere(mask) else mask
