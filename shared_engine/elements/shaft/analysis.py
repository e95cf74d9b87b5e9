"""Works out one shaft for each point: its keys, its strength at every seat and shoulder, and its stiffness."""

from dataclasses import dataclass, replace

import numpy as np

from shared_engine.elements.shaft import bending, formulas
from shared_engine.elements.shaft.duty import KEYWAY, PLAIN, PRESS_FIT
from shared_engine.elements.shaft.keys import TWO_KEYS, Keys, one_key
from shared_engine.elements.shaft.points import at_points, mapped, pick
from shared_engine.elements.shaft.problem import Problem
from shared_engine.elements.shaft.profile import Profile
from shared_engine.elements.shaft.statics import bending_moment, section_loads, supported
from shared_engine.elements.shaft.strength import Section, Strengths, safeties, seat_notch, shoulder_notch
from shared_engine.elements.shaft.supports import Supports
from shared_engine.inputs.units import Array, Number

ADVISED_SHARE_OF_CRITICAL, MAX_SHARE_OF_CRITICAL = 0.5, 0.75


@dataclass(frozen=True)
class Places:
    """The seats, then the two journals, and then the shoulders."""

    section: Section
    segment: Array
    kind: Array
    keys: Array
    """Of the seats and journals alone."""
    height: Array
    fillet: Array
    """Of the shoulders alone."""


@dataclass(frozen=True)
class Joints:
    """For each seat."""

    keyed: Array
    key: Keys
    torque: Array
    strength: Array
    pressure: Array
    allowable: Array


@dataclass(frozen=True)
class Analysis:
    supports: Supports
    profile: Profile
    steel: Strengths
    joints: Joints
    places: Places
    moment: Array
    """At each seat's own position."""
    fatigue_safety: Array
    static_safety: Array
    deflection: Array
    slope: Array
    """At the seats and then the bearings, in radians."""
    critical_speed: Array
    """Where nobody asked for it and the shaft is far from it, only a lower bound."""


def analyse(problem: Problem, supports: Supports, profile: Profile) -> Analysis:
    setup, seats = problem.setup, len(problem.seats.position)
    largest = profile.diameter.max(axis=0)
    steel = Strengths(setup.steel.tensile_at(setup.scrap, largest), setup.steel.yield_at(setup.scrap, largest))
    joints = _fit_keys(problem, profile, steel, pick(profile.diameter, profile.segment[:seats]))

    beam = supported(problem, supports.position)
    left, right = profile.diameter[:-1], profile.diameter[1:]
    thinner = np.arange(len(left))[:, None] + (right < left)
    segment = np.concatenate([profile.segment, thinner])
    at = np.concatenate([beam.position, profile.edges[1:-1]])
    # Teeth that are cut on the shaft count as a keyway in its root circle, and a bearing's ring as a press fit.
    kind = np.concatenate([np.where(profile.integral, KEYWAY, setup.kinds), np.full(supports.row.shape, PRESS_FIT)])
    moment, torque, axial_force = section_loads(beam, at)
    at_loads = moment[:seats].copy()
    # A keyway or a fit reaches to the hub's faces, where the moment may be higher than in its middle.
    reach = profile.width / 2 * (kind[:seats] != PLAIN)
    faces = bending_moment(beam, np.concatenate([at[:seats] - reach, at[:seats] + reach]))
    moment[:seats] = np.maximum(at_loads, np.maximum(faces[:seats], faces[seats:]))
    places = Places(
        Section(at, pick(profile.diameter, segment), moment, torque, axial_force),
        segment,
        kind,
        np.concatenate([joints.key.count * joints.keyed, np.zeros(supports.row.shape)]),
        np.abs(right - left) / 2,
        pick(profile.fillet, thinner),
    )
    give = bending.compliance(profile.diameter, problem.elastic_modulus)
    return Analysis(
        supports,
        profile,
        steel,
        joints,
        places,
        at_loads,
        *rate_places(problem, steel, places),
        *bending.elastic_line(beam, profile.edges, give, beam.position),
        _critical_speed(problem, supports, profile, give),
    )


def rate_places(problem: Problem, steel: Strengths, places: Places) -> tuple[Array, Array]:
    scrap, seats, diameter = problem.setup.scrap, len(places.kind), places.section.diameter
    at_seats = seat_notch(scrap, problem, steel, diameter[:seats], places.kind, places.keys)
    pulled = bool(problem.loads.axial.any())
    at_shoulders = shoulder_notch(scrap, problem, steel, diameter[seats:], places.height, places.fillet, pulled=pulled)
    first = safeties(scrap, problem, steel, at_seats, mapped(lambda each: each[:seats], places.section))
    second = safeties(scrap, problem, steel, at_shoulders, mapped(lambda each: each[seats:], places.section))
    return np.concatenate([first[0], second[0]]), np.concatenate([first[1], second[1]])


def under_load(places: Places, multiple: Number) -> Places:
    section = places.section
    scaled = {name: multiple * getattr(section, name) for name in ("moment", "torque", "axial_force")}
    return replace(places, section=replace(section, **scaled))


def _fit_keys(problem: Problem, profile: Profile, steel: Strengths, diameter: Array) -> Joints:
    seats, torque = problem.seats, np.abs(problem.loads.torque).max(axis=1)
    key = one_key(diameter, profile.grip)
    key = replace(key, length=np.where(np.isnan(seats.key_length), key.length, seats.key_length))
    strength = np.fmin(np.minimum(steel.yielding, key.yield_strength), seats.hub_yield_strength)
    allowable = np.asarray(formulas.allowable_key_pressure(strength, problem.service_factor, problem.peak_factor))
    alone = key.pressure(problem.setup.scrap, torque, diameter)
    count = np.where(np.isnan(seats.keys), 1.0 + (alone > allowable), seats.keys)
    keyed = (problem.setup.kinds == KEYWAY) & ~profile.integral
    pressure = np.where(count > 1, alone / TWO_KEYS, alone)
    return Joints(keyed, replace(key, count=count), torque, strength, pressure, allowable)


def _critical_speed(problem: Problem, supports: Supports, profile: Profile, give: Array) -> Array:
    shaft, seats = (profile.edges, profile.diameter, give, supports.position), problem.seats
    if problem.setup.wants_critical_speed:
        return bending.critical_speed(*shaft, seats.position, seats.mass)
    speed = bending.critical_speed_floor(*shaft, seats.mass)
    if len(near := np.flatnonzero(problem.speed > ADVISED_SHARE_OF_CRITICAL * speed)):
        speed[near] = bending.critical_speed(*at_points([*shaft, seats.position, seats.mass], near))
    return speed
