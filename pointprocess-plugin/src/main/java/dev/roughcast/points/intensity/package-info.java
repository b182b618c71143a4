/** Rates that vary in space: an intensity or a chance that is a formula, a raster or a field. */
package dev.roughcast.points.intensity;
