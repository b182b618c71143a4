import matplotlib
import numpy as np
import pytest
import xarray as xr

import roughcast as rc

matplotlib.use("agg")

SQUARE = {"type": "box", "min": [0, 0], "max": [1, 1]}


def test_a_trend_in_a_raster_prints_plots_and_simulates():
    axis = (np.arange(10) + 0.5) / 10
    east = xr.DataArray(np.tile(1.0 * (axis > 0.5), (10, 1)), coords={"y": axis, "x": axis})
    points = np.random.default_rng(1).random((400, 2)) ** [0.5, 1]
    fit = rc.fit.intensity(points, window=SQUARE, covariate={"east": east})
    share = np.mean(points[:, 0] > 0.5)
    assert fit.coefficients["east"] == pytest.approx(np.log(share / (1 - share)))
    assert "poissonError" in repr(fit)
    assert fit.plot().get_xlabel() == "east"
    drawn = np.asarray(fit.simulate(seed=1)[0])
    assert np.mean(drawn[:, 0] > 0.5) == pytest.approx(share, abs=4 * np.sqrt(0.75 * 0.25 / 400))
