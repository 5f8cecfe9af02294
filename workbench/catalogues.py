"""Reads the catalogues in ``resources/catalogues``; docs/catalogues.md gives their format."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from workbench.calc.comparisons import holds
from workbench.calc.quantities import Quantity
from workbench.calc.units import Unit, unit
from workbench.i18n import Phrase, Words
from workbench.locations import RESOURCES

FOLDER = RESOURCES / "catalogues"


def _key(name: str) -> str:
    return re.sub(r"[\s\-]", "", name).casefold().replace("×", "x").replace(",", ".")


@dataclass(frozen=True, eq=False)
class Entry:
    """One row of a catalogue."""

    name: str
    aliases: tuple[str, ...]
    family: str
    note: Phrase
    sources: tuple[Words, ...]
    columns: Mapping[str, Any]
    units: Mapping[str, Unit]

    def quantity(self, column: str) -> Quantity | None:
        if column not in self.columns:
            return None
        return Quantity(float(self.columns[column]), self.units[column], 10)

    def si(self, column: str) -> float:
        return self.units[column].to_si(self.columns[column])

    def series(self, column: str) -> list[float]:
        """A column that holds a list, in SI units; empty if the entry lacks it."""
        return [self.units[column].to_si(number) for number in self.columns.get(column, ())]

    def render(self, lang: str) -> str:
        return f"{self.name} ({', '.join(self.aliases)})" if self.aliases else self.name


class Catalogue:
    def __init__(self, data: Mapping[str, Any]) -> None:
        self.title = Words(**data["title"])
        sources = {key: Words(text["en"], text["fr"]) for key, text in data["sources"].items()}
        units = {column: unit(name) for column, name in data["units"].items()}
        self.entries = [
            Entry(
                name,
                tuple(row.get("aliases", ())),
                row.get("family", ""),
                Words(**row["note"]) if "note" in row else "",
                tuple(sources[key] for key in _listed(row["source"])),
                {column: value for column, value in row.items() if column in units},
                units,
            )
            for name, row in data["entries"].items()
        ]
        self._index = {_key(name): e for e in self.entries for name in (e.name, *e.aliases)}

    def find(self, name: str) -> Entry | None:
        """The entry of that name or alias, whatever the case, spaces and hyphens."""
        return self._index.get(_key(name))

    def __getitem__(self, name: str) -> Entry:
        return self._index[_key(name)]

    def __iter__(self) -> Iterator[Entry]:
        return iter(self.entries)


def _listed(value: str | list[str]) -> list[str]:
    return [value] if isinstance(value, str) else value


@cache
def catalogue(name: str) -> Catalogue:
    return Catalogue(tomllib.loads((FOLDER / f"{name}.toml").read_text(encoding="utf-8")))


def next_size(sizes: Iterable[float], least: float) -> float | None:
    """The smallest of the sizes that is not below `least`."""
    near = least - 1e-6 * abs(least)
    for size in sorted(sizes):
        if size >= near and holds(size, ">=", least):
            return size
    return None


@cache
def preferred_sizes(series: str) -> tuple[float, ...]:
    """A series of preferred lengths from 0.1 mm to 10 m, in metres."""
    mantissas = catalogue("preferred_sizes")[series].series("mantissas")
    return tuple(round(m * 10.0**power, 12) for power in range(-4, 1) for m in mantissas)
