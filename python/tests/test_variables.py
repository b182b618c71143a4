"""Several variables, and classes."""

import numpy as np
import pandas as pd
import pytest
import xarray

import roughcast as rc

GRID = (12, 8)
NAMES = ["Zn", "log_Cd"]
DATA = pd.DataFrame(
    {"x": [1, 5, 9], "y": [2, 6, 3], "Zn": [70, 90, 55], "log_Cd": [0.5, np.nan, -0.2]}
)
ROCKS = ["clay", "fine sand", "gravel_2"]


def metals():
    term = {
        "covariance": rc.covariance.spherical(scale=6),
        "matrix": np.array([[700, 13], [13, 1]]),
    }
    covariance = rc.cross_covariance.coregionalization(terms=[term])
    return rc.model.multivariate(variables=NAMES, covariance=covariance)


def rocks(classes=ROCKS):
    field = rc.model.gaussian(covariance=rc.covariance.exponential(scale=2))
    return rc.model.facies(fields=[field], proportions=[0.3, 0.4, 0.3], classes=classes)


def test_variables_come_by_name_from_one_draw(tmp_path):
    plan = rc.plan(metals(), grid=GRID, samples=3, seed=1, condition=DATA)
    fields = plan.sample()
    assert list(fields) == NAMES
    assert fields["Zn"][:, 6, 5] == pytest.approx(90)
    assert fields["log_Cd"][:, 2, 1] == pytest.approx(0.5)
    assert np.array_equal(plan[2]["log_Cd"], fields["log_Cd"][2])
    assert np.array_equal(plan.sample(seed=1, layers="log_Cd"), fields["log_Cd"])
    means = plan.sample(seed=1, layers="mean")
    assert means["log_Cd"] == pytest.approx(fields["log_Cd"].mean(axis=0))
    listed = plan.sample(seed=1, layers=["sd", "log_Cd:kriging_mean"])
    assert list(listed) == ["Zn:sd", "log_Cd:sd", "log_Cd:kriging_mean"]
    dataset = plan.sample(seed=1, to="xarray")
    assert isinstance(dataset, xarray.Dataset)
    assert np.array_equal(dataset.Zn, fields["Zn"])
    plan.sample(output=tmp_path / "both.csv")
    assert pd.read_csv(tmp_path / "both.csv").Zn.to_numpy() == pytest.approx(fields["Zn"].ravel())


def test_cokriging_gives_both_maps_of_each_variable():
    mean, variance = rc.krige(metals(), DATA, grid=GRID)
    assert mean["Zn"][6, 5] == pytest.approx(90)
    assert variance["Zn"][6, 5] == pytest.approx(0, abs=1e-6)
    assert variance["log_Cd"][6, 5] > 0.1
    maps = rc.krige(metals(), DATA, grid=GRID, to="xarray")
    assert np.array_equal(maps.variance["log_Cd"], variance["log_Cd"])
    table = rc.krige(metals(), DATA, sites=DATA, to="pandas")
    assert list(table)[2:] == ["Zn_mean", "log_Cd_mean", "Zn_variance", "log_Cd_variance"]


def test_classes_come_with_their_names():
    plan = rc.plan(rocks(), grid=GRID, samples=4, seed=1, mask=(-1, 6.5, -1, 8))
    drawn = plan.sample()
    assert plan.sample(seed=1, to="xarray").flag_meanings == "clay fine_sand gravel_2"
    column = plan.sample(seed=1, to="pandas")["field"]
    assert list(column.cat.categories) == ROCKS
    assert np.array_equal(column.cat.codes, np.nan_to_num(drawn, nan=-1).ravel())
    shares = plan.sample(seed=1, layers="probability")
    assert list(shares) == ROCKS
    one = plan.sample(seed=1, layers="probability:gravel_2")
    assert np.array_equal(one[:, :7], (drawn == 2).mean(axis=0)[:, :7])
    coded = rc.simulate(rocks(np.array([10, 20, 30])), grid=GRID, to="xarray")
    assert coded.flag_meanings == "10 20 30"
