#!/usr/bin/env python3
"""Writes the files beside it: `make.py gdal numpy vtk`, or those of some of the three tools.

Each holds the same raster: 100 j + i + 0.5 at x = 10 + 2 i and y = -4 + 2 j, on 5 x 3 pixels, with
the pixel i = 1, j = 2 missing.
"""

import os
import sys
from typing import Any

import numpy as np

VALUES = 100.0 * np.arange(3)[:, None] + np.arange(5) + 0.5
SHOWN = VALUES != 201.5
HOLED = np.where(SHOWN, VALUES, np.nan)
X, Y = 10.0 + 2 * np.arange(5), -4.0 + 2 * np.arange(3)


def write_gdal() -> None:
    from osgeo import gdal, osr

    gdal.UseExceptions()

    def write(
        name: str,
        kind: int,
        bands: list[Any],
        options: str = "",
        *,
        none: float | None = None,
        scale: float | None = None,
        mask: bool = False,
        crs: str = "",
    ) -> None:
        source = gdal.GetDriverByName("MEM").Create("", 5, 3, len(bands), kind)
        source.SetGeoTransform((9, 2, 0, 1, 0, -2))
        for number, values in enumerate(bands, 1):
            source.GetRasterBand(number).WriteArray(values[::-1])
        first = source.GetRasterBand(1)
        if none is not None:
            first.SetNoDataValue(none)
        if scale:
            first.SetScale(scale)
        if mask:
            source.CreateMaskBand(gdal.GMF_PER_DATASET)
            first.GetMaskBand().WriteArray(255 * SHOWN[::-1])
        if crs:
            system = osr.SpatialReference()
            system.SetFromUserInput(crs)
            source.SetSpatialRef(system)
        gdal.GetDriverByName("GTiff").CreateCopy(name, source, options=options.split()).Close()

    real, whole = gdal.GDT_Float32, gdal.GDT_UInt16
    doubled = [np.where(SHOWN, 2 * VALUES, 0)]
    packed = {"none": 0, "scale": 0.5}
    write("mask.tif", real, [VALUES], mask=True)
    with gdal.config_option("GDAL_TIFF_INTERNAL_MASK", "NO"):
        write("outer-mask.tif", real, [VALUES], mask=True)
    write("alpha.tif", whole, [2 * VALUES, 255 * SHOWN], "ALPHA=YES", scale=0.5)
    infinite = [np.where(SHOWN, VALUES, -np.inf)]
    write("zstd-infinite.tif", real, infinite, "COMPRESS=ZSTD PREDICTOR=3", none=-np.inf)
    write("nine-bits.tif", whole, doubled, "NBITS=9", **packed)
    write("heights.tif", whole, doubled, crs="EPSG:32633+5773", **packed)
    write("auxiliary.tif", whole, doubled, "PROFILE=BASELINE", **packed)
    with gdal.config_option("GDAL_PAM_ENABLED", "NO"):
        write("world.tif", real, [HOLED], "PROFILE=BASELINE TFW=YES")
    write("own-system.tif", real, [HOLED], crs="+proj=laea +lat_0=51 +lon_0=11 +datum=WGS84")
    write("sparse.tif", real, [VALUES * (VALUES > 100)], "SPARSE_OK=TRUE BLOCKYSIZE=1")


def write_numpy() -> None:
    x, y = np.meshgrid(X, Y)
    columns = {"x": x.ravel(), "y": y.ravel(), "value": HOLED.ravel()}
    np.save("rows.npy", np.column_stack(list(columns.values())))
    np.savez("columns.npz", **columns)
    np.savez_compressed("several.npz", lead=-HOLED, zinc=HOLED)
    names = ["site", *columns]
    np.save("fields.npy", np.rec.fromarrays([["well"] * 15, *columns.values()], names=names))


def write_vtk() -> None:
    from vtkmodules.util.numpy_support import numpy_to_vtk
    from vtkmodules.vtkCommonCore import vtkStringArray
    from vtkmodules.vtkCommonDataModel import vtkImageData, vtkRectilinearGrid
    from vtkmodules.vtkIOLegacy import vtkDataSetWriter

    def array(name: str, values: np.ndarray) -> object:
        made = numpy_to_vtk(np.ascontiguousarray(values), deep=True)
        made.SetName(name)
        made.GetRange(-1)  # which is then written as metadata
        return made

    cells = vtkImageData()
    cells.SetDimensions(6, 4, 1)
    cells.SetOrigin(9, -5, 0)
    cells.SetSpacing(2, 2, 1)
    cells.GetCellData().SetScalars(array("facies", np.arange(15, dtype="u1")))
    cells.GetCellData().SetVectors(array("flow", np.ones((15, 3), "f4")))
    cells.GetCellData().GetVectors().SetComponentName(1, "north")
    cells.GetCellData().AddArray(array("zinc ppm", VALUES.ravel()))
    cells.GetCellData().AddArray(array("vtkGhostType", (32 * ~SHOWN).astype("u1").ravel()))
    cells.GetPointData().AddArray(array("number", np.arange(24)))
    remarks = vtkStringArray()
    remarks.SetName("remarks")
    for text in ["two words", "", "long " * 20]:
        remarks.InsertNextValue(text)
    cells.GetFieldData().AddArray(remarks)

    listed = vtkRectilinearGrid()
    listed.SetDimensions(5, 3, 1)
    listed.SetXCoordinates(array("x", X))
    listed.SetYCoordinates(array("y", Y[::-1]))
    listed.SetZCoordinates(array("z", np.zeros(1)))
    listed.GetPointData().SetScalars(array("zinc", HOLED[::-1].astype("f4").ravel()))

    for name, data in {"cells": cells, "rectilinear": listed}.items():
        for number, encoding in enumerate(["ascii", "binary"], 1):
            writer = vtkDataSetWriter()
            writer.SetInputData(data)
            writer.SetFileType(number)
            writer.SetFileName(f"{name}-{encoding}.vtk")
            writer.Write()


os.chdir(os.path.dirname(os.path.abspath(__file__)))
for tool in sys.argv[1:]:
    {"gdal": write_gdal, "numpy": write_numpy, "vtk": write_vtk}[tool]()
