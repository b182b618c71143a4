/** A field held constant on pixels: what that costs a pattern, and how many pixels to take. */
package dev.roughcast.points.pixel;
