"""Keeps the form of every part up to date, refilling only those whose sources changed."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from workbench.calc.problems import Address
from workbench.components.base.form import Form
from workbench.components.base.part import Part
from workbench.project.model import Project

# A question that a form asked of its machine, and the answer that it got.
_Question = tuple[Callable[["MachineView", str], Any], str, Any]
MAX_LINK_DEPTH = 100


class MachineView:
    """The neighbours of a component. It notes each question, to know when a form is stale."""

    def __init__(self, forms: Forms, machine: str) -> None:
        self.forms = forms
        self.machine = forms.project.by_id[machine]
        self.asked: list[_Question] = []

    def part(self, component: str) -> Part | None:
        answer = self.machine.by_id.get(component)
        self.asked.append((MachineView.part, component, answer))
        return answer

    def form(self, component: str) -> Form | None:
        known = component in self.machine.by_id
        answer = self.forms.get(Address(self.machine.id, component)) if known else None
        self.asked.append((MachineView.form, component, answer))
        return answer

    def parts(self, role: str) -> tuple[Part, ...]:
        answer = self.machine.playing(role)
        self.asked.append((MachineView.parts, role, answer))
        return answer


def _same(one: object, other: object) -> bool:
    if isinstance(one, tuple) and isinstance(other, tuple):
        return len(one) == len(other) and all(a is b for a, b in zip(one, other, strict=True))
    return one is other


class Forms:
    """The forms of one project; `previous` lends those that still hold."""

    def __init__(self, project: Project, previous: Forms | None = None) -> None:
        self.project = project
        self.all: dict[Address, Form] = {}
        self._asked: dict[Address, list[_Question]] = {}
        self._previous = previous
        self._filling: set[Address] = set()
        for address in project.addresses():
            self.get(address)
        self._previous = None
        self.by_id: dict[str, dict[str, Form]] = {machine.id: {} for machine in project.machines}
        for address, form in self.all.items():
            self.by_id[address.machine][address.component] = form

    def neighbours(self, address: Address) -> MachineView:
        return MachineView(self, address.machine)

    def get(self, address: Address) -> Form:
        if form := self.all.get(address):
            return form
        part = self.project.part(address)
        if address in self._filling or len(self._filling) > MAX_LINK_DEPTH:
            return Form(part, address.machine)  # Links in a ring: the values will say so.
        self._filling.add(address)
        view = self.neighbours(address)
        form = self._previous.all.get(address) if self._previous else None
        asked = self._previous._asked.get(address, []) if self._previous else []
        if (
            not form
            or form.part is not part
            or not all(_same(ask(view, about), old) for ask, about, old in asked)
        ):
            view.asked = []
            form = Form(part, address.machine).complete(view)
        self._filling.remove(address)
        self.all[address], self._asked[address] = form, view.asked
        return form
