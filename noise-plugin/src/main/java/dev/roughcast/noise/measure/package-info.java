/** Random measures (Levy bases): the noise that a moving average sums, cell by cell. */
package dev.roughcast.noise.measure;
