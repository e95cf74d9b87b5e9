"""What a worksheet has written down, for one design or for a whole block of them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from math import isfinite
from typing import Any, Literal, TypeAlias

import numpy as np

from shared_engine.inputs.envelope import Language
from shared_engine.inputs.messages import Message
from shared_engine.inputs.stock import Stock
from shared_engine.inputs.units import Array, Mask, Number, scalar_if_single
from shared_engine.worksheet.glossary import Term, Text
from shared_engine.worksheet.maths import absolute, minimum
from shared_engine.worksheet.result import Alternative, PartLine, Relation, Severity, Step

Origin: TypeAlias = Literal["given", "default", "catalogue", "selected"]

# A drum of exactly 25 rope diameters must not fail on the last bit of a product.
_ROUNDING = 1e-12
MAX_UTILISATION = 1e6
CONSTRAINT = "constraint."
_VERDICTS = np.array(["pass", "incomplete", "fail"], dtype=object)


class Depth(IntEnum):
    VERDICT = 0
    """Checks and the wanted values: a sweep."""
    NOTES = 1
    """Also every value, warning and unchecked item: a batch."""
    WORKING = 2
    """Also inputs, steps, alternatives, parts and drawing: a single design."""


@dataclass(slots=True)
class Entry:
    value: Any
    term: Term
    when: Mask


@dataclass(slots=True)
class Check:
    """Holds where the demand is at most the limit."""

    id: str
    term: Term
    owner: Text | None
    demand: Number
    limit: Number
    source: Text
    when: Mask
    relation: Relation = "<="
    """How it reads forwards. With `>=` the limit is the design's own figure, and the demand the required one."""
    _failed: Mask | None = field(default=None, init=False, repr=False, compare=False)

    @property
    def failed(self) -> Mask:
        if self._failed is None:
            self._failed = self._exceeds()
        return self._failed

    def _exceeds(self) -> Mask:
        demand, limit = scalar_if_single(self.demand), scalar_if_single(self.limit)
        if getattr(demand, "size", 1) < getattr(limit, "size", 1):
            return both(demand - absolute(demand) * _ROUNDING > limit, self.when)
        return both(demand > limit + absolute(limit) * _ROUNDING, self.when)

    def undefined(self) -> Mask:
        if _is_finite(self.demand) and _is_finite(self.limit):
            return False
        return both(~(np.isfinite(self.demand) & np.isfinite(self.limit)), self.when)

    def utilisation(self) -> Array:
        """A limit of zero or less has no ratio; a miss is then 1 plus its excess, which still ranks misses."""
        if everywhere((limit := scalar_if_single(self.limit)) > 0):
            return np.asarray(minimum(scalar_if_single(self.demand) / limit, MAX_UTILISATION))
        beyond = np.where(self.demand > self.limit, 1 + self.demand - self.limit, 0.0)
        return np.minimum(np.where(self.limit > 0, np.divide(self.demand, self.limit), beyond), MAX_UTILISATION)


@dataclass(slots=True)
class Note:
    """A warning, or an item that was not checked."""

    code: str
    text: Text
    owner: Text | None
    when: Mask
    figures: Mapping[str, Any]
    essential: bool = False
    pointer: str = ""
    """The field to change."""
    severity: Severity = "caution"


@dataclass(frozen=True)
class Rejection:
    """Why some points are impossible. `figures` complete `fix` for each of them."""

    pointer: str
    code: str
    when: Mask
    fix: Message
    figures: Mapping[str, Any]
    owner: Text | None


@dataclass
class Ledger:
    shape: tuple[int, ...]
    depth: Depth
    language: Language = "en"
    stock: Stock | None = None
    wanted: frozenset[str] = frozenset()
    values: dict[str, Entry] = field(default_factory=dict)
    inputs: dict[str, tuple[Entry, Origin]] = field(default_factory=dict)
    checks: list[Check] = field(default_factory=list)
    rejections: list[Rejection] = field(default_factory=list)
    warnings: list[Note] = field(default_factory=list)
    unchecked: list[Note] = field(default_factory=list)
    unrated: list[tuple[str, Mask]] = field(default_factory=list)
    """For a check of load capacity, where the part lies outside its rating tables. Kept at every depth."""
    steps: list[Step] = field(default_factory=list)
    alternatives: list[Alternative] = field(default_factory=list)
    bom: list[PartLine] = field(default_factory=list)
    preferences: list[Array] = field(default_factory=list)
    selected: list[str] = field(default_factory=list)
    """The inputs that were left to a selection."""
    effort: int = 1
    """How many candidates a point may be rated for; a sweep sizes its blocks by it."""

    def impossible(self) -> Mask:
        masks = [note.when for note in self.rejections] + [check.undefined() for check in self.checks]
        return either(masks)

    def failed(self) -> Mask:
        return either([check.failed for check in self.checks])

    def verdicts(self) -> Array:
        """Of the designs themselves: one that misses only a sweep's constraint still passes."""
        failed = either([check.failed for check in self.checks if not check.id.startswith(CONSTRAINT)])
        unrated = either([note.when for note in self.unchecked if note.essential])
        return _VERDICTS.take(np.atleast_1d(np.where(failed, 2, np.where(unrated, 1, 0))))

    def shortfall(self) -> Number:
        """How far from passing: 0 for a pass, and infinite for an impossible point.

        Summing logarithms lets a check that fails alike for every candidate drop out of a comparison.
        """
        total: Number = 0.0
        for check in self.checks:
            failed = check.failed
            if anywhere(failed):
                total = total + np.where(failed, np.log(np.maximum(check.utilisation(), 1 + _ROUNDING)), 0.0)
        impossible = self.impossible()
        return total if impossible is False else np.where(impossible, np.inf, total)


def anywhere(mask: Mask | Number) -> bool:
    """As `np.any`, which takes many times longer over the few points of a single design."""
    return bool(np.count_nonzero(mask) if isinstance(mask, np.ndarray) and mask.size != 1 else mask)


def everywhere(mask: Mask) -> bool:
    """As `np.all`, likewise."""
    return bool(np.count_nonzero(mask) == mask.size if isinstance(mask, np.ndarray) and mask.size != 1 else mask)


def _is_finite(value: Number) -> bool:
    if not isinstance(value, np.ndarray):
        return isfinite(value)
    return isfinite(value.item()) if value.size == 1 else bool(np.isfinite(value).all())


def both(first: Mask, second: Mask) -> Mask:
    if first is True or second is False:
        return second
    return first if second is True or first is False else first & second


def either(masks: list[Mask]) -> Mask:
    """Joins the smallest masks first, so that few operations run at the block's full size."""
    joined: Mask = False
    for mask in sorted(map(np.asarray, filter(anywhere, masks)), key=lambda each: each.size):
        joined = mask if joined is False else joined | mask
    return joined
