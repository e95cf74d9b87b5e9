"""What the gear cutter measures: the span over some teeth, and the size over two balls."""

import numpy as np

from shared_engine.elements.gear import sources
from shared_engine.elements.gear.duty import Gear
from shared_engine.elements.gear.mesh import MIN_TIP_THICKNESS, Tooth, angle_of_involute
from shared_engine.elements.gear.size import Blank, Size
from shared_engine.inputs.units import Count, Degrees, Mask, Millimetres, Number, Ratio
from shared_engine.worksheet.formula import formula
from shared_engine.worksheet.maths import (
    acosd,
    atand,
    cos,
    cosd,
    floor,
    inv,
    maximum,
    minimum,
    nearest,
    pi,
    sind,
    square,
    tand,
)
from shared_engine.worksheet.sheet import Sheet

_BALL_IN_MODULES = 1.75
_NEGLIGIBLE_THINNING = 0.05
"""In modules. From memory, ISO 6336-3 rates the root on the nominal tooth up to here."""
_ANVIL = 3.0
"""The width in millimetres that a span gauge needs on a helical face."""


@formula("j_min", sources.PRACTICE)
def min_backlash(a: Millimetres, m_n: Millimetres) -> Millimetres:
    return 2 / 3 * (0.06 + 0.0005 * a + 0.03 * m_n)


@formula("A_s", sources.GAUGING)
def thickness_allowance(j_n: Millimetres, alpha_n: Degrees) -> Millimetres:
    """Each gear gives half of the backlash."""
    return -j_n / (2 * cosd(alpha_n))


@formula("s_anE", sources.INVOLUTE)
def thinned_tip(s_an: Ratio, A_s: Millimetres, d_a: Millimetres, d: Millimetres, m_n: Millimetres) -> Ratio:
    return s_an + A_s * d_a / (d * m_n)


@formula("alpha_x", sources.GAUGING)
def mid_flank_angle(d: Millimetres, x: Ratio, m_n: Millimetres, alpha_t: Degrees) -> Degrees:
    return acosd(minimum(d * cosd(alpha_t) / (d + 2 * x * m_n), 1))


@formula("k", sources.GAUGING)
def span_teeth(z: Count, x: Ratio, alpha_x: Degrees, beta_b: Degrees, alpha_n: Degrees, alpha_t: Degrees) -> Count:
    return maximum(
        nearest(
            z / pi * (tand(alpha_x) / square(cosd(beta_b)) - 2 * x * tand(alpha_n) / z - inv(alpha_t * pi / 180)) + 0.5
        ),
        2,
    )


@formula("W_k", sources.GAUGING)
def span(
    k: Count, z: Count, x: Ratio, m_n: Millimetres, alpha_n: Degrees, alpha_t: Degrees, A_s: Millimetres
) -> Millimetres:
    return (m_n * (pi * (k - 0.5) + z * inv(alpha_t * pi / 180)) + A_s) * cosd(alpha_n) + 2 * x * m_n * sind(alpha_n)


@formula("inv_K", sources.GAUGING)
def ball_involute(
    D_M: Millimetres, z: Count, x: Ratio, m_n: Millimetres, alpha_n: Degrees, alpha_t: Degrees, A_s: Millimetres
) -> Ratio:
    return inv(alpha_t * pi / 180) + ((D_M / cosd(alpha_n) + A_s) / m_n - pi / 2 + 2 * x * tand(alpha_n)) / z


@formula("M_d", sources.GAUGING)
def size_over_balls(d: Millimetres, alpha_t: Degrees, alpha_K: Degrees, z: Count, D_M: Millimetres) -> Millimetres:
    """With an odd number of teeth the balls do not lie opposite each other."""
    return d * cosd(alpha_t) / cosd(alpha_K) * cos((z - 2 * floor(z / 2)) * pi / (2 * z)) + D_M


def check_thinning(sheet: Sheet, size: Size) -> None:
    """The teeth are cut thinner for a given backlash, which neither the mesh nor the rating knows."""
    request = size.mesh.duty.request
    if request.backlash is None:
        return
    allowance = sheet.work("thickness_allowance", thickness_allowance, request.backlash, request.pressure_angle)
    for tooth, blank in zip(size.mesh.teeth, size.blanks, strict=True):
        name, diameters = f"{tooth.gear.name}_thinned_tip", (blank.tip_diameter, blank.diameter)
        tip = sheet.step(name, thinned_tip, tooth.tip_thickness, allowance, *diameters, size.module)
        sheet.check_at_least(name, tip, MIN_TIP_THICKNESS, sources.PRACTICE)
    if sheet.noting:
        ample = request.backlash > 2 * min_backlash(size.centre_distance, size.module)
        sheet.warn("much_backlash", ample & (allowance < -_NEGLIGIBLE_THINNING * size.module))


def add_gauging(sheet: Sheet, size: Size) -> None:
    """Without a given backlash, the figures are those of teeth that mesh with none."""
    request = size.mesh.duty.request
    least = sheet.work("min_backlash", min_backlash, size.centre_distance, size.module)
    allowance: Number = 0.0
    if request.backlash is not None:
        allowance = thickness_allowance(request.backlash, request.pressure_angle)
        sheet.warn("little_backlash", request.backlash < least, least=least)
    ball = sheet.put(
        "ball_diameter", sheet.assume("ball_diameter", request.ball_diameter, _BALL_IN_MODULES * size.module)
    )
    base_helix = atand(tand(request.helix_angle) * cosd(size.mesh.transverse_angle))
    for tooth, blank, count in zip(
        size.mesh.teeth, size.blanks, (request.span_teeth, request.wheel_span_teeth), strict=True
    ):
        name = tooth.gear.name
        width = _add_span(sheet, size, tooth.gear, blank, base_helix, count, allowance)
        sheet.warn(
            f"{name}_too_narrow_for_span", (base_helix > 0) & (size.face_width < width * sind(base_helix) + _ANVIL)
        )
        if count is not None:
            sheet.warn(f"{name}_span_off_flank", _off_flank(size, tooth, width * cosd(base_helix) / 2))
        _add_balls(sheet, size, tooth, blank, base_helix, ball, allowance)


def _add_span(
    sheet: Sheet, size: Size, gear: Gear, blank: Blank, base_helix: Number, count: Number | None, allowance: Number
) -> Number:
    angles, name = (size.mesh.duty.request.pressure_angle, size.mesh.transverse_angle), gear.name
    if count is None:
        middle = sheet.step(
            f"{name}_mid_flank_angle", mid_flank_angle, blank.diameter, gear.shift, size.module, angles[1]
        )
        count = sheet.step(f"{name}_span_teeth", span_teeth, gear.teeth, gear.shift, middle, base_helix, *angles)
    sheet.put(f"{name}_span_teeth", count)
    return sheet.work(f"{name}_span", span, count, gear.teeth, gear.shift, size.module, *angles, allowance)


def _add_balls(
    sheet: Sheet, size: Size, tooth: Tooth, blank: Blank, base_helix: Number, ball: Number, allowance: Number
) -> None:
    request, gear, transverse = size.mesh.duty.request, tooth.gear, size.mesh.transverse_angle
    involute = sheet.step(
        f"{gear.name}_ball_involute", ball_involute, ball, gear.teeth, gear.shift, size.module, request.pressure_angle,
        transverse, allowance,
    )  # fmt: skip
    angle = sheet.read(
        f"{gear.name}_ball_angle",
        "alpha_K",
        angle_of_involute(np.where(involute > 0, involute, np.nan)),
        sources.GAUGING,
    )
    sheet.work(f"{gear.name}_size_over_balls", size_over_balls, blank.diameter, transverse, angle, gear.teeth, ball)
    if sheet.noting:
        base = blank.diameter * cosd(transverse)
        sunk = base / cosd(angle) + ball <= blank.tip_diameter
        touch = (base * tand(angle) - ball * cosd(base_helix)) / 2
        sheet.warn(f"{gear.name}_ball_unfit", sunk | _off_flank(size, tooth, touch))


def _off_flank(size: Size, tooth: Tooth, reach: Number) -> Mask:
    """`reach` is along the tangent from the base circle, to where the gauge touches."""
    start = maximum(tooth.gear.shift - tooth.least_shift, 0) / sind(size.mesh.transverse_angle)
    return np.logical_not((reach >= start * size.module) & (reach <= tooth.tip_reach * size.module))
