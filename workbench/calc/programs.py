"""An expression as a function of some of its symbols, for roots, extremes and curves."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import partial
from itertools import repeat
from typing import Any

import numpy as np

from workbench.calc.expressions import Derived, Expr, Measure, Operation, Symbol
from workbench.calc.figures import Array
from workbench.calc.functions import ON_ARRAYS

# What to compute, from one register or from two.
_Step = tuple[Callable[..., float], int, int | None]


class Program:
    """The operations that depend on the `variables`, in order; one that is repeated is done once.

    It works in SI units, and gives NaN where the formula has no value.
    """

    def __init__(self, formula: Expr, *variables: Symbol) -> None:
        # A register is a variable or a step's result, counted from 0, or a constant, from -1 down.
        self._registers: dict[Expr, int | None] = {v: n for n, v in enumerate(variables)}
        self._count = len(variables)
        self._steps: dict[_Step, int] = {}
        self._constants: dict[float, int] = {}
        # The powers whose exponent depends on a variable.
        self.powers: list[Operation] = []
        result = self._register(formula)
        self._result = self._constant(formula) if result is None else result
        self._tail = [*repeat(0.0, len(self._steps)), *reversed(self._constants)]
        self._registers.clear()  # It would keep the whole expression alive.

    def _register(self, node: Expr) -> int | None:
        """None for a part that depends on no variable."""
        registers = self._registers
        if node in registers:
            return registers[node]
        found = None
        if isinstance(node, Operation):
            second = node.second
            if node.more:  # Only max and min take more than two, and they can go two at a time.
                second = Operation(node.name, node.compute, node.arguments[1:], node.dim)
            found = self._step(node.compute, node.first, second)
            if node.name == "^" and second and registers[second] is not None:
                self.powers.append(node)
        elif isinstance(node, Derived):
            found = (
                self._step(_within(node.lookup), node.arguments[0])
                if node.lookup
                else self._register(node.inner)
            )
        elif type(node) is Measure:
            found = self._step(node.unit.from_si, node.symbol)
        registers[node] = found
        return found

    def _step(
        self, compute: Callable[..., float], first: Expr, second: Expr | None = None
    ) -> int | None:
        a, b = self._register(first), self._register(second) if second else None
        if a is None:
            if b is None:
                return None
            a = self._constant(first)
        elif b is None and second:
            b = self._constant(second)
        return self._steps.setdefault((compute, a, b), self._count + len(self._steps))

    def _constant(self, node: Expr) -> int:
        return self._constants.setdefault(node.si, ~len(self._constants))

    def __call__(self, *values: float) -> float:
        held = [*values, *self._tail]
        try:
            for (compute, a, b), register in self._steps.items():
                held[register] = compute(held[a]) if b is None else compute(held[a], held[b])
        except (ArithmeticError, ValueError):
            return math.nan
        return held[self._result]

    def over(self, *columns: Sequence[float]) -> list[float]:
        """The values at many points, given as one column for each variable."""
        values: list[float] = self.along(*[np.array(each, float) for each in columns]).tolist()
        return values

    def along(self, *columns: Array) -> Array:
        """As `over`, on arrays."""
        held: list[Any] = [*columns, *self._tail]
        try:
            with np.errstate(all="raise", under="ignore"):
                for (compute, a, b), register in self._steps.items():
                    each = ON_ARRAYS.get(compute) or partial(_one_by_one, compute)
                    held[register] = each(held[a]) if b is None else each(held[a], held[b])
        except (ArithmeticError, ValueError):
            return _one_by_one(self, *columns)
        result = held[self._result]
        return np.full(len(columns[0]), result, float) if self._result < 0 else result


def _one_by_one(compute: Callable[..., float], *operands: Array | float) -> Array:
    columns = [each.tolist() if isinstance(each, np.ndarray) else repeat(each) for each in operands]
    return np.array(list(map(compute, *columns)), float)


def _within(lookup: Callable[[float], float]) -> Callable[[float], float]:
    """Stops the program outside a table, since max, min and a power can all swallow a NaN."""

    def read(at: float) -> float:
        if math.isnan(value := lookup(at)):
            raise ValueError
        return value

    return read
