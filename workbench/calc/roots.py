"""Finds where a function of one variable crosses zero, or peaks."""

import math
from collections.abc import Callable, Sequence

_GOLDEN = (3 - math.sqrt(5)) / 2


def find_root(
    function: Callable[[float], float],
    low: float,
    high: float,
    ends: tuple[float, float] | None = None,
) -> float | None:
    """The root between two bounds, or None unless the function changes sign continuously there.

    Ridders' method: it keeps the root bracketed and needs no derivative. `ends` are the function's
    values at the bounds, where they are known.
    """
    f_low, f_high = ends or (function(low), function(high))
    if not (math.isfinite(f_low) and math.isfinite(f_high)):
        return None
    if f_low == 0 or f_high == 0:
        return low if f_low == 0 else high
    if (f_low > 0) == (f_high > 0):
        return None
    scale = max(abs(f_low), abs(f_high))
    for _iteration in range(200):
        middle = (low + high) / 2
        f_middle = function(middle)
        spread = math.sqrt(f_middle * f_middle - f_low * f_high)
        if not spread > 0:
            return middle if f_middle == 0 else None
        x = middle + (middle - low) * math.copysign(1, f_low - f_high) * f_middle / spread
        f_x = function(x)
        if not math.isfinite(f_x):
            return None
        if f_x == 0 or abs(high - low) <= 1e-14 * abs(x) or abs(f_x) <= 1e-16 * scale:
            return x if abs(f_x) <= 1e-6 * scale else None
        if (f_middle > 0) != (f_x > 0):
            low, f_low, high, f_high = middle, f_middle, x, f_x
        elif (f_low > 0) != (f_x > 0):
            high, f_high = x, f_x
        else:
            low, f_low = x, f_x
    return None


def find_peak(
    function: Callable[[float], float], xs: Sequence[float], ys: Sequence[float]
) -> float:
    """Where a function is greatest: the best of its samples, refined by Brent's method.

    It steps to the top of a parabola through the three best points, and takes a golden section
    where that does not close in fast enough, as at a corner.
    """
    best = list(ys).index(max(ys))
    before, after = max(best - 1, 0), min(best + 1, len(xs) - 1)
    low, x, high, top = xs[before], xs[best], xs[after], ys[best]
    if not math.isfinite(top):
        return x
    (second, x2), (third, x3) = sorted([(ys[before], low), (ys[after], high)], reverse=True)
    least = max(1e-5 * (high - low), math.ulp(x))
    step = earlier = high - low
    while max(x - low, high - x) > 2 * least:
        wider = high - x if high - x > x - low else low - x
        one, other = (x - x2) * (top - third), (x - x3) * (top - second)
        leap = ((x - x3) * other - (x - x2) * one) / (2 * (one - other) or math.nan)
        if x in (low, high):
            step = 0.0  # At an end of the range, one small step inwards tells whether it rises.
        elif abs(leap) < abs(earlier) / 2 and low < x + leap < high:
            earlier, step = step, leap
        else:
            earlier, step = wider, _GOLDEN * wider
        if min(abs(step), x + step - low, high - x - step) < least:
            step = math.copysign(least, wider)
        trial = x + step
        value = function(trial)
        if value > top:
            low, high = (x, high) if step > 0 else (low, x)
            (x, top), (x2, second), (x3, third) = (trial, value), (x, top), (x2, second)
            continue
        low, high = (low, trial) if step > 0 else (trial, high)
        if value >= second:
            (x2, second), (x3, third) = (trial, value), (x2, second)
        elif value >= third:
            x3, third = trial, value
    return x
