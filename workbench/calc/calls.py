"""What a typed formula can use besides values: the user's functions, and tabulated columns."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from workbench.calc import dimensions
from workbench.calc.comparisons import holds
from workbench.calc.expressions import Derived, Expr, Number, Symbol, mismatch
from workbench.calc.parser import Formula
from workbench.calc.problems import Address, Problem
from workbench.calc.quantities import Quantity, rounded
from workbench.calc.units import Unit, usual_unit
from workbench.i18n import Phrase, _


@dataclass(eq=False, slots=True)
class Definition:
    """A function: a formula, its parameters, and what its other names stand for.

    `built` keeps its formula as built for the latest arguments, since steps often repeat a call.
    """

    spelling: str
    label: Phrase
    address: Address
    parameters: tuple[str, ...]
    formula: Formula
    known: Mapping[str, Named]
    unit: Unit | None = None
    built: dict[tuple[object, ...], Expr] = field(default_factory=dict, init=False, repr=False)
    size: int = field(init=False)

    def __post_init__(self) -> None:
        self.size = expanded_size(self.formula, self.known)


def expanded_size(formula: Formula, known: Mapping[str, Named]) -> int:
    """How many tokens a formula has once its calls are written out."""
    size = len(formula.tokens)
    for name in formula.calls:
        if isinstance(called := known.get(name), Definition):
            size += called.size
    return size


@dataclass(frozen=True, eq=False)
class Tabulated:
    """A column of a table, in SI units; None is an empty cell."""

    spelling: str
    label: Phrase
    address: Address
    unit: Unit
    values: Sequence[float | None]
    cause: Problem | None = None


Named = Symbol | Definition | Tabulated


def unit_of(value: Expr) -> Unit:
    return value.unit if isinstance(value, (Symbol, Number)) else usual_unit(value.dim)


class Argument(Derived):
    """A parameter within one call of a function."""

    __slots__ = ()

    def __init__(self, spelling: str, given: Expr) -> None:
        if isinstance(given, Symbol):
            Derived.__init__(self, spelling, given, given.unit, given.exact)
        else:
            Derived.__init__(self, spelling, given, unit_of(given), type(given) is Number)


def origin(given: Expr) -> object:
    """What an argument comes down to: two calls of the same origins give the same formula."""
    while type(given) is Argument:
        given = given.inner
    return (given.number, given.unit.name) if type(given) is Number else given


class Call(Derived):
    """The value of a function for some arguments. `inner` is its formula with them put in."""

    __slots__ = ()

    def __init__(
        self, spelling: str, inner: Expr, shown: Unit, arguments: Sequence[Expr], address: Address
    ) -> None:
        Derived.__init__(self, spelling, inner, shown)
        self.arguments = tuple(arguments)
        self.address = address


def interpolated(x: Expr, along: Tabulated, of: Tabulated) -> Expr:
    """Reads a column against another along straight lines. Outside them there is no value."""
    if dimensions.common(x.dim, along.unit.dim) is None:
        raise mismatch(x.dim, along.unit)
    pairs = sorted(
        {
            (a, b)
            for a, b in zip(along.values, of.values, strict=False)
            if a is not None and b is not None
        }
    )
    xs, ys = [a for a, _b in pairs], [b for _a, b in pairs]
    cause = x.cause or along.cause or of.cause
    if not cause and (
        len(xs) < 2 or len(set(xs)) < len(xs) or along.address.at("") != of.address.at("")
    ):
        cause = Problem(
            _("To interpolate, a table needs two rows or more, each with its own abscissa.")
        )

    def segment(at: float) -> int | None:
        if holds(at, "<", xs[0]) or holds(at, ">", xs[-1]):
            return None
        return min(max(bisect_left(xs, at), 1), len(xs) - 1)

    def lookup(at: float) -> float:
        i = segment(at)
        return (
            math.nan
            if i is None
            else ys[i - 1] + (ys[i] - ys[i - 1]) * (at - xs[i - 1]) / (xs[i] - xs[i - 1])
        )

    usable, inner = cause is None, None
    if usable and (i := segment(x.si)) is not None:
        x0, x1 = (Number(rounded(along.unit.from_si(xs[j]), 10), along.unit) for j in (i - 1, i))
        y0, y1 = (Number(rounded(of.unit.from_si(ys[j]), 10), of.unit) for j in (i - 1, i))
        inner = y0 + (y1 - y0) * ((Argument(along.spelling, x) - x0) / (x1 - x0))
    elif usable:
        low, high, value = (
            Quantity(along.unit.from_si(si), along.unit) for si in (xs[0], xs[-1], x.si)
        )
        cause = Problem(
            _(
                "The table covers {low} to {high}, and can't be read at {value}.",
                low=low,
                high=high,
                value=value,
            )
        )
    call = Call(
        of.spelling,
        inner or Symbol(of.spelling, math.nan, of.unit, cause=cause),
        of.unit,
        [x],
        of.address,
    )
    call.lookup = lookup if usable else None
    return call
