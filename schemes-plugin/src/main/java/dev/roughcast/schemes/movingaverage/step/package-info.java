/**
 * The scheme {@code step} of Karcher, Scheffler and Spodarev, which refines equal cells until a
 * step function is close to the kernel.
 */
package dev.roughcast.schemes.movingaverage.step;
