/**
 * What the raster formats share: writing each value at its offset in a file, and refusing a damaged
 * input.
 */
package dev.roughcast.formats.raster;
