"""Designs points of a search, and holds them to its constraints."""

from collections.abc import Mapping

import numpy as np

from shared_engine.inputs.fields import Fields
from shared_engine.inputs.units import Mask, Number
from shared_engine.sweep.search import Search
from shared_engine.worksheet.evaluate import work_through
from shared_engine.worksheet.glossary import Term, Text
from shared_engine.worksheet.ledger import CONSTRAINT, Check, Depth, Ledger, either
from shared_engine.worksheet.sources import REQUEST

UNKNOWN_SHORTFALL = 1e3
"""Of a point that lacks a rating or a named value: worse than a failed check, which at least shows the way."""


def judge(
    search: Search, varied: Fields, shape: tuple[int, ...], depth: Depth = Depth.VERDICT
) -> tuple[Ledger, dict[str, Number]]:
    """Designs the points, and adds the constraints to their checks. Also gives each named value."""
    given = {**search.base, **varied}
    ledger = Ledger(shape, depth, search.language, search.stock, frozenset(search.named))
    work_through(search.element, given, ledger, mixed=search.mixes_names)
    named = {name: _named_value(ledger, given, name) for name in search.named}
    for constraint in search.constraints:
        value = named[constraint.name]
        term = Term(search.unit(constraint.name), Text(constraint.name, constraint.name))
        for demand, limit in ((constraint.least, value), (value, constraint.most)):
            if demand is not None and limit is not None:
                check = Check(CONSTRAINT + constraint.name, term, None, demand, limit, REQUEST, np.isfinite(value))
                ledger.checks.append(check)
    return ledger, named


def _named_value(ledger: Ledger, given: Fields, name: str) -> Number:
    """The result's figure, or else the given one: a wished centre distance comes back changed. Else NaN."""
    entry = ledger.values.get(name)
    stated: Number = np.asarray(given.get(name, np.nan), dtype=float)
    if entry is None:
        return stated
    value: Number = entry.value if entry.when is True else np.where(entry.when, entry.value, stated)
    return value


def gaps(ledger: Ledger, named: Mapping[str, Number]) -> list[tuple[str, Mask]]:
    """Why a point is rejected though it may fail no check."""
    lacking: list[tuple[str, Mask]] = [(f"no_value.{name}", ~np.isfinite(value)) for name, value in named.items()]
    return lacking + [(f"not_checked.{check}", when) for check, when in ledger.unrated]


def shortfall_of(ledger: Ledger) -> Number:
    unrated = either([when for _, when in ledger.unrated])
    return ledger.shortfall() if unrated is False else ledger.shortfall() + unrated * UNKNOWN_SHORTFALL


def effort_of(search: Search, position: int = 0) -> int:
    """Designs one point, to learn how many candidates a selection rates for it."""
    return judge(search, search.grid.points([position])[0], (1,))[0].effort
