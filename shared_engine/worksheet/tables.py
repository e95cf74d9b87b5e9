"""Built-in catalogues: CSV files beside the code, with each column's unit in its heading."""

import csv
import dataclasses
import hashlib
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any, TypeVar

import numpy as np

from shared_engine.inputs.units import Array, Number
from shared_engine.worksheet.maths import where

Columns = TypeVar("Columns")

_MANY_VALUES, _FEW_ENTRIES = 3000, 24


@dataclass(frozen=True)
class Table:
    """Numeric columns are float arrays, with NaN for a blank; the others are arrays of text."""

    columns: dict[str, Array]
    units: dict[str, str]

    def __getitem__(self, name: str) -> Array:
        return self.columns[name]

    def __len__(self) -> int:
        return len(next(iter(self.columns.values())))

    def only(self, keep: Array) -> "Table":
        return Table({name: column[keep] for name, column in self.columns.items()}, self.units)

    def as_columns(self, kind: type[Columns], **others: Array) -> Columns:
        """Fills a dataclass whose fields are named after the columns."""
        named = {**self.columns, **others}
        return kind(**{each.name: named[each.name] for each in dataclasses.fields(kind)})  # type: ignore[arg-type]


@cache
def read_table(package: str, filename: str) -> Table:
    """Reads `catalogue/<filename>`. A heading with brackets, `pitch [mm]` or `strands []`, is numeric."""
    headings, *rows = csv.reader((files(package) / "catalogue" / filename).read_text("utf-8").splitlines())
    columns: dict[str, Array] = {}
    units: dict[str, str] = {}
    for heading, cells in zip(headings, zip(*rows, strict=True), strict=True):
        name, bracket, unit = heading.partition(" [")
        if bracket:
            columns[name] = np.array([float(cell) if cell else np.nan for cell in cells])
            units[name] = unit.removesuffix("]")
        else:
            columns[name] = np.array(cells, dtype=object)
    return Table(columns, units)


def take(columns: Columns, index: Array) -> Columns:
    """The rows at `index` of a dataclass of columns; each field takes the shape of `index`."""
    picked: dict[str, Any] = {name: column[index] for name, column in vars(columns).items()}
    return type(columns)(**picked)


def by_name(names: str | Array, find: Callable[[str], Any]) -> Array:
    """What `find` gives for a name, or for each of a sweep's array of names. It is asked once for each."""
    if isinstance(names, str):
        return np.array([find(names)])
    listed = names.ravel().tolist()
    places = {name: place for place, name in enumerate(set(listed))}
    which = np.fromiter(map(places.__getitem__, listed), np.intp, len(listed))
    return np.array([find(name) for name in places])[which.reshape(names.shape)]


def first_name(names: str | Array) -> str:
    """It speaks for its family, since a sweep's array holds names of only one."""
    return names if isinstance(names, str) else str(names.flat[0])


def stacked(first: Columns, second: Columns) -> Columns:
    """The rows of two dataclasses of columns, one after the other."""
    joined: dict[str, Any] = {name: np.concatenate([own, getattr(second, name)]) for name, own in vars(first).items()}
    return type(first)(**joined)


def interpolate(x: Number, xs: Array, ys: Array) -> Number:
    """Straight lines between the points, and level beyond the ends."""
    between: Number = np.interp(x, xs, ys)
    return between


def extrapolate(x: Number, xs: Array, ys: Array) -> Number:
    """Like `interpolate`, but the last stretch goes on, for a figure that is falling when its table ends."""
    slope = float((ys[-1] - ys[-2]) / (xs[-1] - xs[-2]))
    return interpolate(x, xs, ys) + where(x > xs[-1], slope * (x - float(xs[-1])), 0.0)


def first_at_least(series: Array, value: Number) -> Array:
    """The place of the first entry that reaches `value`, or of the last entry when none does."""
    return count_below(series[:-1], value * (1 - 1e-12))


def count_below(series: Array, value: Number) -> Array:
    """As `series.searchsorted(value)`. Many values that span few entries are quicker compared with each of those."""
    if isinstance(value, np.ndarray) and value.size >= _MANY_VALUES and not np.isnan(highest := value.max()):
        start, stop = series.searchsorted((value.min(), highest))
        if stop - start <= _FEW_ENTRIES:
            passed = np.less.outer(series[start:stop], value).view(np.uint8)
            return np.asarray(np.add(passed.sum(axis=0, dtype=np.uint8), start, dtype=np.intp))
    return np.asarray(series.searchsorted(value))


def first_lowest(table: Array) -> Array:
    """As `table.argmin(axis=0)` without NaN, which for many short columns takes three times as long."""
    if table[0].size < _MANY_VALUES or len(table) > _FEW_ENTRIES:
        return np.asarray(table.argmin(axis=0))
    lowest, place, not_yet = table.min(axis=0), np.zeros(table[0].shape, np.uint8), np.ones(table[0].shape, bool)
    for row in table[:-1]:
        not_yet &= row != lowest
        place += not_yet.view(np.uint8)
    return place.astype(np.intp)


@cache
def built_in_version() -> str:
    """Changes whenever any built-in figure does."""
    digest = hashlib.sha256()
    packages = [each for group in ("elements", "machines") for each in (files("shared_engine") / group).iterdir()]
    for package in sorted(packages, key=lambda each: each.name):
        if package.is_dir() and (package / "catalogue").is_dir():
            for table in sorted((package / "catalogue").iterdir(), key=lambda each: each.name):
                digest.update(table.read_text("utf-8").encode())
    return digest.hexdigest()[:8]
