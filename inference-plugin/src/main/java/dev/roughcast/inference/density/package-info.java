/** Kernel estimates of the intensity of a point pattern, and the choice of their bandwidth. */
package dev.roughcast.inference.density;
