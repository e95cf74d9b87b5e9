"""The worksheet that a design function writes on.

Every method takes arrays, so one design function serves a single design, a batch and a sweep. `when`
limits an entry to some of the points.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from math import isfinite
from typing import Any, ParamSpec, TypeVar

import numpy as np

from shared_engine.inputs.faults import Objection, detail_of
from shared_engine.inputs.fields import Fields
from shared_engine.inputs.messages import Message
from shared_engine.inputs.request import Request, own_fields
from shared_engine.inputs.units import Mask, Number, single
from shared_engine.worksheet.formula import Formula
from shared_engine.worksheet.glossary import Glossary, Text, within
from shared_engine.worksheet.ledger import (
    Check,
    Depth,
    Entry,
    Ledger,
    Note,
    Origin,
    Rejection,
    anywhere,
    both,
    everywhere,
)
from shared_engine.worksheet.result import PartLine, Quantity, Shape

P = ParamSpec("P")
Value = TypeVar("Value")

_BOOLEAN = np.dtype(bool)


class Sheet:
    def __init__(
        self,
        ledger: Ledger,
        glossary: Glossary,
        prefix: str = "",
        owner: Text | None = None,
        active: Mask = True,
        blame: Callable[[str], str] = str,
    ) -> None:
        self.ledger = ledger
        self.glossary = glossary
        self.prefix = prefix
        self.owner = owner
        self.active = active
        self.blame = blame
        self.shapes: list[Shape] = []
        self._given: Fields = {}
        # A plain True spares every entry a pass over the mask.
        self._holds = everywhere(active) or active
        self.noting = ledger.depth >= Depth.NOTES
        """Warnings are kept. Guard one with this when its condition is costly."""
        self.recording = ledger.depth >= Depth.WORKING and self._holds is True
        """A single design: the working, parts list and drawing are kept."""

    @property
    def wants_more(self) -> bool:
        """False once a sweep has all that it asked of this part.

        What it guards must neither check nor reject, nor put a value that differs from the given one.
        """
        return self.noting or any(
            name.startswith(self.prefix) and name.removeprefix(self.prefix) not in self._given
            for name in self.ledger.wanted - self.ledger.values.keys()
        )

    def wants(self, name: str) -> bool:
        """Whether one value that the verdict can do without is worth working out."""
        return self.noting or self.prefix + name in self.ledger.wanted

    def part(
        self,
        prefix: str,
        glossary: Glossary | None = None,
        when: Mask = True,
        blame: Callable[[str], str] | None = None,
    ) -> "Sheet":
        """A sheet whose names start with `prefix.`. `blame` maps its fields to those of the request."""
        title = self.glossary.part_title(prefix)
        if title is None:
            raise KeyError(f"the glossary has no part {prefix}")
        return Sheet(
            self.ledger,
            glossary or self.glossary,
            f"{self.prefix}{prefix}.",
            within(self.owner, title),
            both(self.active, _boolean(when)),
            lambda name: self.blame(blame(name) if blame else f"{prefix}.{name}"),
        )

    def only(self, when: Mask) -> "Sheet":
        """The same sheet, for a stretch of working that holds at some points alone."""
        if when is True:
            return self
        active = both(self.active, _boolean(when))
        narrowed = Sheet(self.ledger, self.glossary, self.prefix, self.owner, active, self.blame)
        narrowed.shapes, narrowed._given = self.shapes, self._given
        return narrowed

    def trial(self, shape: tuple[int, ...] | None = None, depth: Depth = Depth.VERDICT) -> "Sheet":
        """Scrap paper: what is written there does not count towards this design."""
        ledger = Ledger(shape or self.ledger.shape, depth, self.ledger.language, self.ledger.stock)
        return Sheet(ledger, self.glossary)

    def put(self, name: str, value: Value) -> Value:
        """Makes a number or a name one of the result's values. NaN means that the point has none."""
        self.ledger.values[self.prefix + name] = Entry(value, self.glossary.terms[name], self._holds)
        return value

    def work(self, name: str, formula: Formula[P], *args: P.args, **kwargs: P.kwargs) -> Number:
        """A formula whose answer is one of the result's values."""
        answer = formula.function(*args, **kwargs)
        if self.recording:
            self._record_formula(name, formula, answer, args, kwargs)
        return self.put(name, answer)

    def step(self, name: str, formula: Formula[P], *args: P.args, **kwargs: P.kwargs) -> Number:
        """A formula that shows in the working alone."""
        answer = formula.function(*args, **kwargs)
        if self.recording:
            self._record_formula(name, formula, answer, args, kwargs)
        return answer

    def read(self, name: str, symbol: str, value: Number, source: Text) -> Number:
        """A figure from a table or a solver, shown in the working with its source."""
        if self.recording:
            self._record(name, symbol, value, source, None, {})
        return value

    def assume(self, name: str, given: Value | None, fallback: Value, origin: Origin = "default") -> Value:
        """The given value or else the fallback, which the result's inputs then show with its origin."""
        if given is not None:
            return given
        if origin == "selected":
            self.ledger.selected.append(self.prefix + name)
        if self.recording:
            self.ledger.inputs[self.prefix + name] = (Entry(fallback, self.glossary.terms[name], self._holds), origin)
        return fallback

    def begin(self, request: Request) -> None:
        """Screens a request, shows the defaults that it rests on, and warns of inputs that go unused."""
        self._given = request.given
        self.uphold(request.objections())
        if not self.noting:
            return
        overruled = {name for group in request.alternatives if request.given.keys() & set(group) for name in group}
        for name, spec in own_fields(type(request)).items():
            if spec.applies and not everywhere(applies := spec.applies(request)):
                self.warn("unused_input", name in request.given and np.logical_not(applies), field=name)
            elif spec.default is not None and name not in request.given and name not in overruled:
                self.assume(name, None, spec.default)

    def stocked(self, table: str, build: Callable[[Sequence[Fields]], Value]) -> Value | None:
        """A table of the client's catalogue, or None when the built-in one is to be used."""
        if self.ledger.stock is None:
            return None
        built = self.ledger.stock.table(table, build)
        self.warn("not_stocked", built is None, table=table)
        return built

    def check(self, name: str, actual: Number, maximum: Number, source: Text, when: Mask = True) -> None:
        """Passes where `actual <= maximum`, as a stress or a speed does."""
        term, when = self.glossary.checks[name], self._where(when)
        self.ledger.checks.append(Check(self.prefix + name, term, self.owner, actual, maximum, source, when))

    def check_at_least(self, name: str, actual: Number, minimum: Number, source: Text, when: Mask = True) -> None:
        """Passes where `actual >= minimum`, as a life, a rating or a safety factor does."""
        term, when = self.glossary.checks[name], self._where(when)
        self.ledger.checks.append(Check(self.prefix + name, term, self.owner, minimum, actual, source, when, ">="))

    def prefer(self, miss: Number | Mask) -> None:
        """Steers a selection among the candidates that pass: 0 or False is best. Earlier preferences come first."""
        self.ledger.preferences.append(np.asarray(miss, dtype=float))

    def reject(self, field: str, code: str, when: Mask, fix: Message, **figures: Any) -> None:
        """Marks points as impossible: an error for a single design, and counted in a sweep."""
        when = self._where(when)
        if anywhere(when):
            self.ledger.rejections.append(Rejection(f"/{self.blame(field)}", code, when, fix, figures, self.owner))

    def uphold(self, objections: Iterable[Objection]) -> None:
        for each in objections:
            sheet = self.part(each.part, blame=str) if each.part else self
            sheet.reject(each.field, each.code, each.when, each.fix, **each.figures)

    def reject_conflicts(self, request: Request) -> None:
        """For fields that were put together after a request was accepted, as a sweep's or a stage's are."""
        for each in request.conflicts():
            self.reject(each["pointer"][1:], each["code"], True, detail_of(each))

    def warn(self, code: str, when: Mask = True, **figures: Any) -> None:
        """Its severity is that of the table in which its wording stands."""
        if self.noting:
            text, when = self.glossary.notes[code], self._where(when)
            if anywhere(when):
                note = Note(self.prefix + code, text, self.owner, when, figures, severity=self.glossary.severity(code))
                self.ledger.warnings.append(note)

    def skip(self, check: str, why: str, when: Mask = True, *, essential: bool = False, **figures: Any) -> None:
        """Lists a check as not made. An `essential` one is the load capacity: the verdict is incomplete."""
        if self.noting:
            title, text, when = self.glossary.checks[check].title, self.glossary.notes[why], self._where(when)
            if anywhere(when):
                note = Note(self.prefix + check, text, within(self.owner, title), when, figures, essential)
                self.ledger.unchecked.append(note)

    def mark_unrated(self, check: str, when: Mask) -> None:
        """Where the part lies outside its rating tables. It cannot fail there, so a sweep would favour it."""
        self.ledger.unrated.append((self.prefix + check, self._where(when)))

    def list_part(
        self,
        role: str,
        designation: str,
        quantity: Number = 1,
        unit_code: str = "H87",
        mass: Number | None = None,
        part_number: str | None = None,
    ) -> None:
        """A line of the parts list, with the whole line's mass. Call it only while `recording`."""
        amount = single(quantity)
        weighed = mass is not None and np.isfinite(single(mass))
        self.ledger.bom.append(
            PartLine(
                role=self.prefix + role,
                title=within(self.owner, self.glossary.roles[role]).say(self.ledger.language),
                designation=designation,
                quantity=int(amount) if unit_code == "H87" else amount,
                unit_code=unit_code,
                mass=Quantity(value=single(mass), unit="kg") if weighed and mass is not None else None,
                part_number=part_number or None,
            )
        )

    def draw(self, *shapes: Shape) -> None:
        """A part's shapes stay on its own sheet until the whole places them."""
        self.shapes.extend(shapes)

    def _where(self, when: Mask) -> Mask:
        return self._holds if when is True else both(self._holds, _boolean(when))

    def _record_formula(
        self, name: str, formula: Formula[...], answer: Number, args: Sequence[Any], kwargs: Mapping[str, Any]
    ) -> None:
        if kwargs:
            args = [*args, *(kwargs[each] for each in list(formula.printed_as)[len(args) :])]
        symbols: dict[str, Quantity] = {}
        for (symbol, unit), each in zip(formula.symbols, args, strict=True):
            # A winch has thousands of these, so `single` is written out.
            if not isfinite(figure := float(each.item() if type(each) is np.ndarray else each)):
                return
            symbols[symbol] = {"value": figure, "unit": unit}
        self._record(name, formula.symbol, answer, formula.source, formula, symbols)

    def _record(
        self,
        name: str,
        symbol: str,
        answer: Number,
        source: Text,
        formula: Formula[...] | None,
        symbols: dict[str, Quantity],
    ) -> None:
        """A step with a number that is not finite does not apply to this design, and is left out."""
        term, figure = self.glossary.step(name), single(answer)
        if formula and formula.units["return"] != term.unit:
            raise TypeError(f"{name} and its formula are in different units")
        if isfinite(figure):
            language = self.ledger.language
            self.ledger.steps.append(
                {
                    "name": self.prefix + name,
                    "title": (f"{getattr(self.owner, language)}: " if self.owner else "")
                    + getattr(term.title, language),
                    "symbol": symbol,
                    "equation": formula.equation if formula else None,
                    "symbols": symbols,
                    "result": {"value": figure, "unit": term.unit},
                    "source": getattr(source, language),
                }
            )


def _boolean(when: Mask) -> Mask:
    if type(when) is not bool and getattr(when, "dtype", None) != _BOOLEAN:
        raise TypeError("a condition must be boolean; ~ on a Python bool gives a number")
    return when
