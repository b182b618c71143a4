/** Points and polygons: GeoJSON and well-known text. */
package dev.roughcast.formats.vector;
