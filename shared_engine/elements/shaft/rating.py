"""The checks of a shaft whose parts are settled, at its duty or at a multiple of it."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from shared_engine.elements.bearing.bearings import TYPE_TABLE, Bearings
from shared_engine.elements.bearing.rating import rate_bearing
from shared_engine.elements.shaft import sources
from shared_engine.elements.shaft.analysis import MAX_SHARE_OF_CRITICAL, Analysis, rate_places, under_load
from shared_engine.elements.shaft.bending import segment_masses
from shared_engine.elements.shaft.points import total
from shared_engine.elements.shaft.problem import Problem
from shared_engine.elements.shaft.supports import bearing_at, bearing_duty
from shared_engine.elements.shaft.wording import bearing_part, load_part
from shared_engine.inputs.units import Array, Mask, Number
from shared_engine.worksheet.glossary import Text
from shared_engine.worksheet.ledger import anywhere
from shared_engine.worksheet.sheet import Sheet

_OF_GEOMETRY = ("bore", "key_length")


class _SeatCheck(NamedTuple):
    """At the duty itself."""

    name: str
    actual: Array
    limit: Array
    source: Text
    made: Mask


@dataclass(frozen=True)
class Shaft:
    """A shaft with its keys and bearings. The arrays of both records end in the axes of the points."""

    problem: Problem
    analysis: Analysis
    sized: bool

    @cached_property
    def bearings(self) -> list[Bearings]:
        supports = self.analysis.supports
        return [
            bearing_at(self.problem, side, supports.row[side]).with_figures({"bore": supports.journal[side]})
            for side in range(2)
        ]

    @cached_property
    def bare_mass(self) -> Array:
        """A key weighs about what its keyway takes away, so neither counts here."""
        return total(segment_masses(self.analysis.profile.edges, self.analysis.profile.diameter))

    @cached_property
    def mass(self) -> Array:
        """With those bearings whose mass is known."""
        found = self.analysis.supports.found
        masses = [
            np.where(found[side] & np.isfinite(each.mass), each.mass, 0) for side, each in enumerate(self.bearings)
        ]
        return np.asarray(self.bare_mass + masses[0] + masses[1])

    @cached_property
    def max_diameter(self) -> Array:
        return np.asarray(self.analysis.profile.diameter.max(axis=0))

    def seat_diameter(self, seat: int) -> Array:
        return np.asarray(self.analysis.places.section.diameter[seat])

    def is_integral(self, seat: int) -> Mask:
        """Whether that seat's pinion is cut on the shaft."""
        return np.asarray(self.analysis.profile.integral[seat])

    def diameter_over(self, start: Number, end: Number) -> Array:
        """The largest diameter between two positions, which a neighbouring wheel must clear; 0 off the shaft."""
        edges, diameter = self.analysis.profile.edges, self.analysis.profile.diameter
        return np.asarray(np.where((edges[1:] > start) & (edges[:-1] < end), diameter, 0).max(axis=0))

    def rate_at(self, sheet: Sheet, multiple: Number) -> None:
        """Makes every check with all loads multiplied, for `find_reserve` with a duty of 1."""
        problem, found = self.problem, self.analysis
        if problem.setup.options.overload_case == 1:
            fatigue = rate_places(problem, found.steel, under_load(found.places, multiple))[0].min(axis=0)
        else:
            fatigue = found.fatigue_safety.min(axis=0) / multiple
        static = found.static_safety.min(axis=0) / multiple
        for name, safety, minimum in (
            ("fatigue_safety", fatigue, problem.min_fatigue_safety),
            ("static_safety", static, problem.min_static_safety),
        ):
            sheet.check_at_least(name, sheet.put(name, safety), minimum, sources.DIN_743, ~np.isinf(safety))
        sheet.check("critical_speed", problem.speed, MAX_SHARE_OF_CRITICAL * found.critical_speed, sources.DUNKERLEY)
        overlap = found.profile.overlap
        sheet.check("overlap", overlap, 0.0, sources.LAYOUT, overlap > 1e-9)
        for seat in range(len(problem.seats.position)):
            self._check_seat(load_part(sheet, seat), seat, multiple)
        for side in range(2):
            part = bearing_part(sheet, side).only(found.supports.found[side])
            self.check_bearing(part, side, self.bearings[side], multiple)

    def _check_seat(self, sheet: Sheet, seat: int, multiple: Number) -> None:
        for name, actual, limit, source, made in self._seat_checks[seat]:
            sheet.check(name, actual if name in _OF_GEOMETRY else multiple * actual, limit, source, made)

    @cached_property
    def _seat_checks(self) -> list[list[_SeatCheck]]:
        return [self._checks_of(seat) for seat in range(len(self.problem.seats.position))]

    def _checks_of(self, seat: int) -> list[_SeatCheck]:
        seats, found, joints = self.problem.seats, self.analysis, self.analysis.joints
        bored, length, grip = ~found.profile.integral[seat], joints.key.length[seat], found.profile.grip[seat]
        protrudes = joints.keyed[seat] & (length > grip)
        checks = (
            ("key_pressure", joints.pressure[seat], joints.allowable[seat], sources.DIN_6892, joints.keyed[seat]),
            ("bore", self.seat_diameter(seat), seats.max_bore[seat], sources.REQUEST, bored),
            ("key_length", length, grip, sources.LAYOUT, np.isfinite(seats.key_length[seat]) | protrudes),
            ("deflection", found.deflection[seat], seats.max_deflection[seat], sources.REQUEST, True),
            ("slope", np.degrees(found.slope[seat]), seats.max_slope[seat], sources.REQUEST, True),
        )
        return [
            _SeatCheck(name, actual, limit, source, made)
            for name, actual, limit, source, when in checks
            if anywhere(made := when & (limit < np.inf))
        ]

    def check_bearing(self, sheet: Sheet, side: int, bearing: Bearings, multiple: Number) -> None:
        supports = self.analysis.supports
        duty = bearing_duty(
            self.problem, side, multiple * supports.radial_load[side], multiple * supports.axial_load[side]
        )
        rate_bearing(sheet, self.problem.setup.options.bearings[side], bearing, duty)
        slope, limit = multiple * self.analysis.slope[side - 2], TYPE_TABLE["max_slope"][bearing.kind]
        sheet.check("slope", np.degrees(slope), np.degrees(limit), sources.SLOPE_LIMITS)
        if sheet.noting:
            advised = TYPE_TABLE["advised_slope"][bearing.kind]
            sheet.warn("slope_shortens_life", (slope > advised) & (slope <= limit), slope=np.degrees(advised))
