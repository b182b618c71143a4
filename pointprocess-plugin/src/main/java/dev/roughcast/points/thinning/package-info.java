/** The independent thinning of another point process. */
package dev.roughcast.points.thinning;
