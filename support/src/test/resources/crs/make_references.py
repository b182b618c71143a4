"""Stores where PROJ puts some places, and how it spells some systems, for CrsTest."""

import re
from pathlib import Path

from pyproj import CRS, Transformer

HERE = Path(__file__).parent
SAME_SHIFT = 0.001
# A code, a longitude and a latitude. Where PROJ chooses among datum shifts by the place, a fourth
# number is the accuracy in metres that the EPSG Dataset states for the one that Roughcast uses.
PLACES: list[tuple[float, ...]] = [
    (32633, 17.9, 68.4),
    (32633, 35, 40),
    (32756, 151.2, -33.9),
    (25832, 11.6, 48.1),
    (28992, 5.75, 50.97, 1),
    (27700, -3.2, 55.95),
    (31467, 8.7, 50.1, 3),
    (2056, 9.5, 46.8),
    (5514, 14.4, 50.1, 1),
    (2154, -1.5, 47.2),
    (27572, 5.4, 43.3),
    (5070, -122.3, 47.6),
    (3577, 115.9, -31.9),
    (3035, -9.1, 38.7),
    (3413, -150, 72),
    (3031, 166.7, -77.8),
    (32661, 30, 85),
    (3857, -74, 40.7),
    (3994, 174, -45),
    (6933, 100, 13.7),
    (2263, -73.9, 40.8),
    (2222, -110, 33),
    (26717, -82, 33, 10),
    (2053, 29.5, -26),
    (29873, 116, 6, 5),
    (27200, 172.6, -43.5, 4),
]
SPELT = [4326, 32633, 28992, 27572, 2056, 2263, 3031, 3857, 5514]

with (HERE / "places.tsv").open("w") as out:
    for code, lon, lat, *allowed in PLACES:
        x, y = Transformer.from_crs(4326, int(code), always_xy=True).transform(lon, lat)
        metres = allowed[0] if allowed else SAME_SHIFT
        print(f"EPSG:{code}", lon, lat, f"{x:.5f}", f"{y:.5f}", metres, sep="\t", file=out)

with (HERE / "texts.tsv").open("w", encoding="utf-8") as out:
    for code in SPELT:
        for version in ("WKT1_ESRI", "WKT1_GDAL", "WKT2_2019"):
            text = re.sub(r',(AUTHORITY|ID)\["EPSG",[^]]*\]', "", CRS(code).to_wkt(version))
            print(f"EPSG:{code}", text, sep="\t", file=out)
