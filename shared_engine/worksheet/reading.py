"""Reads chosen points of a ledger back as plain JSON."""

from collections.abc import Iterator, Mapping, Sequence
from math import isfinite, prod
from typing import Any

import numpy as np

from shared_engine.inputs.faults import Fault
from shared_engine.inputs.messages import Message, joined
from shared_engine.inputs.units import Mask
from shared_engine.worksheet.glossary import within
from shared_engine.worksheet.ledger import Entry, Ledger, Note, Rejection
from shared_engine.worksheet.result import Caution, CheckResult, Outcome, Quantity, Unchecked


class Reading:
    """`rows` are flat positions in the ledger's shape. Each method answers with one item for each."""

    def __init__(self, ledger: Ledger, rows: Sequence[int] = (0,)) -> None:
        self.ledger = ledger
        self.rows = np.asarray(rows)
        self._count, self._size = len(rows), prod(ledger.shape)

    def column(self, value: Any) -> list[Any]:
        if isinstance(value, float):
            return [float(value)] * self._count
        array = value if type(value) is np.ndarray else np.asarray(value)
        if array.size == 1:
            return [array.item()] * self._count
        whole = array if array.size == self._size else np.broadcast_to(array, self.ledger.shape)
        picked: list[Any] = whole.reshape(-1)[self.rows].tolist()
        return picked

    def holding(self, when: Mask) -> list[int]:
        if not isinstance(when, np.ndarray) or when.size == 1:
            return list(range(self._count)) if when else []
        return [place for place, holds in enumerate(self.column(when)) if holds]

    def faults(self) -> list[list[Fault]]:
        found: list[list[Fault]] = [[] for _ in self.rows]
        for rejection in self.ledger.rejections:
            for place, detail in self._reasons(rejection):
                # A later rejection of the same field is usually an echo of the first.
                if all(earlier["pointer"] != rejection.pointer for earlier in found[place]):
                    found[place].append(Fault(pointer=rejection.pointer, code=rejection.code, detail=detail))
        for check in self.ledger.checks:
            for place in self.holding(check.undefined()):
                if not found[place]:
                    detail = Message(
                        "The check {check} cannot be calculated, because this combination of inputs is outside "
                        "the range of the method. Bring the unusual values closer to common practice.",
                        check=check.id,
                    )
                    found[place].append(Fault(pointer="", code="outside_method", detail=detail))
        return found

    def outcomes(self, names: Sequence[str] | None = None) -> list[Outcome]:
        """With every value, or those in `names`."""
        outcomes = [
            Outcome(verdict=verdict, values={}, failed_checks=[], not_checked=[], warnings=[])
            for verdict in self.column(self.ledger.verdicts())
        ]
        values = self.ledger.values
        filling = [outcome["values"] for outcome in outcomes]
        for name in values if names is None else filter(values.__contains__, names):
            for place, quantity in enumerate(self.quantities(values[name])):
                if quantity:
                    filling[place][name] = quantity
        for outcome, warnings in zip(outcomes, self._warnings(), strict=True):
            outcome["warnings"] = warnings
        for note in self.ledger.unchecked:
            for place, detail in self._details(note):
                outcomes[place]["not_checked"].append(Unchecked(id=note.code, detail=detail))
        for check in self.ledger.checks:
            for place in self.holding(check.failed):
                outcomes[place]["failed_checks"].append(check.id)
        return outcomes

    def checks(self) -> list[list[CheckResult]]:
        found: list[list[CheckResult]] = [[] for _ in self.rows]
        for check in self.ledger.checks:
            if places := self.holding(check.when):
                title, unit = within(check.owner, check.term.title).say(self.ledger.language), check.term.unit
                demand, limit, used, failed = map(
                    self.column, (check.demand, check.limit, check.utilisation(), check.failed)
                )
                actual, required = (limit, demand) if check.relation == ">=" else (demand, limit)
                for place in places:
                    found[place].append(
                        CheckResult(
                            id=check.id,
                            title=title,
                            demand={"value": demand[place], "unit": unit},
                            limit={"value": limit[place], "unit": unit},
                            actual={"value": actual[place], "unit": unit},
                            relation=check.relation,
                            required={"value": required[place], "unit": unit},
                            utilisation=used[place],
                            passed=not failed[place],
                            source=check.source.say(self.ledger.language),
                        )
                    )
        return found

    def quantities(self, entry: Entry) -> list[Quantity | None]:
        """None where a point has no such value, which an empty name or a number that is not finite also means."""
        column, unit = self.column(entry.value), entry.term.unit
        if self._count == 1 and entry.when is True and entry.term.measure not in ("text", "count"):
            return [{"value": column[0], "unit": unit} if isfinite(column[0]) else None]
        found: list[Quantity | None]
        if entry.term.measure == "text":
            found = [{"value": each, "unit": unit} if each != "" else None for each in column]
        elif entry.term.measure == "count":
            found = [{"value": round(each), "unit": unit} if isfinite(each) else None for each in column]
        else:
            found = [{"value": each, "unit": unit} if isfinite(each) else None for each in column]
        if entry.when is True:
            return found
        return [each if holds else None for each, holds in zip(found, self.column(entry.when), strict=True)]

    def _warnings(self) -> list[list[Caution]]:
        """Cautions come first. What several parts of a machine say in the same words is said once."""
        said: list[dict[str, list[Note]]] = [{} for _ in self.rows]
        for note in sorted(self.ledger.warnings, key=lambda each: each.severity != "caution"):
            for place, text in self._texts(note):
                said[place].setdefault(text, []).append(note)
        return [[self._warning(text, notes) for text, notes in each.items()] for each in said]

    def _warning(self, text: str, notes: Sequence[Note]) -> Caution:
        first = notes[0]
        warning = Caution(code=first.code, detail=text, severity=first.severity)
        if first.owner and all(note.owner for note in notes):
            owners = {
                note.code.rpartition(".")[0]: note.owner.say(self.ledger.language) for note in notes if note.owner
            }
            # Many parts of parts, such as every bearing of a train, are named by the parts that hold them.
            named = [each.partition(": ")[0] if len(owners) > 2 else each for each in owners.values()]
            warning["detail"] = f"{', '.join(dict.fromkeys(named))}: {text}"
            if len(owners) > 1:
                warning["parts"] = list(owners)
        if first.pointer:
            warning["field"] = first.pointer[1:]
        return warning

    def _reasons(self, rejection: Rejection) -> Iterator[tuple[int, Message]]:
        if places := self.holding(rejection.when):
            columns = {name: self.column(each) for name, each in rejection.figures.items()}
            for place in places:
                fix = rejection.fix.filled({name: each[place] for name, each in columns.items()})
                yield place, joined([rejection.owner, fix], ": ") if rejection.owner else fix

    def _details(self, note: Note) -> Iterator[tuple[int, str]]:
        for place, text in self._texts(note):
            yield place, f"{note.owner.say(self.ledger.language)}: {text}" if note.owner else text

    def _texts(self, note: Note) -> Iterator[tuple[int, str]]:
        places = self.holding(note.when)
        if not places:
            return
        language = self.ledger.language
        columns: Mapping[str, list[Any]] = {name: self.column(each) for name, each in note.figures.items()}
        for place in places:
            yield place, note.text.say(language, {name: each[place] for name, each in columns.items()})
