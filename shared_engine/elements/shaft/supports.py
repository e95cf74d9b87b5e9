"""Chooses the two bearings for given journals, and finds the loads on them."""

from dataclasses import dataclass
from typing import cast

import numpy as np

from shared_engine.elements.bearing import formulas
from shared_engine.elements.bearing.bearings import Bearings
from shared_engine.elements.bearing.rating import BearingDuty, overload
from shared_engine.elements.shaft.points import MANY_POINTS, at_points, pick, total
from shared_engine.elements.shaft.problem import Problem
from shared_engine.elements.shaft.statics import length_of, reactions, thrust_on_b
from shared_engine.inputs.units import Array
from shared_engine.worksheet.tables import first_at_least, first_lowest, take


@dataclass(frozen=True)
class Supports:
    """Each array has a row for A and one for B."""

    journal: Array
    row: Array
    found: Array
    """Whether a bearing of that bore is on offer. Elsewhere `row` means nothing."""
    position: Array
    """Where the reaction acts, which for a tapered bearing is its pressure centre."""
    radial_load: Array
    axial_load: Array
    """Nominal, and the highest of any load case."""
    overload: Array


def bearing_at(problem: Problem, side: int, row: Array) -> Bearings:
    listed = take(problem.setup.arrangement.shelves[side].source.figures, row)
    return listed.with_figures(problem.mounts[side].figures)


class _Glimpse:
    """Stands for `Bearings`, and looks up only the figures that are read."""

    def __init__(self, listed: Bearings, row: Array, stated: dict[str, Array]) -> None:
        self._listed, self.row = listed, row
        vars(self).update(stated)

    def __getattr__(self, name: str) -> Array:
        vars(self)[name] = column = getattr(self._listed, name).take(self.row)
        return np.asarray(column)


def glimpse_bearing(problem: Problem, side: int, row: Array) -> Bearings:
    """Like `bearing_at`, for sizing, which reads few of the figures and reads them often."""
    listed = problem.setup.arrangement.shelves[side].source.figures
    return cast("Bearings", _Glimpse(listed, row, problem.mounts[side].figures))


def bearing_duty(problem: Problem, side: int, radial: Array, axial: Array) -> BearingDuty:
    mount, service = problem.mounts[side], problem.service_factor
    peak = np.maximum(problem.peak_factor / service, 1)
    life, minimum = problem.required_life, mount.min_static_safety
    return BearingDuty(service * radial, service * axial, problem.speed, life, peak, mount.reliability, minimum)


def choose_bearings(problem: Problem, journals: Array) -> Supports:
    """At each end the first on its shelf that passes, or else the nearest miss. A tapered pair is chosen together."""
    arrangement = problem.setup.arrangement
    depth = max(len(shelf.slots) for shelf in arrangement.shelves)
    candidates, found = [], []
    for side, shelf in enumerate(arrangement.shelves):
        place = first_at_least(shelf.bores, journals[side] - 1e-3)
        slots = shelf.slots[np.minimum(np.arange(depth), len(shelf.slots) - 1)] if arrangement.facing else shelf.slots
        candidates.append(glimpse_bearing(problem, side, slots.take(place, axis=1)))
        found.append((np.abs(shelf.bores[place] - journals[side]) <= 1e-3) | shelf.any_bore)
    position, radial, axial = _loads(problem, candidates, found)
    used = [
        _overloads(problem, side, bearing, bearing_duty(problem, side, radial[side], axial[side])) * found[side]
        for side, bearing in enumerate(candidates)
    ]
    judged = [np.fmax(*used)] * 2 if arrangement.facing else used
    slot = [first_lowest(np.fmax(each, 1)) for each in judged]

    def chosen(both: list[Array]) -> Array:
        return np.array([pick(each, slot[side]) if len(each) > 1 else each[0] for side, each in enumerate(both)])

    rows = chosen([each.row for each in candidates])
    return Supports(journals, rows, np.array(found), chosen(position), chosen(radial), chosen(axial), chosen(used))


def _overloads(problem: Problem, side: int, candidates: Bearings, duty: BearingDuty) -> Array:
    """Among many points, those whose first bearing passes are spared the others, which count as no better."""
    rows = candidates.row
    if rows.shape[1] < MANY_POINTS or problem.setup.arrangement.facing or problem.mounts[side].figures:
        return overload(candidates, duty)
    used = overload(glimpse_bearing(problem, side, rows[:1]), duty).repeat(len(rows), axis=0)
    if len(rows) > 1 and len(failing := np.flatnonzero(used[0] > 1)):
        others = glimpse_bearing(problem, side, rows[1:].take(failing, axis=1))
        used[1:, failing] = overload(others, at_points(duty, failing))
    return used


def _loads(
    problem: Problem, candidates: list[Bearings], found: list[Array]
) -> tuple[list[Array], list[Array], list[Array]]:
    """Where each bearing holds the shaft, and its radial and axial load, with a row for each candidate or for all."""
    arrangement, centres = problem.setup.arrangement, problem.centres
    position = [centres[:1], centres[1:]]
    if arrangement.facing:
        inwards = arrangement.facing * np.sign(centres[1] - centres[0])
        for side, each in enumerate(candidates):
            shift = np.nan_to_num(each.pressure_centre - each.width / 2) * found[side]
            position[side] = position[side] + (1 - 2 * side) * inwards * shift
    on_a, on_b = map(length_of, reactions(problem, *position))
    if arrangement.facing:
        thrust = thrust_on_b(problem)[:, None]
        along_a = formulas.paired_axial_load(on_a, candidates[0].axial_factor, on_b, candidates[1].axial_factor, thrust)
        axial = [np.max(along_a, axis=0), np.max(along_a + thrust, axis=0)]
    else:
        thrust = np.abs(total(problem.loads.axial)).max(axis=0, keepdims=True)
        axial = [thrust * (side == arrangement.locating) for side in range(2)]
    return position, [on_a.max(axis=0), on_b.max(axis=0)], axial
