/** GeoJSON: points and polygons are read, and point patterns are written. */
package dev.roughcast.formats.geojson;
