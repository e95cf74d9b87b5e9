"""Settles the parts of shafts, before anything is written down.

Alike shafts of a few points each are sized as the points of one problem, which takes about as long as one of them.
"""

from collections.abc import Hashable, Sequence
from itertools import accumulate, pairwise
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from shared_engine.elements.shaft.analysis import Analysis
from shared_engine.elements.shaft.duty import ShaftDuty
from shared_engine.elements.shaft.points import Record, mapped
from shared_engine.elements.shaft.problem import Problem, pose
from shared_engine.elements.shaft.rating import Shaft
from shared_engine.elements.shaft.request import ShaftOptions
from shared_engine.elements.shaft.shelves import arrange
from shared_engine.elements.shaft.sizing import check_given, size_shaft
from shared_engine.elements.shaft.wording import bearing_part
from shared_engine.inputs.units import Array
from shared_engine.worksheet.sheet import Sheet

_FEW_POINTS = 1000


class Order(NamedTuple):
    """A shaft that is wanted wherever its sheet is active."""

    sheet: Sheet
    duty: ShaftDuty
    options: ShaftOptions


class _Posed(NamedTuple):
    problem: Problem
    shape: tuple[int, ...]
    needed: Array


def settle_shafts(orders: Sequence[Order]) -> list[Shaft]:
    posed = [_posed(*order) for order in orders]
    groups: dict[Hashable, list[int]] = {}
    for place, (order, each) in enumerate(zip(orders, posed, strict=True)):
        alone = order.duty.segments or len(each.needed) > _FEW_POINTS or not each.needed.any()
        groups.setdefault(place if alone else each.problem.likeness, []).append(place)
    found: dict[int, Analysis] = {}
    for places in groups.values():
        found |= zip(places, _analyses([posed[place] for place in places]), strict=True)
    return [
        Shaft(_unfolded(each.problem, each.shape), _unfolded(found[place], each.shape), not orders[place].duty.segments)
        for place, each in enumerate(posed)
    ]


def _posed(sheet: Sheet, duty: ShaftDuty, options: ShaftOptions) -> _Posed:
    scrap = sheet.trial()
    problem, shape = pose(sheet, duty, options, arrange(scrap, [bearing_part(scrap, side) for side in (0, 1)], options))
    return _Posed(problem, shape, _needed(sheet, shape))


def _needed(sheet: Sheet, shape: tuple[int, ...]) -> Array:
    """For each of the shaft's points, whether any design that shares it has this shaft."""
    if np.size(sheet.active) == 1:
        return np.full(shape, sheet.active).ravel()
    whole = np.broadcast_to(sheet.active, np.broadcast_shapes(np.shape(sheet.active), shape))
    shared = tuple(axis for axis in range(-whole.ndim, 0) if axis < -len(shape) or shape[axis] == 1)
    return np.ravel(whole.any(axis=shared))


def _analyses(alike: Sequence[_Posed]) -> list[Analysis]:
    if len(alike) == 1:
        problem, _, needed = alike[0]
        return [check_given(problem) if problem.segments.size else size_shaft(problem, needed)]
    joined = mapped(lambda *arrays: np.concatenate(arrays, axis=-1), *(each.problem for each in alike))
    found = size_shaft(joined, np.concatenate([each.needed for each in alike]))
    bounds = pairwise(accumulate((len(each.needed) for each in alike), initial=0))
    return [mapped(itemgetter((..., slice(*each))), found) for each in bounds]


def _unfolded(record: Record, shape: tuple[int, ...]) -> Record:
    return mapped(lambda array: array.reshape(*array.shape[:-1], *shape), record) if len(shape) > 1 else record
