/** Coordinate reference systems, and the warnings where they disagree. */
package dev.roughcast.engine.crs;
