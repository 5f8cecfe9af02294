"""Formulas over a range: a root, an extreme, a mean, or a curve."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable

import numpy as np

from workbench.calc.calls import unit_of
from workbench.calc.expressions import (
    DimensionError,
    Expr,
    Operation,
    Symbol,
    common_dimension,
    first_cause,
)
from workbench.calc.figures import Array
from workbench.calc.problems import Problem
from workbench.calc.programs import Program
from workbench.calc.quantities import MAX_VALUE, Quantity
from workbench.calc.roots import find_peak, find_root
from workbench.i18n import _

INTERVALS = 72
# Two Gauss points in each interval.
_GAUSS = np.array([n + (1 + side / math.sqrt(3)) / 2 for n in range(INTERVALS) for side in (-1, 1)])


class Search(Expr):
    """`kind` is "solve", "maximum", "minimum", "mean" or "curve".

    `variable` is at the point that was found; for a mean or a curve, at the middle of the range.
    """

    __slots__ = ("_build", "_sides", "function", "high", "kind", "low", "variable")

    def __init__(
        self, kind: str, spelling: str, low: Expr, high: Expr, build: Callable[[Symbol], list[Expr]]
    ) -> None:
        self.kind, self.low, self.high, self._build = kind, low, high, build
        common_dimension(low, high)
        shown = unit_of(high if unit_of(high).name else low)
        self.variable = Symbol(
            spelling, (low.si + high.si) / 2, shown, cause=first_cause(low, high)
        )
        self._sides = sides = build(self.variable)
        dim = common_dimension(sides[0], sides[-1])
        self.dim = shown.dim if kind == "solve" else sides[0].dim
        gap = Operation("-", operator.sub, tuple(sides), dim) if kind == "solve" else sides[0]
        self.function = Program(gap, self.variable)
        if not all(power.arguments[0].dim.pure for power in self.function.powers):
            raise DimensionError(_("Only a pure number can be raised to a power that varies."))
        self.si, self.cause = math.nan, self.variable.cause
        if gap.cause and not self.cause:
            # A cause with no address is the arithmetic failing at this one point, not an input.
            causes = (node.cause for node in gap.walk() if node.cause and node.cause.address)
            self.cause = next(causes, None)
        if self.cause is None and not low.si < high.si:
            self.cause = Problem(_("The lower bound must be below the upper one."))
        if self.cause is None:
            place = self._run()
            if self.cause is None and place is not None:
                self.variable, self._sides = Symbol(spelling, place, shown), []

    @property
    def sides(self) -> list[Expr]:
        """The formula, and for "solve" its target, at the `variable`. Built when first printed."""
        self._sides = self._sides or self._build(self.variable)
        return self._sides

    def _places(self, count: int) -> Array:
        xs = self.low.si + np.arange(count + 1.0) * ((self.high.si - self.low.si) / count)
        xs[-1] = self.high.si
        return xs

    def samples(self, count: int) -> tuple[Array, Array]:
        xs = self._places(count)
        return xs, self.function.along(xs)

    def _shown(self, si: float) -> Quantity:
        return Quantity(self.variable.unit.from_si(si), self.variable.unit)

    def _run(self) -> float | None:
        if self.kind == "curve":
            self.si = 0.0
            return None
        function = self.function
        if self.kind == "solve":
            return self._solve()
        if self.kind == "mean":
            low, step = self.low.si, (self.high.si - self.low.si) / INTERVALS
            xs = low + step * _GAUSS
        else:
            xs = self._places(INTERVALS)
        ys = function.along(xs)
        worst = abs(ys).argmax()  # The first NaN, if there is one.
        if not abs(ys[worst]) < MAX_VALUE:
            at = float(xs[worst])
            self.cause = Problem(
                _("The formula has no value at {value}, within the range.", value=self._shown(at))
            )
            return None
        if self.kind == "mean":
            self.si = math.fsum(ys.tolist()) / len(ys)
            return None
        if self.kind == "maximum":
            place = find_peak(function, xs.tolist(), ys.tolist())
        else:
            place = find_peak(lambda x: -function(x), xs.tolist(), (-ys).tolist())
        self.si = function(place)
        return place

    def _solve(self) -> float | None:
        xs, ys = (column.tolist() for column in self.samples(INTERVALS // 3))
        found = [
            find_root(self.function, xs[n - 1], xs[n], (ys[n - 1], ys[n]))
            for n in range(1, len(xs))
            if ys[n - 1] * ys[n] <= 0
        ]
        roots = sorted({root for root in found if root is not None})
        if roots and roots[-1] - roots[0] <= 1e-9 * (self.high.si - self.low.si):
            self.si = roots[0]
            return self.si
        low, high = self._shown(self.low.si), self._shown(self.high.si)
        if not roots:
            self.cause = Problem(
                _(
                    "The equation has no root between {low} and {high}: its two sides do not "
                    "cross there.",
                    low=low,
                    high=high,
                )
            )
        else:
            first, second = self._shown(roots[0]), self._shown(roots[-1])
            self.cause = Problem(
                _(
                    "The equation has several roots between the bounds, such as {first} and "
                    "{second}: narrow them.",
                    first=first,
                    second=second,
                )
            )
        return None
