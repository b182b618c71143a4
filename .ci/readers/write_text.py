"""Tables, text grids, GSLIB files and workbooks, as pandas, R, GDAL and NumPy write them."""

import gzip
import subprocess
from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd
from cases import Case, OutlineCase, RasterCase, TableCase
from osgeo import gdal

WELLS = pd.DataFrame(
    {
        "x": [502829.5, 502928.25, 501822.0, 502405.5, 502614.0],
        "y": [6201022.0, 6200161.5, 6200752.0, 6200349.0, 6201087.75],
        "lead": [55.5, np.nan, -30.25, 1e-7, 1239.0625],
    }
)
GRID = np.arange(20.0).reshape(5, 4) ** 2 + 0.5
R_TABLES = """
d <- read.csv("wells.csv")
for (q in c(TRUE, FALSE)) for (r in c(TRUE, FALSE)) {
  name <- function(kind) paste0("r-", kind, "-", q, "-", r, ".txt")
  write.table(d, name("space"), quote = q, row.names = r)
  write.table(d, name("tab"), quote = q, row.names = r, sep = "\\t")
  write.table(d, name("comma"), quote = q, row.names = r, sep = ",")
  write.csv(d, name("csv"), quote = q, row.names = r)
  write.csv2(d, name("csv2"), quote = q, row.names = r)
}
write.csv(d, gzfile("r-packed.csv.gz"))
"""


def table(path: Path, back: pd.DataFrame, warning: str | None = None) -> Case:
    return TableCase(path=path, columns={name: back[name] for name in WELLS}, warning=warning)


def delimited(folder: Path) -> list[Case]:
    found = []
    marks = [(",", "."), (";", ","), ("\t", "."), ("|", ".")]
    for n, ((sep, decimal), index, end) in enumerate(product(marks, [True, False], ["", ".gz"])):
        path = folder / f"pandas-{n}.csv{end}"
        WELLS.to_csv(path, sep=sep, decimal=decimal, index=index)
        found.append(table(path, pd.read_csv(path, sep=sep, decimal=decimal)))
    WELLS.to_csv(folder / "wells.csv", index=False)
    subprocess.run(["Rscript", "-e", R_TABLES], cwd=folder, check=True)
    return found + [table(path, WELLS) for path in sorted(folder.glob("r-*"))]


def workbooks(folder: Path) -> list[Case]:
    found = []
    for top, left, index, text in product([0, 3], [0, 2], [True, False], [True, False]):
        path = folder / f"book-{top}-{left}-{index}-{text}.xlsx"
        with pd.ExcelWriter(path) as book:
            cells = WELLS.astype(str) if text else WELLS
            cells.to_excel(book, sheet_name="wells", startrow=top, startcol=left, index=index)
            if top:
                book.sheets["wells"]["A1"] = "Survey of 2020"
        found.append(table(path, pd.read_excel(path, header=top)))
    path = folder / "total.xlsx"
    pd.concat([WELLS, WELLS.sum().to_frame("Total").T]).to_excel(path)
    found.append(table(path, WELLS, "Total"))
    path = folder / "matrix.xlsx"
    pd.DataFrame(GRID).to_excel(path, index=False, header=False, startcol=1)
    found.append(RasterCase(path=path, values=pd.read_excel(path, header=None).iloc[:, 1:]))
    path = folder / "corners.xlsx"
    pd.DataFrame({"y": [0, 0, 2], "x": [0, 5, 1]}).to_excel(path)
    return [*found, OutlineCase(path=path, wkt="POLYGON ((0 0, 5 0, 1 2, 0 0))")]


def gdal_grids(folder: Path) -> list[Case]:
    found: list[Case] = []
    for step, end in product([10.0, 2.5], ["txt", "dat", "csv", "out", "grd", "asc.gz", "xyz"]):
        source = gdal.GetDriverByName("MEM").Create("", 4, 5, 1, gdal.GDT_Float32)
        source.SetGeoTransform((100, 10, 0, 900, 0, -step))
        source.GetRasterBand(1).WriteArray(GRID)
        source.GetRasterBand(1).SetNoDataValue(-1 if end == "xyz" else GRID[1, 2])
        plain = folder / f"grid-{step}.{end.removesuffix('.gz')}"
        with gdal.quiet_errors():
            gdal.Translate(str(plain), source, format="XYZ" if end == "xyz" else "AAIGrid")
        with gdal.Open(str(plain)) as back:
            west, dx, _, north, _, dy = back.GetGeoTransform()
            values = back.GetRasterBand(1).ReadAsMaskedArray().filled(np.nan)[::-1]
        axes = [west + dx * (np.arange(4) + 0.5), (north + dy * (np.arange(5) + 0.5))[::-1]]
        path = folder / f"grid-{step}.{end}"
        if path != plain:
            path.write_bytes(gzip.compress(plain.read_bytes()))
        keys = {"layout": "rows"} if end == "xyz" else {}
        found.append(RasterCase(path=path, keys=keys, values=values, axes=axes))
    return [*found, RasterCase(path=found[-1].path, refusal="layout: rows")]


def gslib(folder: Path) -> list[Case]:
    found = []
    for mark, end in product([-999, -1e21, 1e31], ["dat", "txt", "gslib", "out.gz"]):
        path = folder / f"points{mark}.{end}"
        np.savetxt(path, WELLS.fillna(mark), header="Wells\n3\nx\ny\nlead", comments="")
        back = pd.DataFrame(np.loadtxt(path, skiprows=5), columns=WELLS.columns)
        found.append(table(path, back.replace(mark, np.nan), "taken for missing"))
    axes = [[100 + 10 * i for i in range(4)], [7 + 2 * j for j in range(5)]]
    headers = {
        "sgsim": ("SGSIM Realizations\n1 4 5 1 100 7 0.5 10 2 1 1", axes),
        "title": ("grid 4 5 1 100 7 0.5 10 2 1\n1", axes),
        "sgems": ("grid (4x5x1)\n1", None),
        "counts": ("grid\n1 4 5 1", None),
    }
    for (name, (header, places)), end in product(headers.items(), ["out", "gslib"]):
        path = folder / f"{name}.{end}"
        np.savetxt(path, GRID.ravel(), header=header + "\nvalue", comments="")
        values = np.loadtxt(path, skiprows=3).reshape(GRID.shape)
        found.append(RasterCase(path=path, values=values, axes=places))
    return found


def cases(folder: Path) -> list[Case]:
    return delimited(folder) + workbooks(folder) + gdal_grids(folder) + gslib(folder)
