/**
 * Brings the tables, outlines and rasters that a run reads into one coordinate reference system.
 */
package dev.roughcast.engine.crs;
