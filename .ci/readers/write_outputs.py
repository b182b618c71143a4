"""Roughcast's own outputs: GDAL and pyproj must recognise their systems, and so must Roughcast."""

import json
import subprocess
from pathlib import Path

import numpy as np
import xarray
from cases import Case, RasterCase, epsg_code
from osgeo import gdal
from pyproj import CRS, Transformer

SYSTEMS = [4326, 32633, 27700, 28992, 27572, 2263, 5070, 3035, 3413, 3857]
NOT_IN_CF = {28992}
SCENARIO = {
    "model": {
        "type": "transform",
        "formula": "x + 100 * y + 0 * value",
        "field": {"type": "gaussian", "covariance": "exponential"},
    },
    "grid": {"min": [3, 40], "spacing": [2, 2], "points": [5, 3]},
}
X, Y = 3 + 2.0 * np.arange(5), 40 + 2.0 * np.arange(3)


def require(good: bool, what: str) -> None:
    if not good:
        raise SystemExit(f"WRONG {what}")


def check_mapping(path: Path, code: int) -> None:
    """The text must be the system, and the parameters alone must put a place where it does."""
    with xarray.open_dataset(path, engine="zarr" if path.is_dir() else "netcdf4") as data:
        mapping = dict(data[data.field.grid_mapping].attrs)
        require(
            all({"units", "standard_name"} <= set(data[a].attrs) for a in "xy"), f"{path}: axes"
        )
    require(CRS.from_cf(mapping).to_epsg() == code, f"{path}: crs_wkt")
    require("grid_mapping_name" in mapping, f"{path}: grid_mapping_name")
    system = CRS.from_epsg(code)
    if system.is_geographic or code in NOT_IN_CF:
        return
    # CF gives the false origin in the axes' unit, and pyproj takes it for metres.
    metres = system.axis_info[0].unit_conversion_factor
    bare = {key: value for key, value in mapping.items() if key not in ("crs_wkt", "spatial_ref")}
    bare.update({key: bare[key] * metres for key in ("false_easting", "false_northing")})
    rebuilt = CRS.from_cf(bare)
    assert system.area_of_use and system.geodetic_crs and rebuilt.geodetic_crs
    lon, lat = system.area_of_use.west + 0.5, system.area_of_use.south + 0.5
    degrees = np.degrees(system.geodetic_crs.axis_info[0].unit_conversion_factor)
    true = Transformer.from_crs(system.geodetic_crs, system, always_xy=True)
    found = Transformer.from_crs(rebuilt.geodetic_crs, rebuilt, always_xy=True).transform(lon, lat)
    expected = metres * np.array(true.transform(lon / degrees, lat / degrees))
    require(np.allclose(found, expected, rtol=0, atol=1e-3), f"{path}: parameters")


def cases(folder: Path) -> list[Case]:
    found: list[Case] = []
    stated = [(f"{code}", f"EPSG:{code}", code) for code in SYSTEMS]
    stated.append(("esri", CRS.from_epsg(32633).to_wkt("WKT1_ESRI"), 32633))
    stated.append(("wkt2", CRS.from_epsg(3035).to_wkt(), 3035))
    for name, crs, code in stated:
        scenario = folder / f"{name}.json"
        scenario.write_text(json.dumps({**SCENARIO, "crs": crs}))
        paths = [folder / f"{name}.{extension}" for extension in ("tif", "asc", "nc", "zarr")]
        java = [
            "java",
            "-XX:TieredStopAtLevel=1",
            "dev.roughcast.runner.Main",
            "run",
            str(scenario),
        ]
        subprocess.run(
            [*java, *(f"--output={path}" for path in paths)], check=True, capture_output=True
        )
        for path in paths:
            with gdal.Open(f'ZARR:"{path}":/field:0' if path.is_dir() else path) as raster:
                require(epsg_code(raster.GetProjection()) == code, f"{path}: GDAL's system")
            if path.suffix in (".nc", ".zarr"):
                check_mapping(path, code)
            found.append(RasterCase(path=path, epsg=code, values=X + 100 * Y[:, None], axes=[X, Y]))
    return found
