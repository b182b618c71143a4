"""Writes datums.tsv, an extract of the EPSG Dataset, from the copy of it that pyproj installs.

proj4j-epsg defines the projections, but says neither which datum a system is on nor how accurate
its shift to WGS 84 is. The EPSG Dataset is owned by IOGP: see https://epsg.org/terms-of-use.html.
"""

import math
import re
import sqlite3
import textwrap
from pathlib import Path
from typing import Any

from pyproj import CRS, datadir

OUT = Path(__file__).parents[3] / "main/resources/dev/roughcast/support/crs/datums.tsv"
DB = sqlite3.connect(Path(datadir.get_data_dir(), "proj.db"))
DB.row_factory = sqlite3.Row
FACTOR = dict(DB.execute("select code, conv_factor from unit_of_measure where auth_name = 'EPSG'"))
ARC_SECOND = math.radians(1 / 3600)
COORDINATE_FRAME = 9607
# By area alone ED50 would get the shift for Svalbard and NAD27 that for Canada. NAD83 and GDA94
# are taken for WGS 84, as a GIS takes them. The widest shift for S-JTSK is 10 m off in Prague.
PREFERRED = {1133, 1150, 1173, 1188, 1623}
SHIFTS = """
    select h.*, e.name area, south_lat, north_lat, west_lon, east_lon from helmert_transformation h
    join geodetic_crs g on g.auth_name = h.source_crs_auth_name and g.code = h.source_crs_code
    join geodetic_datum d on d.auth_name = g.datum_auth_name and d.code = g.datum_code
    join usage u on object_table_name = 'helmert_transformation'
        and object_auth_name = h.auth_name and object_code = h.code
    join extent e on e.auth_name = u.extent_auth_name and e.code = u.extent_code
    where h.auth_name = 'EPSG' and target_crs_code = 4326 and not h.deprecated
        and method_code in (9603, 9606, 9607) and accuracy < 999 and d.name = ?"""


def size(shift: Any) -> float:
    width = (shift["east_lon"] - shift["west_lon"]) % 360 or 360
    return float(width * (shift["north_lat"] - shift["south_lat"]))


def shift_of(datum: str) -> list[str]:
    """Takes the most accurate of the shifts that hold over most of the datum's area."""
    if datum.startswith("World Geodetic System 1984"):
        return ["0,0,0,0,0,0,0", "0", ""]
    on_greenwich = re.sub(r" \(\D+\)$", "", datum)
    found = list(DB.execute(SHIFTS, [datum])) or list(DB.execute(SHIFTS, [on_greenwich]))
    if not found:
        return ["", "", ""]
    wide = [one for one in found if size(one) >= 0.6 * max(map(size, found))]
    preferred = [one for one in found if one["code"] in PREFERRED]
    best = min(preferred or wide, key=lambda one: (one["accuracy"], -one["code"]))
    sign = -1 if best["method_code"] == COORDINATE_FRAME else 1
    turn = sign * FACTOR.get(best["rotation_uom_code"], 0) / ARC_SECOND
    values = [best[key] * FACTOR[best["translation_uom_code"]] for key in ("tx", "ty", "tz")]
    values += [(best[key] or 0) * turn for key in ("rx", "ry", "rz")]
    values += [
        (best["scale_difference"] or 0) * FACTOR.get(best["scale_difference_uom_code"], 0) * 1e6
    ]
    return [",".join(f"{v + 0.0:.10g}" for v in values), f"{best['accuracy']:g}", best["area"]]


def aliases(table: str, code: int) -> list[str]:
    query = (
        "select alt_name from alias_name where table_name = ? and auth_name = 'EPSG' and code = ?"
    )
    return [row[0] for row in DB.execute(query, [table, code])]


def main() -> None:
    rows: dict[tuple[int, float], tuple[list[str], list[str], set[str]]] = {}
    for row in DB.execute(
        """select g.code, g.name, datum_code, d.name datum from geodetic_crs g
        join geodetic_datum d on d.auth_name = datum_auth_name and d.code = datum_code
        where g.auth_name = 'EPSG' and type like 'geographic%' and g.code < 32768
        order by g.deprecated, type, g.code != datum_code - 2000, g.code"""
    ).fetchall():
        crs = CRS.from_epsg(row["code"])
        shape, meridian = crs.ellipsoid, crs.prime_meridian
        assert shape and meridian
        unit = round(math.degrees(crs.axis_info[0].unit_conversion_factor), 9)
        longitude = math.degrees(meridian.longitude * meridian.unit_conversion_factor)
        numbers = [shape.semi_major_metre, shape.inverse_flattening, longitude, unit]
        facts = [row["name"], row["datum"].removesuffix(" ensemble"), shape.name]
        facts += [f"{number:.14g}" for number in numbers] + shift_of(row["datum"])
        codes, _, names = rows.setdefault((row["datum_code"], unit), ([], facts, set()))
        codes.append(str(row["code"]))
        names.update(
            aliases("geodetic_datum", row["datum_code"]), aliases("geodetic_crs", row["code"])
        )
    version = DB.execute("select value from metadata where key = 'EPSG.VERSION'").fetchone()[0]
    lines = [
        f"# An extract of the EPSG Dataset {version}, owned by IOGP, under the terms at",
        "# https://epsg.org/terms-of-use.html",
        "# Written by make_datums.py. Columns: the codes of geographic systems, their name, datum,",
        "# ellipsoid, semi-major axis, 1/f, prime meridian, degrees per unit, shift to WGS 84",
        "# (position vector), its accuracy in metres, its area, and other names.",
    ]
    for codes, facts, names in rows.values():
        lines.append("\t".join([",".join(codes), *facts, "|".join(sorted(names))]))
    OUT.write_text("\n".join(lines) + "\n", encoding="utf-8")


def list_northing_first() -> None:
    query = """select p.code from projected_crs p join axis a using
        (coordinate_system_auth_name, coordinate_system_code)
        where p.auth_name = 'EPSG' and coordinate_system_order = 1 and orientation = 'north'
        and a.name like 'Northing%' order by p.code"""
    codes = " ".join(str(row[0]) for row in DB.execute(query))
    heading = "# EPSG's systems whose first axis is the northing. Written by make_datums.py.\n"
    OUT.with_name("northing-first.txt").write_text(heading + textwrap.fill(codes, 100) + "\n")


if __name__ == "__main__":
    main()
    list_northing_first()
