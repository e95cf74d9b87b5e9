"""Titles, units and messages in each language, read from an element's `wording.toml`."""

import re
import tomllib
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from importlib.resources import files
from typing import Literal

import numpy as np

from shared_engine.inputs.envelope import Language

# A package that words a warning again may also give it the other severity.
_SEVERITIES = {"notes": "cautions", "cautions": "notes"}


@dataclass(frozen=True)
class Text:
    en: str
    it: str

    def say(self, language: Language, figures: Mapping[str, object] | None = None) -> str:
        template = self.it if language == "it" else self.en
        return fill(template, figures, language) if figures else template


@dataclass(frozen=True)
class Term:
    """`measure` is a unit, or `count` for a whole number, or `text` for a name."""

    measure: str
    title: Text

    @cached_property
    def unit(self) -> str:
        return "" if self.measure in ("count", "text") else self.measure


@dataclass(frozen=True)
class Part:
    """A prefix such as `stage2`. Its names come from the first of `glossaries` that has them."""

    title: Text
    glossaries: tuple["Glossary", ...]
    numbered: bool


@dataclass(frozen=True)
class Glossary:
    terms: Mapping[str, Term]
    checks: Mapping[str, Term]
    notes: Mapping[str, Text]
    roles: Mapping[str, Text]
    steps: Mapping[str, Term] = field(default_factory=dict)
    """What shows in the working alone, and so is no name that a client can ask for."""
    parts: Mapping[str, Part] = field(default_factory=dict)
    cautions: frozenset[str] = frozenset()
    """Those of the `notes` that ask the reader to act or decide."""

    def severity(self, code: str) -> Literal["caution", "note"]:
        return "caution" if code in self.cautions else "note"

    def with_part(self, role: str, *glossaries: "Glossary", numbered: bool = False) -> "Glossary":
        """Allows names under the prefix `role`, or `role1`, `role2` and so on."""
        return replace(self, parts={**self.parts, role: Part(self.roles[role], glossaries, numbered)})

    def term(self, name: str) -> Term | None:
        """An input or value by its full name, such as `stage2.module`."""
        return self._find(name, "terms")

    def titles(self, names: Iterable[str]) -> Iterator[tuple[str, str]]:
        """Each title of these inputs in either language, with its input."""
        for name in names:
            if term := self.term(name):
                yield from ((term.title.en, name), (term.title.it, name))

    def check(self, name: str) -> Term | None:
        return self._find(name, "checks")

    def step(self, name: str) -> Term:
        return self.steps.get(name) or self.terms[name]

    def names(self, table: Literal["terms", "checks"] = "terms") -> Iterator[str]:
        """A numbered part stands for all of its sort as number 1."""
        yield from getattr(self, table)
        for role, part in self.parts.items():
            for glossary in part.glossaries:
                yield from (f"{role}{'1' * part.numbered}.{name}" for name in glossary.names(table))

    def part_title(self, prefix: str) -> Text | None:
        if prefix not in self._part_titles and (title := self._spell_part(prefix)):
            self._part_titles[prefix] = title
        return self._part_titles.get(prefix)

    @cached_property
    def _part_titles(self) -> dict[str, Text]:
        return {}

    def _spell_part(self, prefix: str) -> Text | None:
        match = re.fullmatch(r"([a-z_]+)([1-9][0-9]?)?", prefix)
        part = self.parts.get(match[1]) if match else None
        if match is None or part is None or part.numbered != bool(match[2]):
            return None
        number = f" {match[2]}" if part.numbered else ""
        return Text(part.title.en + number, part.title.it + number)

    def _find(self, name: str, table: Literal["terms", "checks"]) -> Term | None:
        prefix, dot, rest = name.partition(".")
        if not dot:
            return (self.terms if table == "terms" else self.checks).get(name)
        if owner := self.part_title(prefix):
            for glossary in self.parts[prefix.rstrip("0123456789")].glossaries:
                if term := glossary._find(rest, table):
                    return Term(term.measure, within(owner, term.title))
        return None


def within(owner: Text | None, text: Text) -> Text:
    return Text(f"{owner.en}: {text.en}", f"{owner.it}: {text.it}") if owner else text


def without(owner: Text | None, text: Text | None) -> Text | None:
    """Undoes `within`. Nothing is left of the owner's own title."""
    if owner is None or text is None:
        return text
    return None if text == owner else Text(text.en.removeprefix(f"{owner.en}: "), text.it.removeprefix(f"{owner.it}: "))


def load_glossary(*packages: str) -> Glossary:
    """Each package's wording on top of the last one's, and of the wording that all elements share."""
    tables: dict[str, dict[str, list[str]]] = defaultdict(dict)
    for source in ("shared_engine.worksheet", *packages):
        for table, entries in tomllib.loads((files(source) / "wording.toml").read_text("utf-8")).items():
            tables[table].update(entries)
            for name in entries if table in _SEVERITIES else ():
                tables[_SEVERITIES[table]].pop(name, None)

    def terms(table: str) -> dict[str, Term]:
        return {name: Term(measure, Text(en, it)) for name, (measure, en, it) in tables[table].items()}

    return Glossary(
        terms=terms("terms"),
        steps=terms("steps"),
        checks=terms("checks"),
        notes={name: Text(*texts) for name, texts in (tables["notes"] | tables["cautions"]).items()},
        cautions=frozenset(tables["cautions"]),
        roles={name: Text(*texts) for name, texts in tables["roles"].items()},
    )


def fill(template: str, figures: Mapping[str, object], language: Language = "en") -> str:
    return template.format_map({name: _spell(value, language) for name, value in figures.items()})


def _spell(value: object, language: Language) -> str:
    if not isinstance(value, float):
        return str(value)
    if not np.isfinite(value):
        return "?"
    text = f"{value:.0f}" if 1000 <= abs(value) < 1e6 else f"{value:.4g}"
    return text.replace(".", ",") if language == "it" else text
