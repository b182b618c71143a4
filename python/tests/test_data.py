"""Data from memory give what the same data give from a file, and results keep their places."""

import geopandas
import numpy as np
import pandas as pd
import pytest
import rioxarray
import shapely
import xarray

import roughcast as rc

MODEL = {"type": "gaussian", "covariance": {"type": "exponential", "scale": 30}}
UTM = "EPSG:32633"
EAST, NORTH = 500_000, 6_200_000


@pytest.fixture
def raster():
    """As rioxarray opens one: with a band, from the north down, and with a code for gaps."""
    x, y = EAST + 10 * np.arange(11.0), NORTH + 10 * np.arange(8.0)[::-1]
    values = (x - EAST) + 1000 * (y - NORTH)[:, None]
    values[0, 0] = -9999
    array = xarray.DataArray(values[None], {"band": [1], "y": y, "x": x}, ("band", "y", "x"))
    return array.rio.write_crs(UTM).rio.write_nodata(-9999)


def covariate_plus_one(raster, **keys):
    model = {
        "type": "gaussian",
        "covariance": {"type": "exponential", "variance": 0, "nugget": 1e-60},
        "mean": "height + 1",
    }
    return rc.simulate(model, covariates={"height": raster}, **keys)


def test_every_form_of_a_table_gives_the_same_map(wells, tmp_path):
    wells.to_csv(tmp_path / "wells.csv", index=False)
    keys = {"value": "lead", "grid": (9, 7)}
    expected = rc.krige(MODEL, tmp_path / "wells.csv", **keys).mean
    points = geopandas.points_from_xy(wells.x, wells.y)
    for table in (
        wells,
        wells.convert_dtypes(),
        wells.astype(object),
        wells.set_index(["x", "y"]),
        wells.to_records(index=False),
        wells.to_xarray(),
        wells.to_xarray().set_coords(["x", "y"]).lead,
        {name: wells[name].tolist() for name in wells},
        geopandas.GeoDataFrame(wells.assign(x=0, y=0), geometry=points),
    ):
        np.testing.assert_array_equal(rc.krige(MODEL, table, **keys).mean, expected)


@pytest.mark.parametrize(
    "change",
    [
        lambda a: a,
        lambda a: a.transpose("x", "band", "y"),
        lambda a: a.sortby("y"),
        lambda a: a.to_dataset(name="h"),
    ],
)
def test_a_raster_keeps_its_places_gaps_and_system(raster, change, tmp_path):
    result = covariate_plus_one(change(raster), grid=change(raster), to="xarray")
    expected = raster.where(raster > -9999).sortby("y") + 1
    np.testing.assert_array_equal(result.sortby("y"), expected)
    np.testing.assert_array_equal(result.y, change(raster).y)
    result.rio.to_raster(tmp_path / "again.tif")
    with rioxarray.open_rasterio(tmp_path / "again.tif") as again:
        assert again.rio.crs == UTM
        assert again.sel(x=EAST + 30, y=NORTH + 20).item() == 20_031


def test_a_table_of_results_has_each_value_at_its_place(raster):
    rows = covariate_plus_one(raster, grid=raster, samples=2, to="geopandas").dropna()
    assert rows.crs == UTM
    assert rows["sample"].value_counts().tolist() == [87, 87]
    np.testing.assert_array_equal(
        rows.field - 1, rows.geometry.x - EAST + 1000 * (rows.geometry.y - NORTH)
    )


def test_points_are_reprojected_to_the_raster(wells, raster):
    points = geopandas.points_from_xy(wells.x + EAST, wells.y + NORTH, crs=UTM)
    own = geopandas.GeoDataFrame(wells[["lead"]], geometry=points)
    maps = [rc.krige(MODEL, data, grid=raster).mean for data in (own, own.to_crs(4326))]
    np.testing.assert_allclose(*maps, atol=1e-4)


def test_polygons_mask_a_field_and_hold_a_pattern():
    ring = shapely.box(0.5, 0.5, 8.5, 6.5) - shapely.box(2.5, 2.5, 4.5, 4.5)
    field = rc.simulate(MODEL, grid=(10, 8), mask=geopandas.GeoSeries([ring]))
    assert np.isfinite(field).sum() == 8 * 6 - 2 * 2
    points = rc.simulate(rc.model.poisson(10), window=ring, seed=1, to="geopandas")
    assert len(points) > 300
    assert points.within(ring).all()
    assert rc.analyze.k(points, window=ring).area == pytest.approx(ring.area)


def test_a_masked_array_is_a_raster_with_gaps():
    values = np.ma.masked_greater(np.arange(48).reshape(6, 8) / 100, 0.405)
    filled = rc.simulate(MODEL, condition=values, grid=(8, 6))[0]
    np.testing.assert_allclose(filled[~values.mask], values.compressed(), atol=1e-6)
    assert np.abs(filled[values.mask] - values.data[values.mask]).max() > 1e-2


def test_an_array_that_may_be_rows_or_a_raster_is_not_guessed(wells):
    rows = wells[["x", "y", "lead"]].to_numpy()
    for array in (rows, rows.T):
        with pytest.raises(rc.InputError, match='layout="matrix"'):
            rc.analyze.variogram(array)
    expected = rc.analyze.summary(wells, value="lead").mean
    assert rc.analyze.summary(rows, layout="rows").mean == expected


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (
            lambda t: t.assign(lead=t.lead.where(t.index != 4, np.inf)),
            r"row 4 \(counted from 0\).*infinite",
        ),
        (
            lambda t: t.assign(lead=t.lead.astype(object).where(t.index != 2, "<0.1")),
            'row 2.*"<0.1"',
        ),
        (lambda t: t.rename(columns={"lead": "Pb"}), 'no column "lead"'),
        (lambda t: t.iloc[:0], "no rows"),
        (lambda t: pd.concat([t, t.lead], axis=1), "several columns"),
        (lambda t: geopandas.GeoDataFrame(t, geometry=[None] * len(t)), "no geometry"),
        (lambda t: xarray.DataArray(np.ones((2, 6, 6)), dims=("time", "y", "x")), "isel"),
    ],
)
def test_bad_data_are_refused_with_their_place(wells, spoil, message):
    with pytest.raises(rc.InputError, match=message):
        rc.analyze.variogram(spoil(wells), value="lead")


def test_a_result_aligns_with_the_raster_that_gave_its_grid(wells):
    coords = {"northing": np.linspace(97.3, 1.1, 31), "easting": np.arange(0.3, 99, 2.1)}
    values = coords["easting"] + 1000 * coords["northing"][:, None]
    raster = xarray.DataArray(values, coords, tuple(coords))
    difference = covariate_plus_one(raster, grid=raster, to="xarray")[0] - raster
    np.testing.assert_allclose(difference, np.ones(raster.shape))
    fit = rc.fit.covariance(wells, value="lead", model="spherical", like=raster)
    for result in (fit.krige(to="xarray").mean, fit.plan().sample(to="xarray")[0]):
        assert (result - raster).shape == raster.shape
    axis = np.linspace(0, 1, 101)
    np.testing.assert_array_equal(rc.simulate(MODEL, grid=[axis, axis], to="xarray").x, axis)


X, Y = 2 + np.arange(9) / 2, np.arange(7) / 4


@pytest.mark.parametrize(
    "grid",
    [
        [X, Y],
        {"y": Y, "x": X},
        {"min": [2, 0], "max": [6, 1.5], "points": [9, 7]},
        {"min": [2, 0], "spacing": [0.5, 0.25], "points": [9, 7]},
    ],
)
def test_an_array_of_the_grids_shape_lies_on_its_nodes(grid):
    values = X + 10 * Y[:, None]
    field = covariate_plus_one(values, grid=grid, mask=values > 9)[0]
    np.testing.assert_allclose(field, np.where(values > 9, values + 1, np.nan))
    sample = rc.simulate(MODEL, grid=grid, seed=1)
    np.testing.assert_allclose(rc.krige(MODEL, sample, grid=grid).mean, sample[0], atol=1e-6)


def test_sites_have_the_columns_of_the_data_and_keep_their_index(wells):
    table = wells.rename(columns={"x": "east", "y": "north"})
    columns = {"x": "east", "y": "north", "value": "lead"}
    some = table.iloc[[50, 9, 3]]
    fit = rc.fit.covariance(table, **columns, model="spherical")
    for kriged in (
        rc.krige(MODEL, table, **columns, sites=some, to="pandas"),
        fit.krige(sites=some, to="pandas"),
    ):
        np.testing.assert_allclose(kriged["mean"] - some.lead, np.zeros(3), atol=1e-6)


def test_sites_that_could_be_read_in_two_ways_are_refused(wells):
    with pytest.raises(rc.InputError, match="sites.*name them x, y"):
        rc.simulate(MODEL, sites=(wells.x[:2], wells.y[:2]))
    with pytest.raises(rc.InputError, match="sites.*one row"):
        rc.krige(MODEL, wells, value="lead", sites=[10, 20])
    line = rc.krige(MODEL, {"x": [10, 20, 30], "y": [1, 2, 1]}, value="y", sites=[10, 20])
    np.testing.assert_allclose(line.mean, [1, 2])


def test_the_layout_that_a_refusal_asks_for_applies_to_a_condition(wells):
    rows = wells[["x", "y", "lead"]].to_numpy()
    kriged = rc.krige(MODEL, rows, layout="rows", sites=rows[:5, :2])
    np.testing.assert_allclose(kriged.mean, wells.lead[:5])


def test_a_category_is_not_taken_for_its_number(wells):
    classed = wells.assign(rock=pd.Categorical(wells.index % 3))
    with pytest.raises(rc.InputError, match="rock.*category"):
        rc.fit.covariance(classed, value="lead", drift="rock")


def test_a_function_that_was_not_called_is_named():
    with pytest.raises(TypeError, match=r"call the function, as in matern\(\)"):
        rc.simulate(rc.covariance.matern, grid=(3, 3))


def test_a_plan_with_an_array_on_its_grid_outlives_the_process():
    plan = rc.plan(MODEL, grid=[X, Y], mask=X + Y[:, None] > 3, seed=1)
    first = plan[0]
    for _ in range(3):  # Java picks an order for its unordered maps at each start
        rc.stop()
        np.testing.assert_array_equal(plan[0], first)


def test_limits_and_corners_are_a_mask():
    corners = [[0.5, 3.5], [2.5, 3.5], [2.5, 6.5], [0.5, 6.5]]
    for window in ([0.5, 2.5, 3.5, 6.5], corners, np.array(corners)):
        field = rc.simulate(MODEL, grid=(9, 8), mask=window)[0]
        assert np.isfinite(field).sum() == np.isfinite(field[4:7, 1:3]).sum() == 6


def test_bounds_are_not_taken_for_limits():
    bounds = geopandas.GeoSeries([shapely.box(0, 1, 2, 3)]).total_bounds
    with pytest.raises(rc.InputError, match="total_bounds"):
        rc.simulate(rc.model.poisson(10), window=bounds)


def test_a_fit_takes_covariates_as_a_simulation_does(wells):
    height = np.add.outer(np.zeros(101), np.arange(101.0))
    keys = {"value": "lead", "model": "exponential", "method": "reml", "take_log": True}
    fit = rc.fit.covariance(wells, covariates={"height": height}, drift="height", **keys)
    slope = rc.fit.covariance(wells, drift="x", **keys).coefficients["x"]
    assert fit.coefficients["height"] == pytest.approx(slope, rel=0.1)
