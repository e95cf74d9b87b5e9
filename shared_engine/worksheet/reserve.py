"""How much more, or less, than its duty a part can carry, found from the part's own checks.

Loads are held as the logarithm of their multiple of the duty, and a check as the logarithm of its utilisation.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from shared_engine.inputs.units import Array, Mask, Number
from shared_engine.worksheet.ledger import Check, either
from shared_engine.worksheet.maths import absolute, clip, exp, minimum, where
from shared_engine.worksheet.sheet import Sheet
from shared_engine.worksheet.sources import OWN_CHECKS

_STEPS = 24
_MARGIN = 1e-5
"""Each guess aims this far under the limit, so that a good guess passes."""
_STEP_BACK = 0.5
_FIRST_LOADS = np.array([0.0, -_STEP_BACK])
_NEARBY = (-0.005, 0.005)
_LONGEST_STEP = 5.0
_LEAST_SLOPE = 1e-6
_ROUNDING = 1e-12


@dataclass(frozen=True)
class _Probe:
    at: Number
    checks: Sequence[Check]
    used: Array
    """A row for each check; minus infinity where it is not made."""


@dataclass(frozen=True)
class Reserve:
    multiple: Number
    """Infinite where no check depends on the load."""
    eased: Mapping[str, Mask]
    """By a check's id in the whole design: where a lighter load eases it."""


def find_reserve(sheet: Sheet, rate_at: Callable[[Sheet, Number], object], duty: Number) -> Reserve:
    """The greatest multiple of `duty` that was seen to pass, leaving aside checks that fail at any load.

    Most checks are nearly powers of the load, so a secant lands on the limit in a step or two. One that only sets in
    at a higher load, as a belt's life does, is found by halving. A lighter load may be worse, as where it brings a
    gear pair into resonance. The limit is then the one next to the duty, so a part that passes never has less than 1.
    """

    def probe(at: Number, shape: tuple[int, ...] | None = None) -> _Probe:
        trial = sheet.trial(shape)
        rate_at(trial, duty * exp(at))
        checks = trial.ledger.checks
        shapes = {getattr(part, "shape", ()) for each in checks for part in (each.demand, each.limit, each.when)}
        used = np.zeros((len(checks), *np.broadcast_shapes(shape or (1,) * len(sheet.ledger.shape), *shapes)))
        for row, each in zip(used, checks, strict=True):
            np.divide(each.demand, each.limit, out=row, where=each.when)
        return _Probe(at, checks, np.log(used, out=used))

    if sheet.ledger.shape == (1,):
        # Two loads take no longer to rate than one.
        first = probe(_FIRST_LOADS, _FIRST_LOADS.shape)
        before, now = (_Probe(_FIRST_LOADS[[place]], first.checks, first.used[:, [place]]) for place in (0, 1))
    else:
        before, now = probe(_FIRST_LOADS[:1]), probe(_FIRST_LOADS[1:])
    for nearby in _NEARBY:
        if np.any(jumps := np.asarray(_rising(before, now, -now.at).any(axis=0)) & sheet.active):
            now = probe(where(jumps, nearby, now.at))
    loaded = _rising(before, now, now.at)
    counted = loaded | (before.used <= _ROUNDING)

    def narrow(passed: Number, failed: Number, seen: _Probe) -> tuple[Number, Number]:
        fails = (counted & (seen.used > _ROUNDING)).any(axis=0)
        between = np.greater(seen.at, passed) & np.less(seen.at, failed)
        return where(between & np.logical_not(fails), seen.at, passed), where(between & fails, seen.at, failed)

    passed, failed = narrow(*narrow(-np.inf, np.inf, before), now)
    unloaded = np.asarray(~loaded.any(axis=0))
    done: Mask = unloaded | np.logical_not(sheet.active)
    for _ in range(_STEPS):
        guess = _secant(before, now)
        # A point that is done stays as it is, so its answer does not depend on its neighbours.
        done = done | np.less(minimum(absolute(guess - passed), failed - passed), 2 * _MARGIN)
        if np.all(done):
            break
        halfway = where(np.isfinite(passed), (passed + failed) / 2, failed - _STEP_BACK)
        astray = np.isfinite(failed) & (np.less_equal(guess, passed) | np.greater_equal(guess, failed))
        before, now = now, probe(where(done, now.at, where(astray, halfway, guess)))
        passed, failed = narrow(passed, failed, now)
    eased = {sheet.prefix + check.id: bears for check, bears in zip(now.checks, loaded, strict=True)}
    return Reserve(where(unloaded, np.inf, exp(passed)), eased)


def _rising(first: _Probe, second: _Probe, step: Number) -> Array:
    """For each check, whether it rises with the load, if `second` is a `step` of load away from `first`."""
    return np.where(np.less(step, 0), first.used > second.used + _LEAST_SLOPE, second.used > first.used + _LEAST_SLOPE)


def _secant(before: _Probe, now: _Probe) -> Number:
    """Just under the load at which the first check would reach its limit, if each went on as it has."""
    slope = (now.used - before.used) / (now.at - before.at)
    step = np.where(np.isfinite(slope) & (slope > _LEAST_SLOPE), -now.used / slope, np.inf).min(axis=0, initial=np.inf)
    return now.at + clip(step - _MARGIN, -_LONGEST_STEP, _LONGEST_STEP)


def add_max_power(sheet: Sheet, rate_at: Callable[[Sheet, Number], object], power: Number, rated: Mask = True) -> None:
    """The most that the same parts carry with every check passing: 0 if a check fails at any power.

    Where their load capacity is not `rated` there is no such value. A machine solves for its parts' loads itself.
    """
    if sheet.prefix or not sheet.wants("max_power"):
        return
    found = find_reserve(sheet, rate_at, power)
    stuck = either([each.failed & np.logical_not(found.eased.get(each.id, False)) for each in sheet.ledger.checks])
    most = where(rated, where(stuck, 0.0, found.multiple * power), np.nan)
    sheet.put("max_power", sheet.read("max_power", "P_max", most, OWN_CHECKS))
