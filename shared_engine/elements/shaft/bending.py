"""The elastic line of a stepped shaft, and its first critical speed. Shear and the bearings' give are left out."""

import numpy as np

from shared_engine.elements.shaft.formulas import STEEL_DENSITY
from shared_engine.elements.shaft.points import total
from shared_engine.elements.shaft.statics import Beam, longest, reach_of, superposed
from shared_engine.inputs.units import Array

# Three Gauss points on each segment stand for its mass.
_LUMP_PLACES = 0.5 + np.sqrt(0.15) * np.array([-1.0, 0.0, 1.0])[:, None, None]
_LUMP_SHARES = np.array([5.0, 8.0, 5.0])[:, None, None] / 18
_ORDERS = np.array([1.0, 2.0, 3.0])[:, None, None]


def compliance(diameters: Array, modulus: Array) -> Array:
    """1 / EI of each segment."""
    return np.asarray(64 / np.pi / (modulus * np.square(np.square(diameters))))


def segment_masses(edges: Array, diameters: Array) -> Array:
    return np.asarray(STEEL_DENSITY * np.pi / 4 * diameters**2 * (edges[1:] - edges[:-1]))


def elastic_line(beam: Beam, edges: Array, give: Array, at: Array) -> tuple[Array, Array]:
    """Deflection and slope for the worst case. `at` ends with the beam's own positions, and `give` is 1 / EI."""
    # The integrals of 1, x and x squared over EI, from the shaft's end to each place and then from each load on.
    running, before = np.zeros((3, *at.shape)), _powers(np.minimum(edges[0], at))
    for edge, own in zip(edges[1:], give, strict=True):
        after = _powers(np.minimum(edge, at))
        running += np.multiply(np.subtract(after, before, out=before), own, out=before)
        before = after
    running /= _ORDERS
    source, reach = beam.position, reach_of(beam, at)
    spans = [
        (running[:, places] - running[:, load - len(source), None]) * (at[places] > source[load]).astype(float)
        for load, places in enumerate(reach)
    ]
    plain, first, second = ([each[order] for each in spans] for order in range(3))
    turning = [first[load] - source[load] * plain[load] for load in range(len(source))]

    force, couple = beam.loads.force, beam.loads.couple
    slope = superposed(force, lambda i, _: turning[i], at, reach)
    deflection = superposed(
        force, lambda i, places: at[places] * turning[i] - second[i] + source[i] * first[i], at, reach
    )
    if couple.any():
        slope += superposed(couple, lambda i, _: plain[i], at, reach)
        deflection += superposed(couple, lambda i, places: at[places] * plain[i] - first[i], at, reach)
    at_a, at_b = deflection[:, :, -2:-1], deflection[:, :, -1:]
    tilt = (at_b - at_a) / (at[-1] - at[-2])
    return longest(deflection - at_a - tilt * (at - at[-2])), longest(slope - tilt)


def _powers(x: Array) -> Array:
    powers = np.empty((3, *x.shape))
    powers[0] = x
    np.multiply(np.multiply(x, x, out=powers[1]), x, out=powers[2])
    return powers


def critical_speed(edges: Array, diameters: Array, give: Array, supports: Array, at: Array, masses: Array) -> Array:
    """Dunkerley's sum over the wheels and the shaft itself, which lies a little below the true speed."""
    points = edges.shape[-1]
    at = np.concatenate([at, (edges[:-1] + _LUMP_PLACES * (edges[1:] - edges[:-1])).reshape(-1, points)])
    masses = np.concatenate([masses, (_LUMP_SHARES * segment_masses(edges, diameters)).reshape(-1, points)])
    low, high = supports.min(axis=0), supports.max(axis=0)
    # Under a unit load the moment is a triangle over the two supports and the load, in whichever order they lie.
    start, peak, end = np.minimum(at, low), np.clip(at, low, high), np.maximum(at, high)
    height = np.where(at == peak, (at - low) * (high - at) / (high - low), at - peak)

    def flank(foot: Array, first: Array, last: Array) -> Array:
        run = np.minimum(np.maximum(edges[:, None], first), last) - foot
        cubed = run * run * run
        return np.asarray(total((cubed[1:] - cubed[:-1]) * give[:, None]) / (3 * np.maximum(last - first, 1e-9) ** 2))

    return _in_rpm(total(masses * height**2 * (flank(start, start, peak) + flank(end, peak, end))))


def critical_speed_floor(edges: Array, diameters: Array, give: Array, supports: Array, masses: Array) -> Array:
    """A quick bound: all of the mass at the softest place of a plain shaft of the thinnest diameter."""
    span = np.abs(supports[1] - supports[0])
    overhang = np.maximum(supports.min(axis=0) - edges[0], edges[-1] - supports.max(axis=0))
    softest = np.maximum(span * span * span / 48, overhang**2 * (span + overhang) / 3) * give.max(axis=0)
    return _in_rpm((total(masses) + total(segment_masses(edges, diameters))) * softest)


def _in_rpm(mass_times_give: Array) -> Array:
    """From kg.mm/N."""
    return np.asarray(30 / np.pi / np.sqrt(mass_times_give / 1000))
