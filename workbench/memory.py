"""Keeps Python's cycle collector out of work that only builds."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager

# Python 3.11 collects each time 700 more objects are alive, and one machine's results hold over
# 10 000. They form no cycle, so such a pass finds nothing. The older generations then come round
# sooner, so that real cycles do not wait as many times longer.
_THRESHOLDS = (50_000, 1, 1)


@contextmanager
def no_collection() -> Iterator[None]:
    """Results and notes are many small objects, which Python would scan over and over in vain.

    It also makes collections rarer from then on, unless they are already as rare, or are off.
    """
    was_on = gc.isenabled()
    gc.disable()
    if 0 < gc.get_threshold()[0] < _THRESHOLDS[0]:
        gc.set_threshold(*_THRESHOLDS)
    try:
        yield
    finally:
        if was_on:
            gc.enable()
