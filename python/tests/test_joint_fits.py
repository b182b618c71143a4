import numpy as np
import pandas as pd
import pytest

import roughcast as rc


@pytest.fixture
def soil():
    x, y = np.random.default_rng(1).uniform(0, 100, (2, 120))
    field = {"type": "gaussian", "covariance": {"type": "exponential", "scale": 15}}
    a, b = rc.simulate(field, sites={"x": x, "y": y}, samples=2, seed=1)
    scarce = np.where(np.arange(120) < 70, a, np.nan)
    rock = np.where(a > 0, "sand", "clay")
    return pd.DataFrame({"x": x, "y": y, "Cd": scarce, "Zn": 2 * a + b, "rock": rock})


@pytest.mark.filterwarnings("ignore::roughcast.RoughcastWarning")
def test_a_second_variable_lowers_the_error(soil):
    fit = rc.fit.coregionalization(soil, variables=["Cd", "Zn"], structures=1)
    scores = pd.DataFrame(fit.cross_validate().variables)
    assert scores["rmse"][0] < 0.8 * scores["rmseAlone"][0]
    assert scores["rmse"][0] == pytest.approx(pd.DataFrame(fit.cross_validation)["rmse"][0])


@pytest.mark.filterwarnings("ignore::roughcast.RoughcastWarning")
def test_fitted_classes_honour_their_data(soil):
    fit = rc.fit.facies(soil, value="rock", rule=["clay", "sand"], model="exponential")
    drawn = fit.simulate(sites=soil[["x", "y"]], seed=1)
    np.testing.assert_array_equal(np.asarray(drawn)[0], soil.rock == "sand")
