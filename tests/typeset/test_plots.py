import numpy as np

from workbench.typeset.plots import _Scale


def test_rounding_noise_below_zero_does_not_move_an_axis():
    assert _Scale.around(np.array([-1e-16, 5.0]), 4).low == 0
    assert _Scale.around(np.array([-0.01, 5.0]), 4).low < -0.01
