/**
 * What the raster formats share: numbers at known places in a file, and the coordinate reference
 * system.
 */
package dev.roughcast.formats.raster;
