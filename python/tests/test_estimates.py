import json
import pickle
import subprocess

import matplotlib
import numpy as np
import pandas as pd
import pytest

import roughcast as rc
from roughcast import _java

matplotlib.use("agg")


@pytest.fixture
def fit(wells):
    return rc.fit.covariance(wells, value="lead", model="exponential", method="reml", take_log=True)


def test_a_fit_has_the_command_lines_figures(fit, wells, tmp_path):
    wells.to_csv(tmp_path / "wells.csv", index=False)
    options = (
        "fit covariance wells.csv --value lead --model exponential --method reml --take-log --json"
    )
    printed = subprocess.check_output([*_java.command()[:-1], *options.split()], cwd=tmp_path)
    expected = json.loads(printed)
    assert (fit.scale, fit.variance, fit.log_likelihood) == tuple(
        expected[key] for key in ("scale", "variance", "logLikelihood")
    )
    assert "scale" in repr(fit)


def test_a_fit_can_be_simulated_with_and_without_its_data(fit, wells):
    fit = pickle.loads(pickle.dumps(fit))
    np.testing.assert_allclose(fit.simulate(sites=wells, condition=True)[0], wells.lead, rtol=1e-6)
    assert not np.allclose(fit.simulate(sites=wells, seed=1)[0], wells.lead, rtol=0.1)
    other = wells.assign(lead=3 * wells.lead)
    np.testing.assert_allclose(
        rc.simulate(fit, sites=wells, condition=other)[0], other.lead, rtol=1e-6
    )


def test_kriging_says_when_its_maps_are_of_logarithms(fit, wells):
    with pytest.warns(rc.RoughcastWarning, match="logarithms"):
        table = fit.krige(sites=wells, to="pandas")
    np.testing.assert_allclose(table["mean"], np.log(wells.lead), atol=1e-6)
    assert list(table) == ["x", "y", "mean", "variance"]


@pytest.mark.filterwarnings("ignore:the errors are")
def test_cross_validation_gives_a_table(fit):
    checked = fit.cross_validate(table=True)
    rows = next(pd.DataFrame(own) for own in checked.values() if isinstance(own, rc.Table))
    assert len(rows) == 80
    assert "more rows" in repr(checked)
    assert checked.rmse == rc.analyze.cross_validation(fit).rmse


def test_a_simulated_field_can_be_measured():
    field = rc.simulate(rc.model.fractional_brownian(hurst=0.3), grid=(200, 200), seed=1)
    # A map of this size gives the dimension, 3 - H, with a standard error of about 0.01.
    assert rc.analyze.roughness(field).dimension == pytest.approx(2.7, abs=0.04)


def test_a_fitted_pattern_can_be_simulated_and_tested():
    model = rc.model.thomas(parent_intensity=30, scale=0.02, mean_children=10)
    (points,) = rc.simulate(model, window=(0, 2, 0, 1), seed=1)
    fit = rc.fit.cluster(points, window=(0, 2, 0, 1))
    assert fit.simulate(seed=1)[0][:, 0].max() > 1.5
    assert rc.analyze.k(points, window=fit, envelope=fit, simulations=19).count == len(points)
    with pytest.raises(rc.InputError, match="cannot be conditioned"):
        fit.krige()


def test_pictures(fit, wells):
    assert fit._repr_png_().startswith(b"\x89PNG")
    assert "<img" in fit.plan(grid=(20, 20))._repr_html_()
    summary = rc.analyze.summary(np.arange(100.0).reshape(10, 10))
    assert summary._repr_png_().startswith(b"\x89PNG")
    assert len(summary.plot().figure.axes) == 3
    assert len(rc.analyze.variogram(wells, value="lead", take_log=True, model=fit).plot().lines) > 1


def test_messages_name_arguments_and_not_options(wells):
    with pytest.raises(rc.InputError, match='did you mean "take_log"') as refusal:
        rc.fit.covariance(wells, takelog=True)
    assert refusal.value.argument == "takelog"
    with pytest.raises(rc.InputError, match="name their column with value"):
        rc.fit.covariance(wells[["x", "y"]])
    with pytest.raises(rc.InputError, match="^data names .*no such file$"):
        rc.fit.covariance("absent.csv")
