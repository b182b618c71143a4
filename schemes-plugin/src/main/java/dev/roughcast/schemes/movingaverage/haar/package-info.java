/**
 * The scheme {@code haar} of Karcher, Scheffler and Spodarev, which keeps the largest Haar wavelets
 * of the kernel.
 */
package dev.roughcast.schemes.movingaverage.haar;
