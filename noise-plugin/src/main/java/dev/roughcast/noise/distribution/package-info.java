/** Laws of single numbers, for jumps and marks. */
package dev.roughcast.noise.distribution;
