/** Poisson processes, and Cox processes that a field drives. */
package dev.roughcast.points.poisson;
