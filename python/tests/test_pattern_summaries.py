import matplotlib
import numpy as np
import pandas as pd
import pytest

import roughcast as rc

matplotlib.use("agg")

WINDOW = [0, 2, 0, 1]


@pytest.fixture
def trees():
    random = np.random.default_rng(1)
    x, y = 2 * np.sqrt(random.random(300)), random.random(300)
    return pd.DataFrame({"x": x, "y": y, "species": np.where(y > 0.5, "oak", "ash")})


def test_a_density_is_a_raster_and_serves_as_an_intensity(trees):
    density = rc.analyze.density(trees, window=WINDOW, bandwidth=0.2, correction="diggle")
    values = density.map()
    assert float(values.mean()) * 2 == pytest.approx(300, rel=1e-3)
    assert values.sel(x=1.8, method="nearest").mean() > values.sel(x=0.2, method="nearest").mean()
    direct = rc.analyze.k(trees, window=WINDOW, intensity=density)
    named = rc.analyze.k(trees, window=WINDOW, intensity="d", covariates={"d": values})
    assert list(direct.k["isotropic"]) == pytest.approx(list(named.k["isotropic"]))


def test_types_that_keep_apart_fail_the_test(trees):
    test = rc.analyze.envelope(
        trees, window=WINDOW, types="species", from_="oak", to="ash", simulations=39
    )
    assert test.rejected
    assert "fewer pairs" in test.verdict
    assert "oak to ash" in test.plot().get_title()


def test_a_fit_brings_its_covariates_and_window_to_a_test(trees):
    density = rc.analyze.density(trees, window=WINDOW, bandwidth=0.3)
    fit = rc.fit.intensity(trees, window=WINDOW, covariates={"d": density}, drift=["log(d)"])
    test = rc.analyze.envelope(trees, against=fit, intensity=fit, simulations=39)
    assert test.area == 2
    assert any("conservative" in note for note in test.notes)
