/** The vector layers of a GeoPackage, which are only read. */
package dev.roughcast.formats.geopackage;
