"""The functions that formulas may call."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from functools import reduce

import numpy as np

from workbench.calc import dimensions
from workbench.calc.comparisons import NOISE
from workbench.calc.dimensions import ANGLE, NUMBER, Dimension
from workbench.calc.expressions import (
    CANCELLED,
    DimensionError,
    Expr,
    Number,
    Operation,
    add,
    applied,
    common_dimension,
    described,
    expression,
    subtract,
)
from workbench.calc.figures import Array
from workbench.i18n import _

_TWO = Number(2)


def _of_pure_number(
    name: str, compute: Callable[[float], float], result: Dimension = NUMBER
) -> Callable[[Expr | float], Expr]:
    def function(operand: Expr | float) -> Expr:
        argument = operand if isinstance(operand, Expr) else expression(operand)
        if not argument.dim.pure:
            raise DimensionError(
                _(
                    "“{function}” takes a pure number or an angle, not {found}.",
                    function=name,
                    found=described(argument.dim),
                )
            )
        return applied(name, compute, argument, result)

    return function


def _tangent(angle: float) -> float:
    if abs(math.cos(angle)) < 1e-14:
        raise ZeroDivisionError
    return math.tan(angle)


def _exact_at_zeros(wave: Callable[[float], float]) -> Callable[[float], float]:
    """The sine of 180° is 0, not the rounding error of π."""

    def compute(angle: float) -> float:
        value = wave(angle)
        return 0.0 if -1e-12 < value < 1e-12 and abs(value) < 1e-15 * abs(angle) else value

    return compute


def _waves(wave: np.ufunc, exact: Callable[[float], float]) -> Callable[[Array], Array]:
    def compute(angles: Array) -> Array:
        values: Array = wave(angles)
        for i in (abs(values) < 1e-12).nonzero()[0].tolist():
            values[i] = exact(angles[i])
        return values

    return compute


def _sums(combine: np.ufunc) -> Callable[[Array, Array], Array]:
    def compute(left: Array, right: Array) -> Array:
        totals: Array = combine(left, right)
        totals[abs(totals) < CANCELLED * abs(left)] = 0.0
        return totals

    return compute


_sine, _cosine = _exact_at_zeros(math.sin), _exact_at_zeros(math.cos)
sin = _of_pure_number("sin", _sine)
cos = _of_pure_number("cos", _cosine)
tan = _of_pure_number("tan", _tangent)
asin = _of_pure_number("asin", math.asin, ANGLE)
acos = _of_pure_number("acos", math.acos, ANGLE)
atan = _of_pure_number("atan", math.atan, ANGLE)
exp = _of_pure_number("exp", math.exp)
ln = _of_pure_number("ln", math.log)
log10 = _of_pure_number("log10", math.log10)
ceil = _of_pure_number("ceil", lambda x: float(math.ceil(x - NOISE * min(abs(x), 1))))
floor = _of_pure_number("floor", lambda x: float(math.floor(x + NOISE * min(abs(x), 1))))


def sqrt(operand: Expr | float) -> Expr:
    argument = expression(operand)
    return applied("sqrt", math.sqrt, argument, dimensions.power(argument.dim, 0.5))


def root(argument: Expr, index: int) -> Expr:
    dim = dimensions.power(argument.dim, 1 / index)
    return Operation("root", _nth_root, (argument, Number(index)), dim)


def _nth_root(value: float, index: float) -> float:
    return math.pow(value, 1 / index)


def cbrt(argument: Expr) -> Expr:
    return root(argument, 3)


def hypot(*arguments: Expr) -> Expr:
    return sqrt(total(*[argument.__pow__(_TWO) for argument in arguments]))


def total(*terms: Expr) -> Expr:
    result: Expr = reduce(Expr.__add__, terms)
    return result


def _extreme(name: str, compute: Callable[..., float], operands: tuple[Expr | float, ...]) -> Expr:
    arguments = tuple(map(expression, operands))
    if len(arguments) == 1:
        return arguments[0]
    typical = next((a for a in arguments if not (type(a) is Number and a.si == 0)), arguments[0])
    dim = [common_dimension(typical, argument) for argument in arguments][-1]
    return Operation(name, compute, arguments, dim)


def maximum(*operands: Expr | float) -> Expr:
    return _extreme("max", max, operands)


def minimum(*operands: Expr | float) -> Expr:
    return _extreme("min", min, operands)


# What does the work of an operation's `compute` on whole arrays.
ON_ARRAYS: dict[Callable[..., float], Callable[..., Array]] = {
    add: _sums(np.add),
    subtract: _sums(np.subtract),
    operator.sub: np.subtract,
    operator.mul: np.multiply,
    operator.truediv: np.divide,
    operator.neg: np.negative,
    abs: np.abs,
    math.pow: operator.pow,
    math.sqrt: np.sqrt,
    _sine: _waves(np.sin, _sine),
    _cosine: _waves(np.cos, _cosine),
    max: np.maximum,
    min: np.minimum,
}

# What a typed formula may call: each function, and whether it takes several values.
FUNCTIONS: dict[str, tuple[Callable[..., Expr], bool]] = {
    "abs": (abs, False),
    "sqrt": (sqrt, False),
    "cbrt": (cbrt, False),
    "sin": (sin, False),
    "cos": (cos, False),
    "tan": (tan, False),
    "asin": (asin, False),
    "acos": (acos, False),
    "atan": (atan, False),
    "exp": (exp, False),
    "ln": (ln, False),
    "log10": (log10, False),
    "ceil": (ceil, False),
    "floor": (floor, False),
    "hypot": (hypot, True),
    "max": (maximum, True),
    "min": (minimum, True),
}
SYNONYMS = {
    "racine": "sqrt",
    "tg": "tan",
    "arcsin": "asin",
    "arccos": "acos",
    "arctan": "atan",
    "arctg": "atan",
}
