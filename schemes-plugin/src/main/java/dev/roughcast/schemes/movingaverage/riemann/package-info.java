/** The scheme {@code riemann}, which holds the kernel constant on the grid's own cells. */
package dev.roughcast.schemes.movingaverage.riemann;
