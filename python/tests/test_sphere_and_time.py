import datetime

import numpy as np
import pandas as pd
import pytest

import roughcast as rc

COVARIANCE = {
    "type": "separable",
    "space": {"type": "exponential", "scale": 900},
    "time": {"type": "exponential", "scale": 3},
}
MODEL = {"type": "gaussian", "covariance": COVARIANCE}
GRID = [np.arange(170.0, 200, 5), np.arange(60.0, 91, 10)]
DAYS = pd.date_range("2020-02-27", periods=5)


@pytest.mark.parametrize(
    "time",
    [
        DAYS,
        DAYS.values,
        DAYS.tz_localize("UTC").tz_convert("Asia/Tokyo"),
        {"min": datetime.date(2020, 2, 27), "spacing": 1, "points": 5},
    ],
)
def test_dates_go_in_and_come_out(time):
    model = MODEL | {"mean": "1e9 * (t - 18319) + 1e6 * y"}  # 2020-02-27 is day 18,319
    field = rc.simulate(model, sphere=True, grid=GRID, time=time, samples=2, to="xarray")
    assert field.dims == ("sample", "time", "y", "x")
    assert field.sel(sample=1, time="2020-03-01", y=70, x=175) == pytest.approx(3e9 + 70e6, abs=10)


def test_a_seed_gives_the_command_lines_array(command_line, tmp_path):
    scenario = {"model": MODEL, "sphere": {}, "samples": 3, "seed": 1}
    scenario["grid"] = {"min": [170, 60], "max": [195, 90], "points": [6, 4]}
    scenario["time"] = {"min": 0, "max": 2, "points": 5}
    command_line("run", scenario, "-o", "field.npy")
    field = rc.simulate(MODEL, sphere=6371, grid=GRID, time=np.linspace(0, 2, 5), samples=3, seed=1)
    np.testing.assert_array_equal(field, np.load(tmp_path / "field.npy"), strict=True)


def test_an_array_through_time_is_data_and_sites_have_their_own_times():
    keys = {"sphere": True, "grid": [GRID[0], GRID[1][:3]], "time": DAYS, "seed": 1}
    field = rc.simulate(MODEL, **keys, to="xarray")[0]
    rows = rc.simulate(MODEL, **keys, to="pandas").iloc[::7]
    kriged = rc.krige(
        MODEL, field, t="time", sphere=True, sites=rows.rename(columns={"t": "time"}), to="pandas"
    )
    np.testing.assert_allclose(kriged["mean"], rows.field, atol=1e-6)
    np.testing.assert_array_equal(kriged.t, rows.t)


def test_uneven_times_are_refused():
    with pytest.raises(rc.InputError, match="^time: .*even steps"):
        rc.simulate(MODEL, grid=GRID, time=pd.date_range("2020-01", periods=4, freq="MS"))
