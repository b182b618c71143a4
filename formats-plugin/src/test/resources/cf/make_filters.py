#!/usr/bin/env python3
"""Writes filters.nc through h5netcdf and hdf5plugin, with a variable for each HDF5 filter.

Each holds 100 j + i on 50 x 30 cells, in chunks that the edges cut short.
"""

from pathlib import Path

import h5netcdf
import hdf5plugin
import numpy as np

FILTERS = {
    "lzf": {"compression": "lzf"},
    "lz4": hdf5plugin.LZ4(),
    "zstd": hdf5plugin.Zstd(),
    "blosc": hdf5plugin.Blosc(),
    "bitshuffle": hdf5plugin.Bitshuffle(cname="none"),
    "bitshuffle_lz4": hdf5plugin.Bitshuffle(cname="lz4"),
}

with h5netcdf.File(Path(__file__).with_name("filters.nc"), "w") as file:
    file.dimensions = {"y": 30, "x": 50}
    values = (100 * np.arange(30)[:, None] + np.arange(50)).astype("f4")
    for name, options in FILTERS.items():
        file.create_variable(name, ("y", "x"), data=values, chunks=(20, 50), **options)
