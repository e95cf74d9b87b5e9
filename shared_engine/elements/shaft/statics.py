"""Bearing reactions, and the moment, torque and axial force along the shaft."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import compress

import numpy as np

from shared_engine.elements.shaft.points import MANY_POINTS, total
from shared_engine.elements.shaft.problem import Loads, Problem
from shared_engine.inputs.units import Array

_ROUNDING = 1e-9


@dataclass(frozen=True)
class Beam:
    """Every load on the shaft: those of the seats, and then the reactions of A and B."""

    position: Array
    loads: Loads


def length_of(planes: Array) -> Array:
    """Of vectors whose two components lie along the first axis."""
    return np.asarray(np.sqrt(planes[0] ** 2 + planes[1] ** 2))


def reactions(problem: Problem, at_a: Array, at_b: Array) -> tuple[Array, Array]:
    """By plane, case and candidate, for supports that have a row for each candidate."""
    loads = problem.loads
    force = total(loads.force)[:, :, None]
    moment = total(loads.force * problem.seats.position[:, None, None] - loads.couple)[:, :, None]
    on_b = (at_a * force - moment) / (at_b - at_a)
    return -force - on_b, on_b


def thrust_on_b(problem: Problem) -> Array:
    """By case: for a tapered pair the outside thrust, positive where B carries it."""
    towards_b = np.sign(problem.centres[1] - problem.centres[0])
    return np.asarray(problem.setup.arrangement.facing * towards_b * total(problem.loads.axial))


def supported(problem: Problem, supports: Array) -> Beam:
    loads, arrangement = problem.loads, problem.setup.arrangement
    held = np.array(reactions(problem, supports[:1], supports[1:]))[:, :, :, 0]
    thrust = -total(loads.axial)
    on_b = thrust * (thrust_on_b(problem) > 0 if arrangement.facing else arrangement.locating)
    axial = np.array([thrust - on_b, on_b])
    return Beam(
        np.concatenate([problem.seats.position, supports]),
        Loads(
            np.concatenate([loads.force, held]),
            np.concatenate([loads.couple, np.zeros_like(held)]),
            np.concatenate([loads.axial, axial]),
            np.concatenate([loads.torque, np.zeros_like(axial)]),
        ),
    )


def longest(planes: Array) -> Array:
    """The length of the longest vector among the cases, which lie along the second axis."""
    return np.asarray(np.sqrt(_squared(planes).max(axis=0)))


def _squared(planes: Array) -> Array:
    squared = np.square(planes[0])
    squared += np.square(planes[1])
    return np.asarray(squared)


def reach_of(beam: Beam, at: Array) -> list[slice]:
    """For each load, the run of places that holds all which lie at it or beyond it, at any of the points."""
    if at.shape[-1] < MANY_POINTS:
        return [slice(None)] * len(beam.position)
    reached = ~(at.max(axis=-1) < beam.position.min(axis=-1, keepdims=True))
    return [slice(each[0], each[-1] + 1) if len(each) else slice(0) for each in map(np.flatnonzero, reached)]


def superposed(loads: Array, influence: Callable[[int, slice], Array], at: Array, reach: Sequence[slice]) -> Array:
    """Each load times its influence on the places in its `reach`, summed. Places become the last axis but one.

    Most loads are nil in some plane or case, and so the influence of each is worked out only on demand.
    """
    summed, term = np.zeros((*loads.shape[1:-1], *at.shape)), np.empty(at.shape)
    rows, sums = loads.reshape(len(loads), -1, loads.shape[-1]), summed.reshape(-1, *at.shape)
    for load, acting in enumerate(np.asarray(rows.any(axis=-1)).tolist()):
        if any(acting):
            unit = np.asarray(influence(load, places := reach[load]), dtype=float)
            for row in compress(range(len(acting)), acting):
                own = sums[row, places]
                own += np.multiply(rows[load, row], unit, out=term[: len(unit)])
    return summed


def _sides(beam: Beam, at: Array) -> tuple[Callable[[int, slice], Array], ...]:
    """Whether a load counts just before each place, and just after it."""
    source = beam.position
    return lambda load, places: at[places] > source[load], lambda load, places: at[places] >= source[load]


def bending_moment(beam: Beam, at: Array) -> Array:
    """In N.m, for the worst case and on the worse side of a jump."""
    loads, source, reach = beam.loads, beam.position, reach_of(beam, at)
    bending = superposed(loads.force, lambda i, places: np.maximum(at[places], source[i]) - source[i], at, reach)
    if not loads.couple.any():
        return _tidied(longest(bending)) / 1000
    sides = [superposed(loads.couple, side, at, reach) for side in _sides(beam, at)]
    return _tidied(np.maximum(*(longest(np.add(side, bending, out=side)) for side in sides))) / 1000


def section_loads(beam: Beam, at: Array) -> tuple[Array, Array, Array]:
    """The bending moment, and likewise the torque and the axial force."""
    reach = reach_of(beam, at)

    def larger_side(values: Array) -> Array:
        if not values.any():
            return np.zeros_like(at)
        if _alike_but_for_sign(values):
            values = values[:, :1]
        sides = (np.abs(superposed(values, side, at, reach)) for side in _sides(beam, at))
        return _tidied(np.maximum(*sides).max(axis=0))

    return bending_moment(beam, at), larger_side(beam.loads.torque), larger_side(beam.loads.axial)


def _alike_but_for_sign(values: Array) -> bool:
    """Whether every case repeats the first or reverses it, as the torque and the thrust mostly do."""
    first, *others = values.swapaxes(0, 1)
    return all((case == first).all() or (case == -first).all() for case in others)


def _tidied(values: Array) -> Array:
    """DIN 743 treats a stress without amplitude apart, so rounding must not leave one."""
    return np.asarray(values * (values > _ROUNDING * values.max(axis=0)))
