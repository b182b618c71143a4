/** The coordinate reference system, as files and pictures state it. */
package dev.roughcast.formats.crs;
