"""Writes the vector files in this folder with GDAL. Delete them, and run it here."""

import gzip
from pathlib import Path

from osgeo import gdal

WELLS = """WKT,zinc,höhe,site
POINT Z (500010.5 6200020 31),1.25,7,north
,2,8,lost
POINT Z (500030 6200005.25 28),,9,south
"""
PLOT = """WKT,id
"MULTIPOLYGON (((2 2,4 2,4 3,2 3,2 2)), ((0 0,9 0,9 7,0 7,0 0),(1 1,6 1,6 5,1 5,1 1)))",1
"""

gdal.UseExceptions()
for name, text, kind in (("wells", WELLS, "POINTZ"), ("plot", PLOT, "MULTIPOLYGON")):
    gdal.FileFromMemBuffer(f"/vsimem/{name}.csv", text.encode())
    options = ["AUTODETECT_TYPE=YES", "KEEP_GEOM_COLUMNS=NO"]
    source = gdal.OpenEx(f"/vsimem/{name}.csv", open_options=options)
    for target, more in (
        (f"{name}.geojson", ""),
        (f"{name}.shp", "-lco ENCODING=CP1252"),
        (f"{name}.shp.zip", ""),
        (f"{name}.csv", "-lco GEOMETRY=AS_WKT"),
        ("survey.gpkg", "-lco SPATIAL_INDEX=NO" + (" -update" if name == "plot" else "")),
    ):
        gdal.VectorTranslate(
            target, source, options=f"-a_srs EPSG:32633 -nlt {kind} {more}"
        ).Close()

# Even an empty GeoPackage takes 70 kB.
package = Path("survey.gpkg")
Path("survey.gpkg.gz").write_bytes(gzip.compress(package.read_bytes(), mtime=0))
package.unlink()
