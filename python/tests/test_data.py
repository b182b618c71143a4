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
    np.testing.assert_array_equal(result, expected)
    np.testing.assert_array_equal(result.y, expected.y)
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
