/** Geometry as well-known text, in a file of its own or in a column of a table. */
package dev.roughcast.formats.wkt;
