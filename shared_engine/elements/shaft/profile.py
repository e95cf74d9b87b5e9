"""The outline of a shaft: as it is given, or stepped so that every part can be pushed on from one of its ends.

A sized shaft rises from each end to one collar: overhung seats, the journal, the bearing's shoulder, and then a
seat for each hub between the bearings. A step stands at the face of the part that rests against it.
"""

from dataclasses import dataclass

import numpy as np

from shared_engine.elements.shaft.points import pick, ranked
from shared_engine.elements.shaft.problem import Problem
from shared_engine.elements.shaft.sizes import SEAT_DIAMETERS, fillet_for, hub_width_for, last_at_most, shoulder_for
from shared_engine.elements.shaft.supports import Supports, glimpse_bearing
from shared_engine.inputs.units import Array
from shared_engine.worksheet.tables import first_at_least

_HAIR = 1e-6
# In diameters: the gap beside a hub of assumed width, its minimum width, and a bearing's width where none is known.
_GAP, _NARROWEST_HUB, _BEARING_WIDTH = 0.1, 0.3, 0.5


@dataclass(frozen=True)
class Profile:
    edges: Array
    diameter: Array
    fillet: Array
    """Of each segment, where it meets a thicker one."""
    fixed: Array
    """The segments that would be no thicker on a larger shaft."""
    segment: Array
    """The one under each seat, and then under each bearing."""
    width: Array
    integral: Array
    """Of each seat: its hub's width, and whether it is a pinion cut on the shaft."""
    grip: Array
    """The length over which each hub sits on its seat, and so the room for its key."""
    overlap: Array
    """By how much the two parts that are nearest each other collide."""


def segment_at(edges: Array, diameter: Array, at: Array) -> Array:
    """On a step, the thinner side."""
    holds = (edges[:-1, None] <= at + _HAIR) & (at - _HAIR <= edges[1:, None])
    return np.asarray(np.where(holds, diameter[:, None], np.inf).argmin(axis=0))


def given_edges(problem: Problem) -> Array:
    lengths = problem.segments[0]
    return np.concatenate([np.zeros_like(lengths[:1]), lengths.cumsum(axis=0)])


def given_profile(problem: Problem, supports: Supports) -> Profile:
    seats, (_, diameter, stated), edges = problem.seats, problem.segments, given_edges(problem)
    segment = segment_at(edges, diameter, np.concatenate([seats.position, problem.centres]))
    allowed, widths = np.full_like(diameter, np.nan), [seats.width]
    for side in range(2):
        bearing, found = glimpse_bearing(problem, side, supports.row[side]), supports.found[side]
        journal = (np.arange(len(diameter))[:, None] == segment[side - 2]) & found
        allowed = np.fmin(allowed, np.where(journal, bearing.fillet_radius, np.nan))
        widths.append(np.where(found, bearing.width, np.nan)[None])
    fillet = np.where(np.isnan(allowed), fillet_for(diameter), allowed)
    under = pick(diameter, segment[:-2])
    start, end = _extent(edges, diameter, segment[:-2])
    assumed = np.isnan(seats.width)
    width = np.where(assumed, np.minimum(hub_width_for(under), end - start), seats.width)
    overhang = np.maximum(start - (seats.position - width / 2), 0) + np.maximum(seats.position + width / 2 - end, 0)
    grip = np.where(assumed | (overhang < _HAIR), width, width - overhang)
    apart = _distances(np.concatenate([seats.position, problem.centres]))
    half = np.concatenate(widths) / 2
    overlap = np.fmax.reduce(half[:, None] + half - apart, axis=(0, 1), initial=0)
    integral = (under > seats.max_bore) & (under <= seats.root_diameter)
    fillet = np.where(np.isnan(stated), fillet, stated)
    return Profile(edges, diameter, fillet, diameter > 0, segment, width, integral, grip, overlap)


def _extent(edges: Array, diameter: Array, segment: Array) -> tuple[Array, Array]:
    """Where these segments start and end, with any neighbours of the same diameter."""
    number, other = np.arange(len(diameter))[:, None, None], diameter[:, None] != pick(diameter, segment)
    start = np.where(other & (number < segment), edges[1:, None], edges[0]).max(axis=0)
    return start, np.where(other & (number > segment), edges[:-1, None], edges[-1]).min(axis=0)


def _distances(at: Array) -> Array:
    """From each part to each other one."""
    apart = np.abs(at[:, None] - at)
    apart[np.arange(len(at)), np.arange(len(at))] = np.inf
    return np.asarray(apart)


def stepped_profile(problem: Problem, supports: Supports, size: Array, journals_fixed: Array) -> Profile:
    """`size` is the journal that the shaft's body is in proportion to."""
    hubs, centres, journals = problem.setup.hubs, problem.centres, supports.journal
    at, collar_at = problem.seats.position[hubs], _collar_position(problem)
    bearings = [glimpse_bearing(problem, side, supports.row[side]) for side in range(2)]
    body_place = problem.setup.arrangement.body_place(size, journals)
    body = SEAT_DIAMETERS[body_place]
    seat, integral, capped, inside = _seat_diameters(problem, journals, body_place, collar_at)
    collar = np.where(inside & ~integral, shoulder_for(seat), body).max(axis=0, initial=0)
    collar = SEAT_DIAMETERS[first_at_least(SEAT_DIAMETERS, np.maximum(collar, body))]

    bearing_width = np.array([each.width for each in bearings])
    bearing_width = np.where(np.isnan(bearing_width), _BEARING_WIDTH * journals, bearing_width)
    parts_at = np.concatenate([at, centres])
    half, overlap = _half_widths(parts_at, np.concatenate([problem.seats.width[hubs], bearing_width]), seat)

    # In this order: hubs, bearings, the bearings' shoulders, and the collar.
    inwards = np.sign(centres[::-1] - centres) * _HAIR
    order, place = ranked(np.concatenate([parts_at, centres + inwards, collar_at[None]]))
    diameter = pick(np.concatenate([seat, journals, [body, body, collar]]), order)
    edges = _edges(problem, parts_at, half, order, place[-1], np.ceil(0.2 * body))

    allowed = np.array([each.fillet_radius for each in bearings])
    free = np.zeros((3, len(body)), bool)
    own = pick(np.concatenate([np.full_like(at, np.nan), allowed, np.full(free.shape, np.nan)]), order)
    fixed = pick(np.concatenate([integral | capped, journals_fixed, free]), order)
    position = problem.seats.position
    segment = segment_at(edges, diameter, position) if len(hubs) < len(position) else place[: len(hubs)]
    width, cut = np.zeros_like(position), np.zeros(position.shape, bool)
    segment[hubs], width[hubs], cut[hubs] = place[: len(hubs)], 2 * half[:-2], integral
    fillet = np.where(np.isnan(own), fillet_for(diameter), own)
    return Profile(edges, diameter, fillet, fixed, np.concatenate([segment, place[-5:-3]]), width, cut, width, overlap)


def _collar_position(problem: Problem) -> Array:
    """Between the hubs where there are several, so that each is pushed on from its own end."""
    at, low, high = problem.seats.position[problem.setup.hubs], problem.centres.min(axis=0), problem.centres.max(axis=0)
    inside = (at > low) & (at < high)
    first = np.where(inside, at, np.inf).min(axis=0, initial=np.inf)
    last = np.where(inside, at, -np.inf).max(axis=0, initial=-np.inf)
    middle = (low + high) / 2
    middle = np.where(first < last, np.minimum(np.maximum(middle, first + _HAIR), last - _HAIR), middle)
    if len(at) > 2:
        # No hub passes over teeth that are cut on the shaft, so the collar stands beside them.
        root = np.where(inside, np.nan_to_num(problem.seats.root_diameter[problem.setup.hubs]), 0)
        pinion = pick(at, root.argmax(axis=0))
        middle = np.where(root.any(axis=0), pinion + np.sign(middle - pinion) * _HAIR, middle)
    return np.asarray(np.clip(np.where(np.isnan(problem.collar), middle, problem.collar), low + 0.1, high - 0.1))


def _seat_diameters(
    problem: Problem, journals: Array, body_place: Array, collar_at: Array
) -> tuple[Array, Array, Array, Array]:
    """Also which hubs are cut on the shaft, which are held to their own largest bore, and which lie inside."""
    hubs, centres = problem.setup.hubs, problem.centres
    at, max_bore, root = (
        each[hubs] for each in (problem.seats.position, problem.seats.max_bore, problem.seats.root_diameter)
    )
    inside = (at > centres.min(axis=0)) & (at < centres.max(axis=0))
    at_a = (at <= collar_at) == (centres[0] < centres[1])
    reach = np.abs(at - np.where(at_a, centres[0], centres[1]))
    passed = (at_a[:, None] == at_a) & (inside[:, None] == inside) & (reach[:, None] <= reach)
    steps = passed.sum(axis=0) - 1
    inner = SEAT_DIAMETERS[np.minimum(body_place + steps, len(SEAT_DIAMETERS) - 1)]
    integral = inside & (inner > max_bore) & np.isfinite(root)
    end_place = last_at_most(SEAT_DIAMETERS, np.where(at_a, journals[0], journals[1]) - 2)
    end = SEAT_DIAMETERS[np.maximum(end_place - steps, 0)]
    cap = np.where(passed, max_bore[:, None], np.inf).min(axis=0, initial=np.inf)
    seat = np.where(inside, np.where(integral, root, inner), np.minimum(end, np.floor(cap)))
    return seat, integral, ~inside & (end >= cap), inside


def _half_widths(at: Array, stated: Array, seat: Array) -> tuple[Array, Array]:
    """Of the hubs and bearings, and how far the worst two overlap. Hubs of no stated width share the room."""
    apart, half = _distances(at), stated / 2
    if np.isnan(half).any():
        room = np.where(np.isnan(half)[:, None], apart / 2, apart - half[:, None]).min(axis=0)[:-2] - _GAP * seat
        assumed = np.minimum(hub_width_for(seat), np.maximum(np.floor(2 * room), np.ceil(_NARROWEST_HUB * seat)))
        half[:-2] = np.where(np.isnan(half[:-2]), assumed / 2, half[:-2])
    return half, (half[:, None] + half - apart).max(axis=(0, 1))


def _edges(problem: Problem, at: Array, half: Array, order: Array, collar: Array, collar_width: Array) -> Array:
    """Left of the collar a segment ends at its own part's right face, and right of it it starts at the left face."""
    blank = np.full((3, at.shape[-1]), np.nan)
    lefts, rights = (pick(np.concatenate([faces, blank]), order) for faces in (at - half, at + half))
    number = np.arange(len(order) - 1)[:, None]
    rising = number < collar
    own, facing = np.where(rising, rights[:-1], lefts[1:]), np.where(rising, lefts[1:], rights[:-1])
    # A bearing's shoulder has no part of its own: it runs up to the next hub, or else up to a short collar.
    steps = np.where(np.isnan(own), facing, own)
    before, after = pick(steps, collar - 1), pick(steps, collar)
    middle = (problem.centres[0] + problem.centres[1]) / 2
    start = np.where(np.isnan(before), np.where(np.isnan(after), middle, after - collar_width), before)
    end = np.where(np.isnan(after), start + collar_width, after)
    low, high = pick(steps, np.maximum(collar - 2, 0)), pick(steps, np.minimum(collar + 1, len(steps) - 1))
    steps = np.where(np.isnan(steps), np.where(rising, np.fmax(start, low), np.fmin(end, high)), steps)
    position = problem.seats.position
    first = np.minimum((at - half).min(axis=0), position.min(axis=0))
    last = np.maximum((at + half).max(axis=0), position.max(axis=0))
    return np.asarray(np.maximum.accumulate(np.concatenate([[first], steps, [last]]), axis=0))
