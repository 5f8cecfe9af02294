"""A value held against its limits: the verdict and the utilisation."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from workbench.calc.expressions import Expr
    from workbench.calc.problems import Problem

# Two values this close are equal: it absorbs floating-point noise and nothing more.
NOISE = 1e-9


def holds(value: float, relation: str, limit: float) -> bool:
    if math.isclose(value, limit, rel_tol=NOISE):
        return "=" in relation
    return value < limit if "<" in relation else value > limit


def _utilisation(value: float, relation: str, limit: float) -> float:
    demand, capacity = (value, limit) if "<" in relation else (limit, value)
    if math.isclose(demand, capacity, rel_tol=NOISE):
        return 1.0
    if demand >= 0 and capacity > 0:
        return min(demand / capacity, 1e9)
    # No ratio has a meaning here: keep "above 1 fails" and stay finite.
    return max(0.0, 1 + (demand - capacity) / max(abs(demand), abs(capacity)))


@dataclass(slots=True, eq=False)
class Comparison:
    """`limits` holds one (relation, limit), or two for a range. Uncomputed, it is false."""

    value: Expr
    limits: tuple[tuple[str, Expr], ...]

    @property
    def cause(self) -> Problem | None:
        return self.value.cause or self.limits[0][1].cause or self.limits[-1][1].cause

    def __bool__(self) -> bool:
        for relation, limit in self.limits:
            if limit.cause or not holds(self.value.si, relation, limit.si):
                return False
        return self.value.cause is None

    @property
    def broken(self) -> bool:
        """Known to be false, as opposed to uncomputed."""
        return not self.__bool__() and self.cause is None

    @property
    def utilisation(self) -> float | None:
        """Demand over capacity: 1 at the limit, more beyond it."""
        if self.cause:
            return None
        return max(_utilisation(self.value.si, rel, limit.si) for rel, limit in self.limits)
