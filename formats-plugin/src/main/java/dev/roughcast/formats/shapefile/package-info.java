/** ESRI shapefiles, bare or zipped, which are only read. */
package dev.roughcast.formats.shapefile;
