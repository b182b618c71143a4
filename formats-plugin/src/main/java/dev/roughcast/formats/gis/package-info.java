/** The rasters of geographic software: NetCDF and GeoTIFF. */
package dev.roughcast.formats.gis;
