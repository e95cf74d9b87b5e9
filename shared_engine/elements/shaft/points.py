"""Records of arrays whose last axis runs over the points, so that sizing can go on with the unsettled ones alone."""

from collections.abc import Callable
from dataclasses import is_dataclass
from functools import reduce
from itertools import pairwise
from typing import Any, TypeVar, cast

import numpy as np

from shared_engine.inputs.units import Array

Record = TypeVar("Record")

MANY_POINTS = 500
"""From about here on, work that is spared on each point outweighs a few more calls to NumPy."""


def mapped(change: Callable[..., Array], record: Record, *others: Record) -> Record:
    """Changes each array in dataclasses, lists and dictionaries. A tuple holds what all points share."""
    return cast("Record", _mapped(change, record, *others))


def _mapped(change: Callable[..., Array], *records: Any) -> Any:
    record, kind = records[0], type(records[0])
    if kind is np.ndarray:
        return change(*records)
    if kind is list:
        return [_mapped(change, *each) for each in zip(*records, strict=True)]
    if kind is dict:
        return {name: _mapped(change, *[each[name] for each in records]) for name in record}
    if not is_dataclass(kind):
        return record
    fields = zip(*[vars(each).values() for each in records], strict=True)
    return kind(*[change(*each) if type(each[0]) is np.ndarray else _mapped(change, *each) for each in fields])


def at_points(record: Record, points: Array) -> Record:
    return mapped(lambda array: array.take(points, axis=-1), record)


def set_points(record: Record, points: Array | slice, replacement: Record) -> None:
    def replaced(array: Array, new: Array) -> Array:
        array[..., points] = new
        return array

    mapped(replaced, record, replacement)


def total(array: Array) -> Array:
    """The sum along the first axis. NumPy's own would add in another order for a single point."""
    return np.asarray(reduce(np.add, array))


def ranked(array: Array) -> tuple[Array, Array]:
    """A stable sort along the first axis: which entry comes at each place, and the place of each entry."""
    if array.shape[1] >= MANY_POINTS:
        # NumPy sorts each point's few entries in a call of their own, and mostly all points have one order.
        usual = array[:, 0].argsort()
        if all((array[low] < array[high]).all() for low, high in pairwise(usual)):
            return np.broadcast_to(usual[:, None], array.shape), usual.argsort()[:, None].repeat(array.shape[1], axis=1)
    order = array.argsort(axis=0, kind="stable")
    return order, order.argsort(axis=0)


def pick(array: Array, place: Array) -> Array:
    """For each point, the entries at `place` along the first axis."""
    points = array.shape[-1]
    if points > 1 and not place.strides[-1]:
        return np.asarray(array[place[..., 0]])
    return np.asarray(array.ravel().take(place * points + np.arange(points) if points > 1 else place))
