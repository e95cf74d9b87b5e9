"""Picks points out of a record whose arrays broadcast over a block, and spreads them over a block again."""

from collections.abc import Callable, Iterable
from dataclasses import is_dataclass
from typing import Any, TypeVar

import numpy as np

from shared_engine.inputs.units import Array

Record = TypeVar("Record")


def gathered(record: Record, wanted: Array) -> Record:
    """With flat arrays of the `wanted` points. Along an axis that the mask lacks, the first point stands for all."""
    flat = np.flatnonzero(wanted)
    indices = np.unravel_index(flat, wanted.shape)

    def pick(array: Array) -> Array:
        if array.size == wanted.size and array.shape == wanted.shape[-array.ndim :]:
            return array.take(flat)
        along = [0] * (array.ndim - wanted.ndim) + list(indices[-array.ndim :])
        picked = array[tuple(index if side > 1 else 0 for index, side in zip(along, array.shape, strict=True))]
        return np.atleast_1d(picked)

    copy: Record = _changed(record, pick, {})
    return copy


def spread(record: Record, which: Array, replaced: Iterable[tuple[object, object]] = ()) -> Record:
    """Each point gets the entries that `which` names. The first of each `replaced` pair gives way to the second."""
    copy: Record = _changed(record, lambda array: array.take(which), {id(old): new for old, new in replaced})
    return copy


def _changed(record: Any, change: Callable[[Array], Array], done: dict[int, Any]) -> Any:
    """What occurs twice in the record is one object in its copy too."""
    if id(record) in done:
        return done[id(record)]
    kind: Any = type(record)
    if kind is np.ndarray:
        copy: Any = change(record) if record.size > 1 else record.reshape(-1)
    elif kind is list or kind is tuple:
        copy = kind([_changed(each, change, done) for each in record])
    elif kind is dict:
        copy = {name: _changed(each, change, done) for name, each in record.items()}
    elif record is None or isinstance(record, float | str) or not is_dataclass(kind):
        return record
    else:
        # Not by its constructor, so that cached properties come along.
        copy = object.__new__(type(record))
        vars(copy).update(_changed(vars(record), change, done))
    done[id(record)] = copy
    return copy
