"""A request: a frozen dataclass of declared fields, whose numbers are always NumPy's.

A single design is an array of one, or a scalar. It then runs through the same NumPy loops as a sweep, and gives the
same bits.
"""

import dataclasses
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, ClassVar, Self, TypeVar, cast

import numpy as np

from shared_engine.inputs.faults import (
    Fault,
    Objection,
    fault,
)
from shared_engine.inputs.fields import Designation, Field, Fields
from shared_engine.inputs.messages import Message, all_of, any_of
from shared_engine.inputs.units import scalar_if_single
from shared_engine.inputs.us_units import MetricDefault

Kept = TypeVar("Kept")


@dataclass(frozen=True, kw_only=True)
class Request:
    given: Fields
    """What the caller stated, by flat name. Every other field holds its default, or None."""

    alternatives: ClassVar[tuple[tuple[str, ...], ...]] = ()
    """Groups of fields of which at most one may be given."""
    row_name: ClassVar[str] = "row"
    """What a result calls this request when it is one of a list: `wheel` gives `wheel1.x`."""
    holds_scalars: ClassVar[bool] = False
    """A single number is a NumPy scalar, which is quicker. The element must then do without `**`."""
    designations: ClassVar[Mapping[str, Designation]] = {}
    """For each field that takes trade designations, what reads them. A machine that borrows the field has them too."""

    @classmethod
    def declared(cls) -> Mapping[str, Field]:
        """Every field that a caller may give, by flat name."""
        return own_fields(cls)

    @classmethod
    def from_fields(cls, given: Fields) -> Self:
        """Builds it from values that were already accepted; numbers may be arrays."""
        own = own_fields(cls)
        stated = {name: _engine_form(cls, own[name], value) for name, value in given.items() if name in own}
        return cls(given=given, **{**_defaults(cls), **stated})

    def conflicts(self) -> Iterator[Fault]:
        """Faults in which fields are given together. They must not depend on any vectorised number."""
        for group in self.alternatives:
            stated = [name for name in group if name in self.given]
            for name in stated[1:]:
                yield fault(
                    name,
                    "conflict",
                    Message(
                        "Give only one of {names}. You have also given {other}.", names=all_of(group), other=stated[0]
                    ),
                )

    def objections(self) -> Iterator[Objection]:
        """Where numbers contradict each other, as far as that can be seen without designing."""
        return iter(())

    def metric_defaults(self) -> Iterator[MetricDefault]:
        """Where it leaves a selection to metric parts. This must not depend on any vectorised number."""
        return iter(())

    def need_one(self, *names: str) -> Iterator[Fault]:
        if not any(name in self.given for name in names):
            yield fault(names[0], "missing", Message("Give one of {names}.", names=any_of(names)))


def _per_class(function: Callable[[type[Request]], Kept]) -> Callable[[type[Request]], Kept]:
    """`functools.cache`, typed so that a dataclass itself counts as hashable."""
    return cast("Callable[[type[Request]], Kept]", cache(function))


@_per_class
def own_fields(kind: type[Request]) -> Mapping[str, Field]:
    packages = {
        name: base.__module__.rpartition(".")[0]
        for base in reversed(kind.__mro__)
        for name in vars(base).get("__dataclass_fields__", ())
        if name in vars(base)
    }
    return {
        each.name: dataclasses.replace(
            each.metadata["field"],
            name=each.name,
            package=each.metadata["field"].package or packages[each.name],
            designation=kind.designations.get(each.name),
        )
        for each in dataclasses.fields(kind)
        if each.metadata
    }


@_per_class
def _defaults(kind: type[Request]) -> Fields:
    specs = own_fields(kind).items()
    return {name: _engine_form(kind, spec, spec.default) for name, spec in specs if spec.default is not None}


def _engine_form(kind: type[Request], spec: Field, value: Any) -> Any:
    if spec.row:
        return tuple(spec.row.from_fields(row) for row in value)
    if not spec.vectorised:
        return value
    numbers = np.array(value, dtype=float, ndmin=1, copy=None)
    return scalar_if_single(numbers) if kind.holds_scalars else numbers
