"""A shaft's duty and options as arrays: seats, planes and load cases first, and the points last."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from shared_engine.elements.shaft.duty import SEATS, Force, Seat, ShaftDuty
from shared_engine.elements.shaft.points import total
from shared_engine.elements.shaft.request import ShaftOptions
from shared_engine.elements.shaft.shelves import Arrangement
from shared_engine.elements.shaft.steels import Steel, steel_named
from shared_engine.inputs.units import Array, Number
from shared_engine.worksheet.sheet import Sheet

_FACTORS = (
    "required_life", "service_factor", "peak_factor", "min_fatigue_safety", "min_static_safety", "roughness",
    "elastic_modulus",
)  # fmt: skip


class Setup(NamedTuple):
    """What is the same at every point."""

    options: ShaftOptions
    steel: Steel
    arrangement: Arrangement
    kinds: Array
    """Of each seat, as a column."""
    hubs: Array
    """The seats that take room on the shaft."""
    scrap: Sheet
    """For formulas that are worked at every place, and printed only at the governing one."""
    wants_critical_speed: bool


@dataclass(frozen=True)
class Seats:
    position: Array
    width: Array
    max_bore: Array
    root_diameter: Array
    mass: Array
    max_deflection: Array
    max_slope: Array
    key_length: Array
    keys: Array
    hub_yield_strength: Array


@dataclass(frozen=True)
class Loads:
    force: Array
    """By seat, plane and case."""
    couple: Array
    """Of the axial force at its offset, likewise, in N.mm."""
    axial: Array
    torque: Array
    """By seat and case."""


@dataclass(frozen=True)
class Mount:
    """What the request says of one bearing."""

    figures: dict[str, Array]
    bore: Array
    min_bore: Array
    reliability: Array
    min_static_safety: Array | None


@dataclass(frozen=True)
class Problem:
    setup: Setup
    speed: Array
    centres: Array
    collar: Array
    seats: Seats
    loads: Loads
    mounts: list[Mount]
    segments: Array
    """The lengths, diameters and fillets of a given shaft."""
    required_life: Array
    service_factor: Array
    peak_factor: Array
    min_fatigue_safety: Array
    min_static_safety: Array
    roughness: Array
    elastic_modulus: Array

    @property
    def likeness(self) -> Hashable:
        """Equal for problems that differ only in their numbers."""
        setup, arrangement = self.setup, self.setup.arrangement
        return (
            *(each for each in vars(setup.options).values() if isinstance(each, str | int | None)),
            *map(id, arrangement.shelves),
            arrangement.locating,
            arrangement.facing,
            setup.kinds.tobytes(),
            setup.hubs.tobytes(),
            setup.wants_critical_speed,
            self.loads.force.shape[:-1],
            *((tuple(mount.figures), mount.min_static_safety is None) for mount in self.mounts),
        )


def pose(
    sheet: Sheet, duty: ShaftDuty, options: ShaftOptions, arrangement: Arrangement
) -> tuple[Problem, tuple[int, ...]]:
    """Also the shape of the points, which spans only the axes of a sweep that reach this shaft."""
    shape = _shape_of(sheet, duty, options)

    def stacked(*values: Number | None) -> Array:
        stack = np.empty((len(values), *shape))
        for place, value in enumerate(values):
            stack[place] = np.nan if value is None else value
        return stack.reshape(len(values), math.prod(shape))

    def flat(value: Number | None) -> Array:
        return np.asarray(stacked(value)[0])

    def by_case(name: str) -> Array:
        values = (getattr(case[seat], name) for seat in range(len(duty.seats)) for case in duty.cases)
        return stacked(*values).reshape(len(duty.seats), len(duty.cases), -1)

    forces = Force(**{name: by_case(name) for name in Force.__annotations__})
    setup = Setup(
        options,
        steel_named(options.material),
        arrangement,
        np.array([[SEATS.index(seat.kind)] for seat in duty.seats]),
        np.flatnonzero([_has_hub(seat) for seat in duty.seats]),
        sheet.trial(),
        sheet.wants("critical_speed"),
    )
    mounts = [
        Mount(
            {name: flat(value) for name, value in choice.figures.items()},
            flat(choice.bore),
            flat(choice.min_bore),
            flat(choice.reliability),
            None if choice.min_static_safety is None else flat(choice.min_static_safety),
        )
        for choice in options.bearings
    ]
    problem = Problem(
        setup,
        flat(duty.speed),
        stacked(*duty.bearing_positions),
        flat(duty.collar_position),
        Seats(**{name: stacked(*(getattr(seat, name) for seat in duty.seats)) for name in Seats.__annotations__}),
        _loads(duty.seats, forces),
        mounts,
        np.array(
            [
                stacked(*(getattr(row, name) for row in duty.segments))
                for name in ("length", "diameter", "fillet_radius")
            ]
        ),
        **{name: flat(getattr(options, name)) for name in _FACTORS},
    )
    return problem, shape


def _shape_of(sheet: Sheet, duty: ShaftDuty, options: ShaftOptions) -> tuple[int, ...]:
    records = [duty, options, *options.bearings, *duty.seats, *duty.segments, *(f for case in duty.cases for f in case)]
    values = [*duty.bearing_positions, *(value for record in records for value in vars(record).values())]
    shapes = {value.shape for value in values if isinstance(value, np.ndarray)}
    return np.broadcast_shapes((1,) * len(sheet.ledger.shape), *shapes)


def _has_hub(seat: Seat) -> bool:
    return seat.kind != "plain" or seat.width is not None or bool(np.isfinite(seat.max_bore).any())


def _loads(seats: Sequence[Seat], forces: Force) -> Loads:
    torque = np.asarray(forces.whole_torque)
    for place, seat in enumerate(seats):
        if seat.takes_torque:
            torque[place] -= total(torque)
    couple = np.stack([forces.offset_y * forces.x, forces.offset_z * forces.x], axis=1)
    return Loads(np.stack([forces.y, forces.z], axis=1), couple, np.asarray(forces.x), torque)
