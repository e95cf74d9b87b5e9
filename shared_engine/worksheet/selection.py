"""Choosing from a catalogue: every row is rated by the design's own checks, along one more array axis."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from shared_engine.inputs.units import Array, Number
from shared_engine.worksheet.glossary import without
from shared_engine.worksheet.ledger import Check, Depth, Note, anywhere, both, either
from shared_engine.worksheet.reading import Reading
from shared_engine.worksheet.result import Alternative
from shared_engine.worksheet.sheet import Sheet

MAX_ALTERNATIVES = 5
_RATINGS_AT_ONCE = 65_536


@dataclass(frozen=True)
class Shortlist:
    """The rows of a list of candidates that each point may choose from."""

    first: Array | int
    last: Array | int
    count: int
    """Of the point that has the most."""

    @classmethod
    def of(cls, groups: Array, named: Array | None) -> "Shortlist":
        """`groups` rise along the list, which holds only those that are `named`. Each point keeps to its own."""
        if named is None or named.size == 1:
            return cls(0, len(groups) - 1, len(groups))
        first, after = groups.searchsorted(named), groups.searchsorted(named, "right")
        return cls(first, after - 1, int((after - first).max()))

    def rows(self, index: Array) -> Array:
        """A point with fewer candidates repeats its last."""
        return index if isinstance(self.first, int) else np.minimum(self.first + index, self.last)


def select(
    sheet: Sheet,
    candidates: int,
    rate: Callable[[Sheet, Array], object],
    *,
    show: Sequence[str],
    rank_by: Sequence[str] = (),
) -> Array:
    """For each point, the place of the best candidate that passes, or else of the nearest miss.

    `rate(trial, index)` designs with the candidates at `index`. Those that pass are ranked by what it
    writes with `trial.prefer`, then by the values that `rank_by` names, and then as they are listed. A single design
    lists the runners-up with the values `show`.
    """
    shape = sheet.ledger.shape
    sheet.ledger.effort += candidates
    at_once = candidates if sheet.recording else max(1, _RATINGS_AT_ONCE // math.prod(shape))
    leader: list[Array] = []
    for start in range(0, candidates, at_once):
        index = np.arange(start, min(start + at_once, candidates)).reshape(-1, *[1] * len(shape))
        trial = sheet.trial((len(index), *shape), Depth.NOTES if sheet.recording else Depth.VERDICT)
        trial.ledger.wanted = frozenset(rank_by)
        rate(trial, index)
        ranks: list[Number] = [trial.ledger.values[name].value for name in rank_by]
        keys = np.broadcast_arrays(trial.ledger.shortfall(), *trial.ledger.preferences, *ranks, index)
        if sheet.recording:
            order = np.lexsort([key.ravel() for key in reversed(keys)])
            _list_alternatives(sheet, trial, order, show)
            return order[:1]
        best = _least(keys)
        leader = (
            _least([np.stack(np.broadcast_arrays(*pair)) for pair in zip(leader, best, strict=True)])
            if leader
            else best
        )
        if not rank_by and not anywhere(both(either([key > 0 for key in leader[:-1]]), sheet.active)):
            break
    return leader[-1].astype(np.intp)


def list_runners_up(
    sheet: Sheet, candidates: int, rate: Callable[[Sheet, Array], object], *, show: Sequence[str]
) -> None:
    """For a single design that has made its choice another way. The candidates are in order, the chosen one first.

    The values and checks that the sheet already has hold for each of them.
    """
    index, prefix = np.arange(candidates), sheet.prefix
    trial = sheet.trial((candidates, 1), Depth.NOTES)
    trial.ledger.values.update({name: entry for name in show if (entry := sheet.ledger.values.get(prefix + name))})
    own = (check for check in sheet.ledger.checks if check.id.startswith(prefix))
    trial.ledger.checks += [replace(check, id=check.id.removeprefix(prefix)) for check in own]
    rate(trial, index[:, None])
    _list_alternatives(sheet, trial, index, show)


def _least(keys: Sequence[Array]) -> list[Array]:
    """Along the first axis, the entry that is least by the first key, then by the second, and so on."""
    if len(keys[0]) == 1:
        return [key[0] for key in keys]
    least: list[Array] = []
    tied: Array | bool = True
    for key in np.broadcast_arrays(*keys):
        # NaN sorts last, as it does for a single design.
        running = np.where(tied & (key == key), key, np.inf)
        least.append(running.min(axis=0))
        tied = tied & (running == least[-1])
    return least


def _own_notes(sheet: Sheet, notes: Sequence[Note]) -> list[Note]:
    """As if the part stood alone, like its candidates."""
    own = (note for note in notes if note.code.startswith(sheet.prefix) and anywhere(note.when))
    return [
        replace(note, code=note.code.removeprefix(sheet.prefix), owner=without(sheet.owner, note.owner)) for note in own
    ]


def _share(check: Check) -> Array:
    return check.utilisation() if check.when is True else np.where(check.when, check.utilisation(), 0)


def _list_alternatives(sheet: Sheet, trial: Sheet, order: Array, show: Sequence[str]) -> None:
    """The next candidates that pass; or, when none does, the next nearest misses."""
    ledger = trial.ledger
    # What was noted of the duty before any part was chosen holds for every candidate.
    ledger.warnings[:0] = _own_notes(sheet, sheet.ledger.warnings)
    ledger.unchecked[:0] = _own_notes(sheet, sheet.ledger.unchecked)
    impossible = np.broadcast_to(ledger.impossible(), ledger.shape).ravel()
    unfit = np.broadcast_to(either([ledger.failed(), ledger.impossible()]), ledger.shape).ravel()
    left_out = impossible if unfit[order[0]] else unfit
    rows = order[1:][~left_out[order[1:]]][:MAX_ALTERNATIVES].tolist()
    if not rows:
        return
    reading = Reading(ledger, rows)
    used = [(check.id, reading.column(_share(check))) for check in ledger.checks]
    for place, outcome in enumerate(reading.outcomes(show)):
        governing, shares = max(used, key=lambda each: each[1][place], default=("", [0.0] * len(rows)))
        part = sheet.prefix.removesuffix(".")
        sheet.ledger.alternatives.append(
            Alternative(**outcome, part=part, governing_check=governing, utilisation=shares[place])
        )
