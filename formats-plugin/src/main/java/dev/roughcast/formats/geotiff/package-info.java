/** GeoTIFF. */
package dev.roughcast.formats.geotiff;
